import { resolve } from 'node:path';
import { readTextFile } from '../../support/text-file.js';
import { nearest } from '../../support/validate.js';
import { invalidSetting } from './invalid-setting.js';
import type { SettingsSource } from './schema.js';
import { SETTING_NAMES, STRING_FORMS, variableOf } from './string-forms.js';

export type Environment = Record<string, string | undefined>;

const PREFIX = 'CLOAKROOM_';

export const VARIABLES = [
  'CLOAKROOM_CONFIG',
  ...SETTING_NAMES.map(variableOf),
  ...SETTING_NAMES.filter((setting) => STRING_FORMS[setting].secret).map((setting) => `${variableOf(setting)}_FILE`),
];

/** Kubernetes sets these in every pod for a Service named `cloakroom`, `cloakroom-redis` and so on. */
function isServiceLink(name: string, value: string): boolean {
  return /_SERVICE_|_PORT_\d+_/.test(name) || (name.endsWith('_PORT') && /^(?:tcp|udp|sctp):\/\//.test(value));
}

function unknownVariable(name: string): Error {
  const suffixes = VARIABLES.map((variable) => variable.slice(PREFIX.length));
  const suggestion = nearest(name.slice(PREFIX.length), suffixes);
  return invalidSetting(name, `unknown setting${suggestion ? `; did you mean ${PREFIX}${suggestion}?` : ''}`);
}

/** Our variables. An empty one counts as unset, which is how Compose passes on one that it was not given. */
function ownVariables(env: Environment): Map<string, string> {
  const own = new Map<string, string>();
  for (const [name, raw] of Object.entries(env)) {
    const value = raw?.trim();
    if (!name.startsWith(PREFIX) || !value || isServiceLink(name, value)) continue;
    if (!VARIABLES.includes(name)) throw unknownVariable(name);
    own.set(name, value);
  }
  return own;
}

export function readEnvironment(env: Environment, cwd: string): SettingsSource {
  const variables = ownVariables(env);
  const values: SettingsSource['values'] = {};
  for (const setting of SETTING_NAMES) {
    const name = variableOf(setting);
    const fileName = `${name}_FILE`;
    const path = STRING_FORMS[setting].secret ? variables.get(fileName) : undefined;
    let text = variables.get(name);
    if (path !== undefined) {
      if (text !== undefined) throw invalidSetting(fileName, `set this or ${name}, not both`);
      // The path stays out of the message: it may be the secret itself, set here by mistake.
      text = readTextFile(resolve(cwd, path), (reason) => invalidSetting(fileName, reason)).trim();
      if (text === '') throw invalidSetting(fileName, 'the file is empty');
    }
    if (text !== undefined) values[setting] = STRING_FORMS[setting].parse(text);
  }
  const label = (setting: string): string => {
    const name = variableOf(setting);
    return variables.has(name) ? name : `${name}_FILE`;
  };
  return { values, label };
}
