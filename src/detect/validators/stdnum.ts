import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Validator } from '../recognizers/recognizer.js';

// stdnum's entry point loads every country, so its modules are loaded one by one, on first use.
const require = createRequire(import.meta.url);
const ROOT = dirname(require.resolve('stdnum'));

let checksumModule: typeof import('stdnum/lib/cjs/util/checksum.js') | undefined;

export function checksums(): NonNullable<typeof checksumModule> {
  checksumModule ??= require(join(ROOT, 'util/checksum.js'));
  return checksumModule as NonNullable<typeof checksumModule>;
}

/** The validator named `country.number`, if stdnum has it. */
export function stdnumValidator(name: string): Validator | undefined {
  const file = join(ROOT, `${name.replace('.', '/')}.js`);
  if (!/^[a-z]{2}\.(?!index)\w+$/.test(name) || !existsSync(file)) return undefined;
  let module: { validate(value: string): { isValid: boolean } } | undefined;
  return (value) => {
    module ??= require(file);
    try {
      // Each validator knows only some of the separators that people write.
      const spellings = new Set([value, value.replace(/[ ./-]/g, '')]);
      return [...spellings].some((spelling) => module?.validate(spelling.toUpperCase()).isValid);
    } catch {
      // Some validators throw on characters that they do not expect.
      return false;
    }
  };
}

export function stdnumNames(): string[] {
  return readdirSync(ROOT, { recursive: true, encoding: 'utf8' }).flatMap((file) => {
    const [, country, number] = /^([a-z]{2})[\\/](?!index)(\w+)\.js$/.exec(file) ?? [];
    return number ? `${country}.${number}` : [];
  });
}
