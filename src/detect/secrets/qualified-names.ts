import { WORDS } from '#generated/words.js';
import { anyOf, matchAt } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { MAX_REREAD, valueAfter } from './labelled-value.js';
import { isExpression, isStandIn, looksChosen, looksGenerated, looksStrong } from './value-shapes.js';

const QUALIFIER = /(?:[_.-][A-Za-z\d]{1,16}|[A-Z][a-z]{1,15}\d?){1,3}(?=["'”]? {0,8}[:=])/y;
const ATTRIBUTE = new RegExp(`(?:^| )${anyOf(WORDS.secret.attributes)}s?(?: |$)`, 'i');

const namesAttribute = (qualifier: string): boolean =>
  ATTRIBUTE.test(qualifier.replace(/[_.-]|(?<=[a-z])(?=[A-Z])/g, ' '));

/** A name that goes on after its label, as `PASSWORD_DB` does, vouches only for a value that looks like a secret. */
export const findAfterQualifiedNames: Finder = (tokenized, { triggers }) => {
  const { text } = tokenized;
  const found: Span[] = [];
  let covered = 0;
  for (const label of triggers) {
    const qualifier = label.start < covered ? undefined : matchAt(QUALIFIER, text, label.end)?.[0];
    if (!qualifier || namesAttribute(qualifier)) continue;
    const value = valueAfter(tokenized, label.end + qualifier.length);
    if (value?.link !== 'sign') continue;
    const { start, end, quoted } = value;
    const written = text.slice(start, end);
    const isPassword = /^p/i.test(text.charAt(label.start));
    const looksSecret = looksGenerated(written, 12) || (isPassword ? looksChosen(written) : looksStrong(written));
    const isSecret = looksSecret && !isStandIn(written) && (quoted || !isExpression(written));
    if (isSecret) found.push({ start, end });
    covered = isSecret ? end : end - MAX_REREAD;
  }
  return found;
};
