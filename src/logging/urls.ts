import { unescape as percentDecode } from 'node:querystring';
import type { TextRedactor } from './text-redactor.js';

const PAIR = /([^&=]*)=([^&]*)|[^&]+/g;
const decode = (text: string): string => percentDecode(text.replaceAll('+', ' '));

/** Each value is read decoded, under its own name. One with nothing to redact keeps its spelling. */
export function redactQuery(redactor: TextRedactor, query: string): string {
  const redact = (text: string, field?: string): string => {
    const plain = decode(text);
    const redacted = redactor.text(plain, field);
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

export function redactUrl(redactor: TextRedactor, url: string): string {
  const [path = '', ...query] = url.split('?');
  return redactor.text(path) + (query.length ? `?${redactQuery(redactor, query.join('?'))}` : '');
}
