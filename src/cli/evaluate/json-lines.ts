import type { z } from 'zod';
import { CloakroomError } from '../../support/errors.js';
import { readTextFile } from '../../support/text-file.js';
import { fieldName, parseOr } from '../../support/validate.js';

export interface Line<Value> {
  /** `file:line` */
  place: string;
  value: Value;
}

const invalid = (place: string, reason: string): CloakroomError =>
  new CloakroomError('INVALID_REQUEST', `${place}: ${reason}`);

/** Skips blank lines. A file with no other is an error. */
export function readJsonLines(file: string): Line<unknown>[] {
  const text = readTextFile(file, (reason) => invalid(file, reason));
  const lines = text.split(/\r\n|[\r\n]/).flatMap((line, index) => {
    const place = `${file}:${index + 1}`;
    try {
      return line.trim() ? { place, value: JSON.parse(line.replace(/^\ufeff/, '')) as unknown } : [];
    } catch {
      throw invalid(place, 'expected one JSON object on each line');
    }
  });
  if (lines.length === 0) throw invalid(file, 'the file is empty');
  return lines;
}

export function checkedLines<Schema extends z.ZodType>(
  lines: Line<unknown>[],
  schema: Schema,
): Line<z.output<Schema>>[] {
  return lines.map(({ place, value }) => ({
    place,
    value: parseOr(schema, value, (path, reason) =>
      invalid(place, [fieldName(path), reason].filter(Boolean).join(': ')),
    ),
  }));
}
