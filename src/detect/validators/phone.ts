import { createRequire } from 'node:module';
import type { CountryCode } from 'libphonenumber-js';
import type { Validator } from '../recognizers/recognizer.js';

export const DEFAULT_PHONE_REGIONS = ['US', 'GB', 'IN', 'AU', 'DE', 'FR', 'JP'] as const;

const MIN_DIGITS = 7;
const MAX_DIGITS = 15;
const EXTENSION = /,? ?(?:x|ext\.?|extension) ?\d+$/i;
const DECIMAL_OR_IP = /^[^.]*\.[^.]*$|^\d{1,3}(?:\.\d{1,3}){3}$/;

let library: typeof import('libphonenumber-js/max') | undefined;

function phones(): NonNullable<typeof library> {
  library ??= createRequire(import.meta.url)('libphonenumber-js/max');
  return library as NonNullable<typeof library>;
}

export const isPhoneRegion = (region: string): boolean => phones().isSupportedCountry(region);

/** The length of the longest run of whole groups that passes, since another number may follow a phone. */
function longestPassing(value: string, passes: (number: string, digits: string) => boolean): number {
  const number = value.replace(EXTENSION, '');
  for (let end = number.length; end > 0; end = number.slice(0, end).search(/[ /]\S*$/)) {
    const part = number.slice(0, end);
    const digits = part.replace(/\D/g, '');
    if (digits.length < MIN_DIGITS) break;
    if (digits.length <= MAX_DIGITS && /\d$/.test(part) && passes(part, digits)) {
      return end === number.length ? value.length : end;
    }
  }
  return 0;
}

/** For a number with its country code: invented and newly issued numbers count, if their length is right. */
export const possiblePhone: Validator = (value) =>
  longestPassing(value, (number) => phones().isPossiblePhoneNumber(number.replace(/^\(?(?:\+|00) ?/, '+'))) ||
  longestPassing(value, (_, digits) => value.includes('+') && digits.length >= 10);

/** For a number in national form: it must be valid in one of the regions, as that region writes it. */
export function phoneValidator(regions: readonly string[]): Validator {
  const isValidIn = (region: string, digits: string): boolean => {
    const phone = phones().parsePhoneNumberFromString(digits, region as CountryCode);
    if (!phone?.isValid()) return false;
    // Without its trunk prefix almost any run of digits is a valid number somewhere. Indian mobiles often go without.
    const written = phone.formatNational().replace(/\D/g, '');
    return digits.endsWith(written) || (region === 'IN' && phone.getType() !== 'FIXED_LINE');
  };
  return (value) =>
    longestPassing(
      value,
      (number, digits) => !DECIMAL_OR_IP.test(number) && regions.some((region) => isValidIn(region, digits)),
    );
}
