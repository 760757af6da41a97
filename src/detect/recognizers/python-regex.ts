/** A pattern's flags, as Python numbers them. */
export const IGNORECASE = 2;
export const DOTALL = 16;
const VERBOSE = 64;
const FLAG_LETTERS: Record<string, number> = { i: IGNORECASE, s: DOTALL, x: VERBOSE };

/** Python's `\w` takes letters of every script, and JavaScript's only ASCII. These are the spaced scripts. */
const WORD = String.raw`\w\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02af\u0370-\u1fff`;
const ESCAPES: Record<string, string> = {
  A: String.raw`(?<![\s\S])`,
  Z: String.raw`(?![\s\S])`,
  z: String.raw`(?![\s\S])`,
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  b: `(?:(?<![${WORD}])(?=[${WORD}])|(?<=[${WORD}])(?![${WORD}]))`,
};
const POSIX: Record<string, string> = {
  alpha: 'A-Za-z',
  alnum: 'A-Za-z0-9',
  digit: '0-9',
  lower: 'a-z',
  upper: 'A-Z',
  space: String.raw`\s`,
  xdigit: '0-9A-Fa-f',
};

const PART =
  /\\[pP]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\(\?(?:P<\w+>|P=\w+\)|#[^)]*\)|>|[a-z-]+[:)])|(?:[*+?]|\{\d*,?\d*\})\+?|[\s\S]/gs;

/** JavaScript's Unicode mode refuses to escape a character that needs no escape. */
const withoutNeedlessEscape = (escaped: string): string =>
  /^\\[ !"#%&',:;<=>@_`~-]$/.test(escaped) ? `\\x${escaped.charCodeAt(1).toString(16)}` : escaped;

function translateClass(source: string): string {
  return source.replace(/^(\[\^?)\]/, '$1\\]').replace(/\[:(\w+):\]|\\./g, (found, posix: string | undefined) => {
    if (posix) return POSIX[posix] ?? found;
    return found === '\\w' ? WORD : withoutNeedlessEscape(found);
  });
}

/**
 * Rewrites a Python pattern for JavaScript. An inline flag applies to the whole pattern, and atomic groups and possessive
 * quantifiers become plain ones: either may match more than Python would.
 */
export function fromPythonRegex(source: string, globalFlags: number): { regex: string; ignoreCase: boolean } {
  let flags = globalFlags;
  let regex = '';
  let inComment = false;
  for (const [part] of source.matchAll(PART)) {
    inComment = inComment ? part !== '\n' : Boolean(flags & VERBOSE) && part === '#';
    if (inComment || (flags & VERBOSE && /^\s$/.test(part)) || part.startsWith('(?#')) continue;
    const [, inlineFlags, closer] = /^\(\?([a-z]*)[a-z-]*([:)])$/.exec(part) ?? [];
    for (const letter of inlineFlags ?? '') flags |= FLAG_LETTERS[letter] ?? 0;

    if (closer) regex += closer === ':' ? '(?:' : '';
    else if (part === '(?>') regex += '(?:';
    // The prefix keeps a group called `value` from narrowing the match, which in Presidio it does not.
    else if (part.startsWith('(?P<')) regex += `(?<py_${part.slice(4)}`;
    else if (part.startsWith('(?P=')) regex += `\\k<py_${part.slice(4, -1)}>`;
    else if (part === '.') regex += flags & DOTALL ? String.raw`[\s\S]` : part;
    else if (part[0] === '\\') regex += ESCAPES[part.slice(1)] ?? withoutNeedlessEscape(part);
    else if (part[0] === '[') regex += translateClass(part);
    else regex += part.replace(/(?<=.)\+$/, '').replace('{,', '{0,');
  }
  return { regex, ignoreCase: Boolean(flags & IGNORECASE) };
}
