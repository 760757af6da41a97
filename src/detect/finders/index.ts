import { createLocalityChainFinder, createPostBoxFinder, createStreetFinder } from '../addresses/finders.js';
import { createLabelledAddressFinder } from '../addresses/labelled.js';
import { createBirthDateFinder, createDateFinder } from '../dates/finders.js';
import { createNameFinder } from '../names/finder.js';
import { createTopicFinder } from '../names/topics.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { createAuthorizationFinder, createCookieFinder } from '../secrets/headers.js';
import {
  createGeneratedValueFinder,
  createKeyFinder,
  createPasswordFinder,
  createTokenFinder,
} from '../secrets/labelled.js';
import { createPrivateKeyFinder } from '../secrets/private-keys.js';
import { createUrlPasswordFinder } from '../secrets/urls.js';

/** The searches that a pack can name with `finder`. Each is built once, and loads what it needs then or later. */
export const FINDERS = new Map<string, (settings: DetectionSettings) => Finder>([
  ['names', createNameFinder],
  ['organizations', () => createTopicFinder('organizations')],
  ['places', () => createTopicFinder('places')],
  ['streets', createStreetFinder],
  ['post-boxes', createPostBoxFinder],
  ['locality-chains', createLocalityChainFinder],
  ['labelled-addresses', createLabelledAddressFinder],
  ['birth-dates', createBirthDateFinder],
  ['dates', createDateFinder],
  ['passwords', createPasswordFinder],
  ['keys', createKeyFinder],
  ['tokens', createTokenFinder],
  ['generated-values', createGeneratedValueFinder],
  ['authorization', createAuthorizationFinder],
  ['cookies', createCookieFinder],
  ['private-keys', createPrivateKeyFinder],
  ['url-passwords', createUrlPasswordFinder],
]);
