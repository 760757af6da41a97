import fc from 'fast-check';

const PIECE = /\[(?:\\.|[^\]\\])*\]|\\.|\(\?(?:<?[=!]|<\w+>|:)|./g;
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** fast-check picks among a class's parts, which makes half of `[\w-]` hyphens. Spelled out, each character is as likely. */
function spelledOut(characterClass: string): string {
  const member = new RegExp(characterClass);
  const members = [...PRINTABLE, ...characterClass.replace(/[ -~]/g, '')].filter((one) => member.test(one));
  return `[${members.map((character) => (character > '~' ? character : `\\x${character.charCodeAt(0).toString(16)}`)).join('')}]`;
}

/** A back-reference becomes a copy of its group, so that some of the drawn texts repeat the group's choice. */
function withoutBackReferences(pattern: string): string {
  const groups =
    pattern.replace(/\\./g, (escaped) => (/[()]/.test(escaped) ? '' : escaped)).match(/\((?!\?)[^()]*\)/g) ?? [];
  return pattern.replace(PIECE, (piece) => (/^\\[1-9]$/.test(piece) ? groups[Number(piece[1]) - 1] : piece));
}

/** Every way through the pattern's alternatives that lie outside all groups, without the look-arounds. */
export function branchesOf(pattern: string): string[] {
  const branches = [''];
  const open: string[] = [];
  for (const piece of withoutBackReferences(pattern).match(PIECE) ?? []) {
    if (piece[0] === '(') open.push(piece);
    const isLookAround = open.some((group) => /[=!]$/.test(group));
    if (piece === ')') open.pop();
    if (isLookAround) continue;
    if (piece === '|' && open.length === 0) branches.push('');
    else branches[branches.length - 1] += piece[0] === '[' ? spelledOut(piece) : piece.replace(/^\(\?<\w+>$/, '(');
  }
  return branches;
}

/** Seeded random texts of a branch. The look-arounds of the pattern that it came from may refuse some. */
export const samplesOf = (branch: string, count: number): string[] =>
  fc.sample(fc.stringMatching(new RegExp(`^(?:${branch})$`), { size: 'small' }), {
    seed: 15,
    numRuns: count,
    unbiased: true,
  });
