import { unescape as percentDecode } from 'node:querystring';
import type { Redaction } from './redaction.js';

const PAIR = /([^&=]*)=([^&]*)|[^&]+/g;
const decode = (text: string): string => percentDecode(text.replaceAll('+', ' '));

/** Each value is read decoded, under its own name. One with nothing to redact keeps its spelling. */
export function redactQuery(redaction: Redaction, query: string): string {
  const redact = (text: string, field?: string): string => {
    const plain = decode(text);
    const redacted = redaction.text(plain, field);
    return redacted === plain ? text : redacted.replace(/[&\s]/g, encodeURIComponent);
  };
  return query.replace(PAIR, (whole, name?: string, value = '') =>
    name === undefined
      ? redact(whole)
      : `${redact(name)}=${redact(
          value,
          decode(name)
            .replace(/\[(\w*)\]/g, '.$1')
            .slice(-64),
        )}`,
  );
}

export function redactUrl(redaction: Redaction, url: string): string {
  const [path = '', ...query] = url.split('?');
  return redaction.text(path) + (query.length ? `?${redactQuery(redaction, query.join('?'))}` : '');
}
