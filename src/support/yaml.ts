import { createRequire } from 'node:module';

/** Loaded on first use, since most starts read no YAML. */
export const yaml = (): typeof import('yaml') => createRequire(import.meta.url)('yaml');
