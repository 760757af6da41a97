import { matchAt, source } from '../../text/patterns.js';
import { firstEndingAfter, type Span } from '../../text/span.js';
import { tagged } from '../model/finders.js';
import type { Label } from '../recognizers/labels.js';
import { labelsInText, namedValues } from '../recognizers/named-values.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';

const MEMORY_URL_OR_PATH = source`0x|\w+://|[/$<{[]`;
const HOST_OR_MAILBOX = source`::|[\da-f]{1,4}[:.][\da-f:.]|\S+@|[!-~]{16,}$|[\w-]+(?:\.[\w-]+)+(?::\d+)?$|\w+:\d+$`;
const NO_ADDRESS = '(?:localhost|null|none|n/a|unknown|undefined|string|same as .*)$';
const NOT_POSTAL = new RegExp(`^(?:${MEMORY_URL_OR_PATH}|${HOST_OR_MAILBOX}|${NO_ADDRESS})`, 'i');
/** One word may be an address if it is a flat's number, or in a script without spaces. */
const SEVERAL_WORDS = /\s|^(?:apt|unit|flat|suite|ste)\W{0,2}\d|[\u3040-\u9fff\uac00-\ud7af]/i;
/** Capitalised words and numbers, with short words between them, up to a sentence's end or the next label. */
const NAMES_AND_NUMBERS =
  /[\p{Lu}\p{Lo}\d][\p{L}\p{M}\d/-]{0,30}(?:,? (?:\p{Ll}{1,3} )?[\p{Lu}\p{Lo}\d][\p{L}\p{M}\d/-]{0,30}(?![\p{L}:])){1,12}/uy;

function isAddressField(content: string, field: string): boolean {
  if (content.length > 300 || NOT_POSTAL.test(content) || !/\p{L}.*\p{L}/su.test(content)) return false;
  return /street|line|city|town|strasse|straße|\d$/i.test(field) || SEVERAL_WORDS.test(content);
}

function quotedAfter(text: string, { keyword, valueStart, quote }: Label): Span | undefined {
  const value = quote ? (text.slice(valueStart, valueStart + 200).split(quote, 1)[0] as string) : '';
  const isAddress =
    /^[\p{Lu}\p{Lo}]|^\p{L}.*\d|^\d/u.test(value) &&
    !/[\n{]|address/i.test(value) &&
    isAddressField(value, text.slice(keyword.start, keyword.end));
  return isAddress ? { start: valueStart, end: valueStart + value.length } : undefined;
}

function numberedAfter(text: string, { valueStart }: Label): Span | undefined {
  const value = matchAt(NAMES_AND_NUMBERS, text, valueStart)?.[0] ?? '';
  const isAddress = /\d/.test(value) && /\p{L}{3}/u.test(value) && !NOT_POSTAL.test(value.split(' ', 1)[0] as string);
  return isAddress ? { start: valueStart, end: valueStart + value.length } : undefined;
}

/** Finds what a label proves to be an address, whatever its form. In running text, the model knows better where one ends. */
export function createLabelledAddressFinder({ ner }: DetectionSettings): Finder {
  return (tokenized, cues, threshold) => {
    const found = namedValues(tokenized, cues, isAddressField);
    let addresses: Span[] | undefined;
    for (const label of labelsInText(cues)) {
      if (label.link !== 'sign') continue;
      addresses ??= tagged(tokenized, 'STREET_ADDRESS', ner, threshold);
      const isTagged = addresses[firstEndingAfter(addresses, label.valueStart)]?.start === label.valueStart;
      const address =
        quotedAfter(tokenized.text, label) ?? (isTagged ? undefined : numberedAfter(tokenized.text, label));
      if (address) found.push(address);
    }
    return found;
  };
}
