import { createHash } from 'node:crypto';
import libraries from '../../support/libraries.cjs';
import { stdnumValidator } from './stdnum.js';

type Check = (value: string) => boolean;

const sum = (digits: string, weights: number[], modulus: number): number =>
  libraries.checksums().weightedSum(digits, { weights, modulus });

const compact =
  (check: Check): Check =>
  (value) =>
    check(value.replace(/[ ./-]/g, '').toUpperCase());

/** A vehicle number's letters count as the digit at the same place in this row, modulo ten. */
const VIN_VALUES = '0123456789.ABCDEFGH..JKLMN.P.R..STUVWXYZ';

function vin(value: string): boolean {
  const digits = value.replace(/[A-Z]/g, (letter) => String(VIN_VALUES.indexOf(letter) % 10));
  return '0123456789X'[sum(digits, [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2], 11)] === value[8];
}

function singaporeNric(value: string): boolean {
  const series = value.charAt(0);
  const offset = series === 'M' ? 3 : 'TG'.includes(series) ? 4 : 0;
  const letters = series === 'M' ? 'XWUTRQPNJLK' : 'ST'.includes(series) ? 'JZIHGFEDCBA' : 'XWUTRQPNMLK';
  return letters[(sum(value.slice(1, 8), [2, 7, 6, 5, 4, 3, 2], 11) + offset) % 11] === value[8];
}

function germanHealthInsurance(value: string): boolean {
  const digits = String(value.charCodeAt(0) - 64).padStart(2, '0') + value.slice(1, 9);
  return (
    libraries.checksums().weightedSum(digits, { weights: [1, 2], modulus: 10, sumByDigit: true }) === Number(value[9])
  );
}

function japaneseMyNumber(value: string): boolean {
  const remainder = sum(value.slice(0, 11), [6, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2], 11);
  return (remainder < 2 ? 0 : 11 - remainder) === Number(value[11]);
}

const hyphenatedPersonnummer = stdnumValidator('se.personnummer');

/** stdnum insists on the hyphen, which forms and databases leave out. */
const personnummer: Check = (value) => Boolean(hyphenatedPersonnummer?.(value.replace(/[ +-]?(\d{4})$/, '-$1')));

/** Since October 2020 the last six digits are random, so only the date of birth can be checked. */
function koreanResident(value: string): boolean {
  const [month, day] = [Number(value.slice(2, 4)), Number(value.slice(4, 6))];
  // 2000 was a leap year, so it has every day that any year has.
  return /^\d{13}$/.test(value) && new Date(Date.UTC(2000, month - 1, day)).getUTCMonth() === month - 1;
}

/** stdnum lacks the second letter B, which Ireland has issued since 2024. */
function irishPps(value: string): boolean {
  const second = /[ABH]$/.test(value.slice(8)) ? value.charCodeAt(8) - 64 : 0;
  const remainder = (sum(value.slice(0, 7), [8, 7, 6, 5, 4, 3, 2], 23) + 9 * second) % 23;
  return /^\d{7}[A-W][ABHWTX]?$/.test(value) && 'WABCDEFGHIJKLMNOPQRSTUV'[remainder] === value[7];
}

/** A DNI, or the NIF of a person who has none, which begins with K, L or M. */
const spanishPerson: Check = (value) =>
  'TRWAGMYFPDXBNJZSQVHLCKE'[Number(value.slice(0, -1).replace(/^[KLM]/, '')) % 23] === value.at(-1);

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const sha256 = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

/** A wallet address of 21 bytes and a four-byte checksum, as Bitcoin, Litecoin, Dogecoin and Tron write it. */
function base58Check(value: string): boolean {
  const number = [...value].reduce((total, character) => total * 58n + BigInt(BASE58.indexOf(character)), 0n);
  const bytes = Buffer.from(number.toString(16).padStart(50, '0'), 'hex');
  return sha256(sha256(bytes.subarray(0, 21)))
    .subarray(0, 4)
    .equals(bytes.subarray(21));
}

/** The checksums that stdnum lacks, named in its manner. */
export const IDENTIFIER_CHECKS: Record<string, Check> = {
  base58check: base58Check,
  vin: compact(vin),
  'au.medicare': compact((value) => sum(value.slice(0, 8), [1, 3, 7, 9], 10) === Number(value[8])),
  'de.kvnr': compact(germanHealthInsurance),
  'es.person': compact(spanishPerson),
  'gb.nhs': compact((value) => sum(value, [10, 9, 8, 7, 6, 5, 4, 3, 2, 1], 11) === 0),
  'ie.ppsn': compact(irishPps),
  'jp.mynumber': compact(japaneseMyNumber),
  'kr.resident': compact(koreanResident),
  'se.pnr': personnummer,
  'sg.nric': compact(singaporeNric),
  'us.dea': compact((value) => sum(value.slice(2, 8), [1, 2], 10) === Number(value[8])),
  'us.npi': compact((value) => libraries.checksums().luhnChecksumValidate(`80840${value}`)),
  'us.rtn': compact((value) => sum(value, [3, 7, 1], 10) === 0),
};
