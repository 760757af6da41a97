import { isIPv6 } from 'node:net';
import libraries from '../../support/libraries.cjs';
import type { DetectionSettings, Validator } from '../recognizers/recognizer.js';
import { IDENTIFIER_CHECKS } from './identifiers.js';
import { cardAndExpiry, cardNumber, iban } from './payment.js';
import { phoneValidator, possiblePhone } from './phone.js';
import { stdnumNames, stdnumValidator } from './stdnum.js';

const digitsOf = (value: string): string => value.replace(/\D/g, '');

const VALIDATORS = new Map<string, (settings: DetectionSettings) => Validator>([
  ['luhn', () => (value) => libraries.checksums().luhnChecksumValidate(digitsOf(value))],
  ['verhoeff', () => (value) => libraries.checksums().verhoeffValidate(digitsOf(value))],
  ['card', () => cardNumber],
  ['card-and-expiry', () => cardAndExpiry],
  ['iban', () => iban],
  ['ipv6', () => isIPv6],
  ['phone', ({ phoneRegions }) => phoneValidator(phoneRegions)],
  ['phone-length', () => possiblePhone],
  ...Object.entries(IDENTIFIER_CHECKS).map(([name, check]): [string, () => Validator] => [name, () => check]),
]);

/** One of the names above, or a stdnum module such as `in.aadhaar`. */
export const validatorNamed = (name: string, settings: DetectionSettings): Validator | undefined =>
  VALIDATORS.get(name)?.(settings) ?? stdnumValidator(name);

export const validatorNames = (): string[] => [...VALIDATORS.keys(), ...stdnumNames()];
