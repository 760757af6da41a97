import { createLabelledAddressFinder } from '../addresses/labelled.js';
import { findBirthDates, findDates } from '../dates/finders.js';
import { findAccountNames } from '../embedded/account-names.js';
import { findNamesInDevices } from '../embedded/device-names.js';
import { findNamesInFiles } from '../embedded/file-names.js';
import { findProfileLinks } from '../embedded/profile-links.js';
import { findNamesOnTickets } from '../embedded/tickets.js';
import { modelFinder } from '../model/finders.js';
import { createNameFinder } from '../names/finder.js';
import { createLayoutFinder } from '../phones/layouts.js';
import { createListFinder } from '../phones/lists.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { findAwsSecretKeys, findPrefixedKeys } from '../secrets/bare-keys.js';
import { findCallPasswords } from '../secrets/calls.js';
import { findCommandPasswords } from '../secrets/commands.js';
import { findAuthorization, findCookies } from '../secrets/headers.js';
import { findGeneratedValues, findKeys, findPasswords, findTokens } from '../secrets/labelled.js';
import { findPrivateKeys } from '../secrets/private-keys.js';
import { findAfterQualifiedNames } from '../secrets/qualified-names.js';
import { findLinkTokens, findUrlPasswords } from '../secrets/urls.js';
import { findSpelledNames } from '../spelled/names.js';
import { findSpelledCards, findSpokenNumbers } from '../spelled/unlabelled.js';
import { besideCards } from './card-details.js';
import { findCoordinates } from './coordinates.js';

/** For a search that goes by the lists of names. With `ner: off`, only a label or a format shows a name. */
const unlessNerIsOff =
  (finder: Finder) =>
  ({ ner }: DetectionSettings): Finder =>
    ner === 'off' ? () => [] : finder;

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
  ['phone-lists', createListFinder],
  ['spoken-numbers', () => findSpokenNumbers],
  ['spelled-cards', () => findSpelledCards],
  ['expiries-beside-cards', () => besideCards('expiry')],
  ['codes-beside-cards', () => besideCards('code')],
  ['coordinates', () => findCoordinates],
  ['account-names', () => findAccountNames],
  ['profile-links', () => findProfileLinks],
  ['names-in-files', unlessNerIsOff(findNamesInFiles)],
  ['names-in-devices', unlessNerIsOff(findNamesInDevices)],
  ['names-on-tickets', () => findNamesOnTickets],
  ['spelled-names', unlessNerIsOff(findSpelledNames)],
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
