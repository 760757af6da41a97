// Removes the files in dist/ whose source is gone. Emptying the folder instead would break whatever is running from it.
import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';

function hasSource(built: string): boolean {
  const source = relative('dist', built).replace(/\.(?:d\.(c?)ts|(c?)js)$/, '.$1$2ts');
  return existsSync(source.startsWith('playground') ? source : join('src', source));
}

function prune(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) prune(path);
    else if (!hasSource(path)) rmSync(path);
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

prune('dist');
