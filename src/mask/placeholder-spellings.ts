/** The ways that a model, a Markdown renderer or an encoder may write each mark in a placeholder. In lower case. */

function encodings(mark: string, ...entityNames: string[]): string[] {
  const code = mark.charCodeAt(0);
  const entities = [`#${code}`, `#0${code}`, `#x${code.toString(16)}`, ...entityNames];
  return [mark, `%${code.toString(16)}`, ...entities.map((entity) => `&${entity};`)];
}

/** With a Markdown escape, which JSON doubles. */
const escaped = (mark: string): string[] => [`\\${mark}`, `\\\\${mark}`];

export interface Brackets {
  open: string[];
  close: string[];
  isAngle?: boolean;
}

const SQUARE: Brackets = { open: encodings('[', 'lsqb', 'lbrack'), close: encodings(']', 'rsqb', 'rbrack') };
const ANGLE: Brackets = {
  open: [...encodings('<', 'lt'), '\\u003c'],
  close: [...encodings('>', 'gt'), '\\u003e'],
};

export const BRACKETS: Brackets[] = [
  { open: SQUARE.open, close: [...SQUARE.close, ...escaped(']')] },
  { open: ANGLE.open, close: [...ANGLE.close, ...escaped('>')], isAngle: true },
  // An escaped opening needs an escaped closing: in `DOMAIN\[PERSON_1]` the backslash belongs to the text.
  ...['[]', '<>'].flatMap(([open, close]) =>
    ['\\', '\\\\'].map((slashes) => ({ open: [slashes + open], close: [slashes + close], isAngle: open === '<' })),
  ),
  ...['［］', '【】', '〔〕', '＜＞', '〈〉', '⟨⟩', '‹›'].map(([open, close]) => ({
    open: [open as string],
    close: [close as string],
  })),
];

export const UNDERSCORES = [...encodings('_', 'lowbar'), ...escaped('_'), '＿'];
export const SPACES = [...encodings(' ', 'nbsp'), '\u00a0', '\u202f', '\u3000'];
export const HYPHENS = ['-', ...escaped('-'), '\u2010', '\u2011', '\u2013'];
export const NUMBER_SIGNS = [...encodings('#', 'num'), ...escaped('#')];
