import type { Work } from '../support/work.js';
import { Document } from './document.js';
import type { UnreadPart } from './format.js';
import { Reader, type Source } from './reader.js';

/** Without one of these words, no format leaves anything unread, and the text need not be read again. */
const MAY_HAVE_UNREAD = /base64|charset/i;

/** What the reader passes over in a text, such as a mail's binary attachments. */
export function* unreadPartsOf(source: Source): Work<UnreadPart[]> {
  if (!MAY_HAVE_UNREAD.test(source.text)) return [];
  return (yield* new Document(new Reader(() => false)).adding([source])).unread;
}
