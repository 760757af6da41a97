import { CloakroomError } from '../support/errors.js';

/** Formats in which a value's name or encoding may stand any distance before it, so that a file is not read line by line. */
export type WholeFormat = 'markup' | 'mail';

/** In characters: a longer file is read in parts of about this length. */
export const MAX_HELD = 1 << 22;
const MAX_MESSAGE_LENGTH = 1 << 27;
const LOOK_BACK = 1 << 18;

const OPENS_MARKUP = /^\ufeff?\s*<(?:\?xml|!doctype|!--|[a-z][\w:.-]*(?:\/?>|\s+[\w:.-]+=|\r?\n))/i;
const OPENS_MAIL =
  /^\ufeff?(?:From \S+ +[A-Z][a-z]{2} |(?:From|To|Cc|Subject|Date|Received|Return-Path|Delivered-To|Reply-To|Sender|Message-ID|MIME-Version|DKIM-Signature|Authentication-Results|(?:Content|ARC|X)-[\w-]+):\s)/i;
/** Where to cut markup, best first. */
const MARKUP_BREAKS = [
  /^.*<\/(?:[\w-]+:)?(?:table|tbl)>/is,
  /^.*<\/(?:[\w-]+:)?(?:tr|p)>/is,
  /^.*<\/[^\s<>]+>\r?\n/s,
  /^.*\n/s,
  /^.*>/s,
];

export const isWholeFormat = (format: string | undefined): format is WholeFormat =>
  format === 'markup' || format === 'mail';

/** Judges by the first line of a file. */
export function wholeFormatOf(text: string): WholeFormat | undefined {
  const start = text.slice(0, 1000);
  if (OPENS_MARKUP.test(start)) return 'markup';
  return OPENS_MAIL.test(start) ? 'mail' : undefined;
}

/** How much of a long text can be read without what follows. A mailbox is cut only between messages. */
export function cutOf(format: WholeFormat, text: string, name = 'input'): number {
  if (format === 'markup') {
    const tail = text.slice(-LOOK_BACK);
    const length = MARKUP_BREAKS.reduce<number | undefined>(
      (found, pattern) => found ?? pattern.exec(tail)?.[0].length,
      undefined,
    );
    return text.length - tail.length + (length ?? 0);
  }
  const end = text.lastIndexOf('\nFrom ') + 1;
  if (text.length - end <= MAX_MESSAGE_LENGTH) return end;
  throw new CloakroomError(
    'BODY_TOO_LARGE',
    `${name}: one mail is longer than 128 MB. If this is no mail, use --format text`,
  );
}
