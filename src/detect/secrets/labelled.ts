import type { Span } from '../entity.js';
import type { Finder } from '../recognizers/recognizer.js';
import { cellsBelow } from '../text/columns.js';
import type { Scan } from '../text/scan.js';
import { describesSecret, isExpression, isStandIn, isWordy, looksGenerated, namesSecret } from './shapes.js';
import { type Value, valueAfter } from './value.js';

/** How much a label says: whether the value after it, or a whole field under its name, is a secret. */
interface Strength {
  accepts(text: string, label: Span, value: Value): boolean;
  acceptsField(content: string): boolean;
}

const TYPE_OR_FORMAT = /^(?:string|number|function|object|boolean|required|optional|%s\W%s)$/;

const before = (text: string, { start }: Span): string => text.slice(Math.max(0, start - 40), start);
const after = (text: string, { end }: Span): string => text.slice(end, end + 40);

/** A plain word may as well be a variable or the rest of a sentence, so it counts only where nothing follows it. */
function isPlainPassword(text: string, label: Span, value: Value): boolean {
  const word = text.slice(value.start, value.end);
  if (word.length < 3 || describesSecret(word) || namesSecret(word) || value.link === 'space') return false;
  if (value.link === 'flag') return word !== word.toUpperCase();
  const rest = after(text, value);
  if (value.link === 'words') {
    const isOwned = /\b(?:my|our|your|his|her|their|the|new|temporary|default|and|mein|mon|mi) (?:[\w-]+ ){0,2}$|^$/i;
    const isStated = /(?:is|was|ist|est?|'s|:|(?:set|changed) to) $/.test(before(text, value));
    return isStated && isOwned.test(before(text, label)) && /^(?:[.,!;"]|[ \t]*$| (?:and|but|if|so)\b)/m.test(rest);
  }
  const sign = text.slice(label.end, value.start);
  if (sign === '=')
    return (
      !/^[,)]/.test(rest) &&
      !/\.\w*$/.test(text.slice(Math.max(0, label.start - 5), label.start).replace(/[a-z]{2}\.$/, ''))
    );
  if (sign.includes('=') && !/^[\w-]*$/.test(before(text, label).split('\n').at(-1) ?? '')) return false;
  const isInForm = /\b(?:user(?:name)?|login|e-?mail): \S+,? $/i.test(before(text, label));
  return isInForm || /^(?:[ \t]*(?:\r?\n|$)| +#|"|\.(?:\s|$))/.test(rest);
}

function isPassword(text: string, label: Span, value: Value): boolean {
  const content = text.slice(value.start, value.end);
  if (value.quoted) {
    if (value.link === 'sign') return !TYPE_OR_FORMAT.test(content) && (!namesSecret(content) || /^my/.test(content));
    return content.length >= 4 && !namesSecret(content) && !describesSecret(content) && !/^\s|\s$/.test(content);
  }
  if (isExpression(content)) return false;
  if (isWordy(content)) return looksGenerated(content, 12) || isPlainPassword(text, label, value);
  if (/^(?:\d{1,3}|\d+-[a-z-]+|\d\d?-\d\d?|0x[\da-f]{1,2}|-\d|u?int\d+\w*|e\.g|i\.e)$/i.test(content)) return false;
  if (value.link === 'sign' || value.link === 'flag') return content.length >= 3 && /[\p{L}\d]/u.test(content);
  if (
    /^\p{L}+(?:[.,;:/()'-]+\p{L}*)+$|^\p{Ll}+!+$|^\S+@\S+\.[a-z]+$|^\d{4}-\d\d-\d\d|^(?:sha|md|utf|aes|base)-?\d+$/iu.test(
      content,
    )
  ) {
    return false;
  }
  if (value.link === 'words') return content.length >= 4 && /[\p{L}\d]/u.test(content);
  return content.length >= 6 && /\d/.test(content) && !/^[(#v]?\d+[.)]|=/.test(content);
}

const isGenerated =
  (minimumLength: number): Strength['accepts'] =>
  (text, _label, value) => {
    const content = text.slice(value.start, value.end);
    return (
      looksGenerated(content, value.link === 'space' ? 16 : minimumLength) && (value.quoted || !isExpression(content))
    );
  };

/** `GITHUB_TOKEN=…`, `?token=…` and `--token …` hold a secret whatever it looks like; `token = next` does not. */
function isToken(text: string, label: Span, value: Value): boolean {
  const content = text.slice(value.start, value.end);
  const name = text.slice(label.start, label.end);
  const sign = text.slice(label.end, value.start);
  const isSetting = /^=["']?$/.test(sign) && (name === name.toUpperCase() || /[?&-]\w*$/.test(before(text, label)));
  const isMixed = value.link !== 'space' && /^(?=.*\d.*\d)(?=.*[A-Za-z])\S{6,}$/.test(content);
  if (isSetting || isMixed || value.link === 'flag') return content.length >= 6 && isPassword(text, label, value);
  return isGenerated(10)(text, label, value);
}

/** People do not choose a plain word for a key, so a sentence about one is only a sentence. */
function isKey(text: string, label: Span, value: Value): boolean {
  const content = text.slice(value.start, value.end);
  const isProse = value.link === 'words' || value.link === 'space';
  if (isProse && !/\d/.test(content)) return looksGenerated(content, 12);
  return isPassword(text, label, value);
}

const always = (): boolean => true;

function labelledSecrets({ accepts, acceptsField }: Strength): Finder {
  function wholeField({ text, field = '' }: Scan, start: number): Span[] {
    const content = text.trim();
    const isIdentifier = /(?:[_ -]id|Id|ID)$/.test(field) && !/(?:sess(?:ion)?|secret)_?id$/i.test(field);
    return isIdentifier || isStandIn(content) || !acceptsField(content) ? [] : [{ start, end: start + content.length }];
  }

  return (scan, { labels, barred }) => {
    const { text } = scan;
    const found: Span[] = [];
    let covered = 0;
    for (const { keyword, link, valueStart } of labels) {
      if (keyword.start < covered || barred?.has(valueStart)) continue;
      if (link === 'field') {
        found.push(...wholeField(scan, valueStart));
        continue;
      }
      for (const cell of cellsBelow(text, keyword)) {
        const content = text.slice(cell.start, cell.end);
        if (!isStandIn(content) && !describesSecret(content) && !namesSecret(content) && /^\S+$/.test(content)) {
          if (acceptsField === always ? content.length >= 4 : acceptsField(content)) found.push(cell);
        }
      }
      const value = valueAfter(scan, keyword.end);
      if (!value) continue;
      const { start, end } = value;
      if (!isStandIn(text.slice(start, end)) && accepts(text, keyword, value)) {
        found.push({ start, end });
        covered = end;
      } else if (end - start > 200) covered = end - 100;
    }
    return found;
  };
}

export const createPasswordFinder = (): Finder => labelledSecrets({ accepts: isPassword, acceptsField: always });
export const createKeyFinder = (): Finder => labelledSecrets({ accepts: isKey, acceptsField: always });
export const createTokenFinder = (): Finder =>
  labelledSecrets({ accepts: isToken, acceptsField: (content) => content !== '' });
export const createGeneratedValueFinder = (): Finder =>
  labelledSecrets({ accepts: isGenerated(16), acceptsField: (content) => looksGenerated(content, 16) });
