import { endOfMatch, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Label } from '../recognizers/labels.js';
import { labelsInText, namedValues } from '../recognizers/named-values.js';
import type { Finder } from '../recognizers/recognizer.js';
import { runFrom } from './free-form.js';
import { localityAfter } from './locality.js';
import { sticky, UNIT } from './shared-patterns.js';

const MEMORY_URL_OR_PATH = source`0x|\w+://|[/$<{[]`;
const HOST_OR_MAILBOX = source`::|[\da-f]{1,4}[:.][\da-f:.]|\S+@|\S{16,}$|[\w-]+(?:\.[\w-]+)+(?::\d+)?$|\w+:\d+$`;
const NO_ADDRESS = '(?:localhost|null|none|n/a|unknown|undefined|string|same as .*)$';
const NOT_POSTAL = new RegExp(`^(?:${MEMORY_URL_OR_PATH}|${HOST_OR_MAILBOX}|${NO_ADDRESS})`, 'i');
const LEAD_IN = sticky(
  source`(?:(?: (?:of|for) (?:[\w']{1,20} ){1,4}?(?=is))? ?(?:is|was)(?: located)?(?: (?:at|on))?:? )`,
);
const ONLY_UNIT = new RegExp(`^${UNIT}$`);

function isAddressField(content: string, field: string): boolean {
  if (content.length > 300 || NOT_POSTAL.test(content) || !/\p{L}.*\p{L}/su.test(content)) return false;
  return /street|line|city|town|strasse|straße|\d$/i.test(field) || /\s/.test(content) || ONLY_UNIT.test(content);
}

function addressAfter(text: string, { keyword, valueStart, quote, link }: Label): Span | undefined {
  const name = text.slice(keyword.start, keyword.end);
  const start = endOfMatch(LEAD_IN, text, keyword.end) ?? valueStart;
  const quoted = quote && link === 'sign' ? text.slice(start, start + 200).split(quote, 1)[0] : undefined;
  if (quoted && /^\p{Lu}|\d/u.test(quoted) && !/[\n{]|address|^\W/i.test(quoted) && isAddressField(quoted, name)) {
    return { start, end: start + quoted.length };
  }
  // "Ship to" and "located on" also lead to countries and floors, so they need a street's own word.
  const isPhrase = / (?:at|on|to|in|of)$/i.test(name);
  if (link === 'space' && start === valueStart && !isPhrase && !/^\d/.test(text.charAt(start))) return undefined;
  if (NOT_POSTAL.test(text.slice(start, start + 40).split(/\s/, 1)[0] ?? '')) return undefined;
  const isStated = !isPhrase && (link !== 'space' || start !== valueStart);

  const run = runFrom(text, start);
  const isStreet =
    run.streetWords > 0 || (run.placeWords > 0 && (isStated || (isPhrase && run.numbers > 0)) && run.names > 1);
  const hasNumber =
    run.numbers > 0 && (isStated || (/^(?:live|resid|locat)\w* at$/i.test(name) && /\d/.test(text.charAt(start))));
  if (run.names > 0 && (isStreet || hasNumber))
    return { start, end: Math.max(run.end, localityAfter(text, run.end).end) };
  const loose = runFrom(text, start, true);
  const isNumbered =
    /^\d{1,5}[a-z]? [a-z]{3}/.test(text.slice(start, start + 12)) &&
    /^ is|^(?:live|resid)\w+ at/.test(text.slice(isPhrase ? keyword.start : keyword.end, start));
  const isLowerCaseStreet =
    loose.streetWords > 0 &&
    (loose.numbers > 0 || /\b(?:street|road|avenue|lane)\b/.test(text.slice(start, loose.end)));
  return loose.names > 0 && (isNumbered || isLowerCaseStreet) && !/^the /i.test(text.slice(start, start + 4))
    ? { start, end: loose.end }
    : undefined;
}

export const findLabelledAddresses: Finder = (tokenized, cues) => {
  const found = namedValues(tokenized, cues, isAddressField);
  let covered = 0;
  for (const label of labelsInText(cues)) {
    const address = label.keyword.start < covered ? undefined : addressAfter(tokenized.text, label);
    if (!address) continue;
    found.push(address);
    covered = address.end;
  }
  return found;
};
