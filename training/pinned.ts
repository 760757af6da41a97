import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

/** The project's `node_modules`, once each package there proves to be the version in its lock file. */
export function pinnedModules(project: URL, packages: readonly string[]): string {
  const folder = fileURLToPath(project);
  const locked = readJson(join(folder, 'package-lock.json')).packages;
  for (const name of packages) {
    const manifest = join(folder, 'node_modules', name, 'package.json');
    if (!existsSync(manifest) || readJson(manifest).version !== locked[`node_modules/${name}`]?.version)
      throw new Error(`Training needs the locked version of ${name}: run "npm ci" in ${folder}`);
  }
  return join(folder, 'node_modules');
}
