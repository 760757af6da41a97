import libraries from '../../support/libraries.cjs';
import { readTextFile } from '../../support/text-file.js';
import { fieldName } from '../../support/validate.js';
import { invalidSetting } from './invalid-setting.js';
import type { SettingsSource } from './schema.js';

function parseYaml(text: string, path: string): unknown {
  const document = libraries.yaml().parseDocument(text, { logLevel: 'error' });
  // The parser's own message quotes the line, which may hold a secret.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const kind = fault.code.toLowerCase().replaceAll('_', ' ');
    throw invalidSetting(`${path}:${fault.linePos?.[0].line ?? 1}`, `not valid YAML (${kind})`);
  }
  try {
    return document.toJS();
  } catch {
    throw invalidSetting(path, 'not valid YAML (bad alias); put quotes around a value that starts with *');
  }
}

/** `name` is the flag or variable that asked for the file. */
export function readSettingsFile(path: string, name: string): SettingsSource {
  const text = readTextFile(path, (reason) => invalidSetting(name, reason));
  const content = parseYaml(text.replace(/\r(?!\n)/g, '\n'), path) ?? {};
  if (typeof content !== 'object' || Array.isArray(content)) {
    throw invalidSetting(path, 'expected lines of the form "name: value"');
  }
  return { values: { ...content }, label: (setting) => `${path}: ${fieldName([setting])}` };
}
