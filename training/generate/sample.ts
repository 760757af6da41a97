// Prints generated texts with their spans marked.
import { fileURLToPath } from 'node:url';
import { Random } from '../random.js';
import { LANGUAGES, partsOf } from '../text/document.js';
import { Generator } from './generator.js';

const [corpora, code, count, rule] = process.argv.slice(2);
const language = LANGUAGES.find((known) => known === code);
if (!corpora || !language || !count) {
  console.error(`Usage: tsx training/generate/sample.ts CORPORA ${LANGUAGES.join('|')} COUNT [RULE]`);
  process.exit(2);
}

const modules = fileURLToPath(new URL('../data/node_modules', import.meta.url));
const generator = new Generator({ corpora, modules, random: new Random(1) });
for (let written = 0; written < Number(count); written++) {
  const parts = partsOf(generator.write(language, rule));
  const marked = parts.map(({ text, type }) => (type ? `⟦${text}|${type.slice(0, 3)}⟧` : text));
  console.log(marked.join('').replaceAll('\n', '\\n'));
}
