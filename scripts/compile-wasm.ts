import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

const FLAGS = '-O3 --enable simd --runtime stub --noAssert --use abort='.split(' ');

/** Compiles an AssemblyScript file, unless `target` is newer: the compiler takes longer than the rest of the build. */
export function compileWasm(source: string, target: string): void {
  if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) return;
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
  execFileSync(process.execPath, [compiler, source, '--outFile', target, ...FLAGS], { stdio: 'inherit' });
}
