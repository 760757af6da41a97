import { WORDS } from '#generated/words.js';
import { memoized } from '../../support/memoized.js';

const NUMBER_WORD = /(?:#| (?:no|number|id))$/;
const plain = (label: string): string => label.toLowerCase().replaceAll('.', '').replace(NUMBER_WORD, '').trim();

const labels = memoized(() => {
  const groups = Object.values(WORDS) as { labels?: readonly string[]; roles?: readonly string[] }[];
  return new Set(groups.flatMap(({ labels = [], roles = [] }) => [...labels, ...roles]).map(plain));
});

/** Whether a text is a label of personal data in some language, such as `Date of birth`, and so is no value itself. */
export const isKnownLabel = (text: string): boolean => labels().has(plain(text));
