import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createOpenApi } from '../src/server/openapi.js';
import { ROUTES } from '../src/server/routes.js';

// What stands in these snapshots is promised to users. Add to them with `vitest -u`; never take away.
const snapshot = (value) => `${JSON.stringify(value, null, 1)}\n`;
const printedBy = (...args) => execFileSync(process.execPath, args).toString();

test('the exports are as released, by `require` as by `import`', async () => {
  const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
    ([, { types }]) => types,
  );
  const surface = entries.map(([path, { types }]) => {
    const name = `cloakroom${path.slice(1)}`;
    const values = printedBy('-p', `Object.keys(require('${name}')).join()`).trim();
    expect(printedBy('-e', `import('${name}').then((all) => console.log(Object.keys(all).join()))`).trim()).toBe(
      values,
    );
    // Which file a name comes from is not promised.
    const declarations = readFileSync(types, 'utf8')
      .match(/^export .*?(?= from '|$)/gm)
      .flatMap((line) => {
        const [, keyword, list] = /^export (type )?\{(.*)\}$/.exec(line) ?? [];
        return list?.match(/(?:type )?\w+/g).map((item) => (keyword ?? '') + item) ?? line;
      });
    return { name, values: values.split(','), declarations: declarations.sort() };
  });
  await expect(snapshot(surface)).toMatchFileSnapshot('fixtures/exports.json');
});

test('the OpenAPI document is as released', async () => {
  const { info: _, ...document } = createOpenApi(ROUTES);
  await expect(snapshot(document)).toMatchFileSnapshot('fixtures/openapi.json');
});
