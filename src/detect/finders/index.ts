import { findLocalityChains, findPostBoxes, findStreets } from '../addresses/finders.js';
import { findLabelledAddresses } from '../addresses/labelled.js';
import { findBirthDates, findDates } from '../dates/finders.js';
import { createTopicFinder } from '../names/compromise.js';
import { createNameFinder } from '../names/finder.js';
import { createLayoutFinder } from '../phones/layouts.js';
import { findNumerals } from '../phones/numerals.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { findAuthorization, findCookies } from '../secrets/headers.js';
import { findGeneratedValues, findKeys, findPasswords, findTokens } from '../secrets/labelled.js';
import { findPrivateKeys } from '../secrets/private-keys.js';
import { findUrlPasswords } from '../secrets/urls.js';

/** The searches that a pack can name with `finder`. Each is built once, and loads what it needs then or later. */
export const FINDERS = new Map<string, (settings: DetectionSettings) => Finder>([
  ['names', createNameFinder],
  ['organizations', () => createTopicFinder('organizations')],
  ['places', () => createTopicFinder('places')],
  ['streets', () => findStreets],
  ['post-boxes', () => findPostBoxes],
  ['locality-chains', () => findLocalityChains],
  ['labelled-addresses', () => findLabelledAddresses],
  ['phone-layouts', createLayoutFinder],
  ['phone-numerals', () => findNumerals],
  ['birth-dates', () => findBirthDates],
  ['dates', () => findDates],
  ['passwords', () => findPasswords],
  ['keys', () => findKeys],
  ['tokens', () => findTokens],
  ['generated-values', () => findGeneratedValues],
  ['authorization', () => findAuthorization],
  ['cookies', () => findCookies],
  ['private-keys', () => findPrivateKeys],
  ['url-passwords', () => findUrlPasswords],
]);
