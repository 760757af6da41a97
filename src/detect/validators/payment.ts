import { countrySpecs, ValidationErrorsIBAN, validateIBAN } from 'ibantools';
import libraries from '../../support/libraries.cjs';

/** The leading digits and lengths that card networks issue. Luhn alone passes one digit string in ten. */
const ISSUED = new RegExp(
  `^(?:${[
    String.raw`4\d{12}(?:\d{3}){0,2}`,
    String.raw`(?:2[2-7]|8[12]|9792(?=\d{12}$)|5[1-5])\d{12,14}(?<=^\d{16})`,
    String.raw`(?:3[47]|1800(?=\d{11}$)|2131(?=\d{11}$))\d{11,13}(?<=^\d{15})`,
    String.raw`3[0689]\d{12,17}`,
    String.raw`35\d{14,17}`,
    String.raw`(?:5[06-8]|6\d)\d{11,17}`,
  ].join('|')})$`,
);

export const isCardNumber = (digits: string): boolean =>
  ISSUED.test(digits) && libraries.checksums().luhnChecksumValidate(digits);

/** Accepts the longest run of whole groups that is a card number, since an expiry or a code may follow it. */
export function cardNumber(value: string): number {
  for (let end = value.length; end > 0; end = value.slice(0, end).search(/\D+\d+$/)) {
    if (isCardNumber(value.slice(0, end).replace(/\D/g, ''))) return end;
  }
  return 0;
}

const EXPIRY = String.raw`(?:0[1-9]|1[0-2])(?:20)?[23]\d`;
const EXPIRY_AND_CODE = new RegExp(String.raw`^(?:${EXPIRY}(?:\d{3,4})?|\d{3}${EXPIRY})$`);

/** As `cardNumber`, but the expiry and perhaps the security code may also run on from a card of the usual length. */
export function cardAndExpiry(value: string): number {
  const digits = value.replace(/\D/g, '');
  const runsOn = (length: number): boolean =>
    EXPIRY_AND_CODE.test(digits.slice(length)) && isCardNumber(digits.slice(0, length));
  return cardNumber(value) || ([16, 15].some(runsOn) ? value.length : 0);
}

/** Accepts as many characters as the country's IBANs have, since words in capitals may follow. */
export function iban(value: string): number {
  const length = countrySpecs[value.slice(0, 2).toUpperCase()]?.chars;
  if (!length) return 0;
  const [part] = new RegExp(`^(?:[ -]?[a-z0-9]){${length}}(?![a-z0-9])`, 'i').exec(value) ?? [];
  if (!part) return 0;
  const { errorCodes } = validateIBAN(part.replace(/[ -]/g, '').toUpperCase());
  // A country's exact layout in capitals is an IBAN even when mistyped; in lower case it may be a hash.
  const fault = /^[A-Z]{2}/.test(part) ? ValidationErrorsIBAN.WrongBBANFormat : ValidationErrorsIBAN.WrongIBANChecksum;
  const checksumHolds = !errorCodes.includes(ValidationErrorsIBAN.WrongIBANChecksum);
  return checksumHolds || !errorCodes.includes(fault) ? part.length : 0;
}
