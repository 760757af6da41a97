import type { CountryCode } from 'libphonenumber-js';
import libraries from '../../support/libraries.cjs';
import { memoized } from '../../support/memoized.js';
import type { Validator } from '../recognizers/recognizer.js';
import { hasPossibleLength, isValidFrom, planOf } from './numbering-plans.js';

const DEFAULT_PHONE_REGIONS = ['US', 'GB', 'IN', 'AU', 'DE', 'FR', 'JP'] as const;

const MIN_DIGITS = 7;
const MAX_DIGITS = 15;
const EXTENSION = /,? ?(?:x|ext\.?:?|extension) ?\d+$/i;
const DECIMAL_OR_IP = /^[^.]*\.[^.]*$|^\d{1,3}(?:\.\d{1,3}){3}$/;
/** The short form that sample data uses: `+1-555-0147`. */
const INVENTED = /^\+1[ .-]\d{3}[ .-]\d{4}$/;

const { phones, phoneExamples } = libraries;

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

function isPossible(written: string): boolean {
  const number = written.replace(/^\(?(?:\+|00) ?/, '+');
  const verdict = /^\+[\d ()./-]+$/.test(number) ? hasPossibleLength(number.replace(/\D/g, '')) : undefined;
  return verdict ?? phones().isPossiblePhoneNumber(number);
}

/** For a number with its country code: invented and newly issued numbers count, if their length is right. */
export const possiblePhone: Validator = (value) =>
  (/^\+\d{10,15}$/.test(value) && value.length) ||
  longestPassing(value, isPossible) ||
  longestPassing(
    value,
    (number, digits) =>
      INVENTED.test(number) || (value.includes('+') && digits.length >= 10 && !/^\+\d+\.\d+$/.test(number)),
  );

/** Tells from length and first digit whether a number could be the region's, which spares most of the slow parsing. */
function sieveFor(region: CountryCode): (digits: string) => boolean {
  const { callingCode, lengths } = planOf(region);
  if (callingCode === '1') return (digits) => /^1?[2-9]\d\d[2-9]\d{6}$/.test(digits);
  const example = phones().getExampleNumber(region, phoneExamples());
  const needsZero = region !== 'IN' && example?.formatNational().startsWith('0');
  return (digits) =>
    needsZero
      ? digits.startsWith('0')
      : lengths.includes(digits.length) ||
        (/^[018]/.test(digits) && lengths.some((length) => [1, 2].includes(digits.length - length)));
}

/** For a number in national form: it must be valid in one of the regions, as that region writes it. */
export function phoneValidator(regions: readonly string[] = DEFAULT_PHONE_REGIONS): Validator {
  const sieveOf = memoized(sieveFor);
  const isValidIn = (region: string, digits: string): boolean => {
    if (!sieveOf(region as CountryCode)(digits)) return false;
    const { callingCode, fixedLines, mobiles } = planOf(region);
    const isNorthAmerican = callingCode === '1';
    const verdict = isValidFrom(region, isNorthAmerican ? digits.slice(-10) : digits);
    if (verdict === false || (verdict && (isNorthAmerican || digits.startsWith('0')))) return verdict;
    // Indian mobiles often go without their trunk prefix.
    if (verdict && region === 'IN') return mobiles.test(digits) || !fixedLines.test(digits);
    const phone = phones().parsePhoneNumberFromString(digits, region as CountryCode);
    if (!phone?.isValid()) return false;
    // Without its trunk prefix almost any run of digits is a valid number somewhere.
    if (digits.startsWith('0')) return true;
    const written = phone.formatNational().replace(/\D/g, '');
    return digits.endsWith(written) || (region === 'IN' && phone.getType() !== 'FIXED_LINE');
  };
  return (value) =>
    longestPassing(
      value,
      (number, digits) => !DECIMAL_OR_IP.test(number) && regions.some((region) => isValidIn(region, digits)),
    );
}
