import { createHash, randomBytes } from 'node:crypto';
import { CloakroomError } from '../../support/errors.js';
import { CodePoints } from './code-points.js';

const MIN_SALT_BYTES = 16;

type Parameters = Record<string, unknown>;
export type Operate = (value: string, entityType: string) => string;

export interface Operator {
  name: string;
  operate: Operate;
}

export const unprocessable = (message: string): CloakroomError => new CloakroomError('INVALID_ANONYMIZATION', message);

function required<Value>(parameters: Parameters, name: string, fits: (value: unknown) => value is Value): Value {
  const value = parameters[name];
  if (value == null) throw unprocessable(`Expected parameter ${name}`);
  if (!fits(value)) throw unprocessable(`Invalid parameter value for ${name}`);
  return value;
}

const isString = (value: unknown): value is string => typeof value === 'string';

/** Each checks its parameters, and returns what to do with a value. */
export const OPERATORS = new Map<string, (parameters: Parameters) => Operate>([
  [
    'hash',
    (parameters) => {
      const algorithm = parameters.hash_type ?? 'sha256';
      if (algorithm !== 'sha256' && algorithm !== 'sha512')
        throw unprocessable('Invalid input, hash_type must be sha256 or sha512');
      const salt = parameters.salt == null ? undefined : required(parameters, 'salt', isString);
      if (salt !== undefined && Buffer.byteLength(salt) < MIN_SALT_BYTES)
        throw unprocessable('Invalid input, salt must be at least 16 bytes');
      return (value) =>
        createHash(algorithm)
          .update(value)
          .update(salt ?? randomBytes(32))
          .digest('hex');
    },
  ],
  ['keep', () => (value) => value],
  [
    'mask',
    (parameters) => {
      const mark = required(parameters, 'masking_char', isString);
      if ([...mark].length !== 1) throw unprocessable('Invalid input, masking_char must be a character');
      const most = Math.max(
        0,
        required(parameters, 'chars_to_mask', (value): value is number => Number.isInteger(value)),
      );
      const fromEnd = required(parameters, 'from_end', (value): value is boolean => typeof value === 'boolean');
      return (value) => {
        const points = new CodePoints(value);
        const count = Math.min(most, points.length);
        const marks = mark.repeat(count);
        return fromEnd ? points.slice(0, points.length - count) + marks : marks + points.slice(count, points.length);
      };
    },
  ],
  ['redact', () => () => ''],
  [
    'replace',
    (parameters) => {
      const replacement = parameters.new_value == null ? '' : required(parameters, 'new_value', isString);
      if (replacement.length > 1000) throw unprocessable('Invalid input, new_value is longer than 1000 characters');
      return (_value, entityType) => replacement || `<${entityType}>`;
    },
  ],
]);

export const NO_ENCRYPTION =
  "Presidio's encryption is AES-CBC without authentication, and is not offered. For reversible masking use POST /mask and POST /unmask";

export function operatorFor({ type, ...parameters }: Parameters): Operator {
  if (type === 'custom') throw new CloakroomError('INVALID_REQUEST', 'Custom type anonymizer is not supported');
  if (type === 'encrypt') throw unprocessable(NO_ENCRYPTION);
  if (!isString(type) || type === '') throw unprocessable('Invalid input, operator config must contain operator_name');
  const create = OPERATORS.get(type);
  if (!create) throw unprocessable(`Invalid operator class '${/^[a-z_]{1,32}$/.test(type) ? type : '…'}'.`);
  return { name: type, operate: create(parameters) };
}
