import { getCountries, getExampleNumber, isPossiblePhoneNumber, isValidPhoneNumber } from 'libphonenumber-js/max';
import examples from 'libphonenumber-js/mobile/examples';
import { expect, test } from 'vitest';
import { hasPossibleLength, isValidFrom } from '../../src/detect/validators/numbering-plans.js';

/** The number, and others that differ from it in one of their first digits or in length. */
function near(digits: string): string[] {
  const changed = [0, 1, 2, 3].flatMap((at) =>
    [...'01479'].map((digit) => digits.slice(0, at) + digit + digits.slice(at + 1)),
  );
  return [...changed, digits.slice(0, -1), digits.slice(0, -2), `${digits}7`, `${digits}35`];
}

const numbers = getCountries().flatMap((region) => {
  const example = getExampleNumber(region, examples);
  return example ? near(example.nationalNumber).map((digits) => ({ region, example, digits })) : [];
});

test('agrees with libphonenumber-js on which dialled numbers are valid, in every region', () => {
  const settled = numbers
    .flatMap(({ region, example, digits }) => [
      ...[digits, `0${digits}`, `000${digits}`].map((dialled) => ({ region, dialled })),
      { region: 'GB' as const, dialled: `00${example.countryCallingCode}${digits}` },
    ])
    .map((number) => ({ ...number, verdict: isValidFrom(number.region, number.dialled) }))
    .filter(({ verdict }) => verdict !== undefined);
  expect(settled.length).toBeGreaterThan(numbers.length);
  expect(settled.filter(({ region, dialled, verdict }) => verdict !== isValidPhoneNumber(dialled, region))).toEqual([]);
});

test('agrees with libphonenumber-js on which international numbers have a possible length', () => {
  const settled = numbers
    .map(({ example, digits }) => example.countryCallingCode + digits)
    .filter((digits) => hasPossibleLength(digits) !== undefined);
  expect(settled.length).toBeGreaterThan(numbers.length / 2);
  expect(settled.filter((digits) => hasPossibleLength(digits) !== isPossiblePhoneNumber(`+${digits}`))).toEqual([]);
});
