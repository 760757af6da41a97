import { readList } from '../../text/corpora.js';

const isHeldBack = (index: number): boolean => index % 5 === 4;

/** The lists of real addresses, with "\n" between lines. Every fifth row is for measuring, and nothing may learn from it. */
export function readAddressLists(corpora: string): { name: string; fitted: string[]; heldBack: string[] }[] {
  return ['addresses-us', 'addresses-by-country'].map((name) => {
    const rows = readList(corpora, name).map((row) => (row.at(-1) ?? '').replaceAll(' | ', '\n'));
    return {
      name,
      fitted: rows.filter((_, index) => !isHeldBack(index)),
      heldBack: rows.filter((_, index) => isHeldBack(index)),
    };
  });
}
