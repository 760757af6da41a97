import { createLabelledAddressFinder } from '../addresses/labelled.js';
import { findBirthDates, findDates } from '../dates/finders.js';
import { modelFinder } from '../model/finders.js';
import { createNameFinder } from '../names/finder.js';
import { createLayoutFinder } from '../phones/layouts.js';
import { findNumerals } from '../phones/numerals.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { findAwsSecretKeys, findPrefixedKeys } from '../secrets/bare-keys.js';
import { findCallPasswords } from '../secrets/calls.js';
import { findCommandPasswords } from '../secrets/commands.js';
import { findAuthorization, findCookies } from '../secrets/headers.js';
import { findGeneratedValues, findKeys, findPasswords, findTokens } from '../secrets/labelled.js';
import { findPrivateKeys } from '../secrets/private-keys.js';
import { findAfterQualifiedNames } from '../secrets/qualified-names.js';
import { findLinkTokens, findUrlPasswords } from '../secrets/urls.js';

/** The searches that a pack can name with `finder`. Each is built once, and loads what it needs then or later. */
export const FINDERS = new Map<string, (settings: DetectionSettings) => Finder>([
  ['names', createNameFinder],
  ['organizations', modelFinder('ORGANIZATION')],
  ['places', modelFinder('LOCATION')],
  ['streets', modelFinder('STREET_ADDRESS')],
  // Packs that were written for version 0.1.0 may name these two.
  ['post-boxes', modelFinder('STREET_ADDRESS')],
  ['locality-chains', modelFinder('STREET_ADDRESS')],
  ['labelled-addresses', createLabelledAddressFinder],
  ['phone-layouts', createLayoutFinder],
  ['phone-numerals', () => findNumerals],
  ['birth-dates', () => findBirthDates],
  ['dates', () => findDates],
  ['passwords', () => findPasswords],
  ['keys', () => findKeys],
  ['tokens', () => findTokens],
  ['generated-values', () => findGeneratedValues],
  ['qualified-names', () => findAfterQualifiedNames],
  ['authorization', () => findAuthorization],
  ['cookies', () => findCookies],
  ['private-keys', () => findPrivateKeys],
  ['url-passwords', () => findUrlPasswords],
  ['link-tokens', () => findLinkTokens],
  ['prefixed-keys', () => findPrefixedKeys],
  ['aws-secret-keys', () => findAwsSecretKeys],
  ['call-passwords', () => findCallPasswords],
  ['command-passwords', () => findCommandPasswords],
]);
