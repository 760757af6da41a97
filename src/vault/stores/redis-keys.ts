export const INDEX_KEY = 'cloakroom:index';
export const SWEEP_KEY = 'cloakroom:sweep';
export const FLOOR_PATTERN = 'cloakroom:floor:{*';

export const sessionKeyOf = (key: string): string => `cloakroom:session:{${key}}`;
export const bindingKeyOf = (key: string): string => `cloakroom:binding:${key}`;
export const limitKeyOf = (name: string): string => `cloakroom:limit:${name}`;
export const probeKeyOf = (number: number): string => `cloakroom:probe:${number}`;

/** A session, its floor, and the time at which the floor ends. The braces put them in one hash slot. */
export const keysOf = (key: string): [string, string, string] => [
  sessionKeyOf(key),
  `cloakroom:floor:{${key}}`,
  `cloakroom:floor:{${key}}:end`,
];

/** The store key in any of the names that `keysOf` gives. */
export const storeKeyIn = (name: string): string => name.slice(name.indexOf('{') + 1, name.lastIndexOf('}'));
