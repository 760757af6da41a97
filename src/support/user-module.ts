import { resolve } from 'node:path';

/** Loads a user's module from disk, synchronously. Node's `require` takes ES modules too. */
export function loadUserModule(file: string): unknown {
  const path = resolve(file);
  // Not an import: bundlers rewrite `createRequire`, and esbuild's usual banner declares the same name.
  const module = process.getBuiltinModule('node:module').createRequire(path)(path);
  return module?.default ?? module;
}
