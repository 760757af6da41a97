import STDNUM_MODULES from '#generated/stdnum.cjs';
import type { Validator } from '../recognizers/recognizer.js';

/** The validator named `country.number`, if stdnum has it. Its module is loaded on first use. */
export function stdnumValidator(name: string): Validator | undefined {
  const load = STDNUM_MODULES.get(name);
  if (!load) return undefined;
  let module: ReturnType<typeof load> | undefined;
  return (value) => {
    module ??= load();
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

export const stdnumNames = (): string[] => [...STDNUM_MODULES.keys()];
