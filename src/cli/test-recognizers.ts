import { Engine } from '../detect/engine.js';
import { failedExamples } from '../detect/recognizers/examples.js';
import { builtInDefinitions } from '../detect/recognizers/load.js';
import { type Flags, loadSettings } from '../server/settings/load.js';

/** With paths, tests only the recognizers in them. */
export async function testRecognizers(paths: string[], flags: Flags): Promise<void> {
  const { phoneRegions, threshold, recognizers } = loadSettings(flags);
  const own = new Engine({ phoneRegions, recognizers: paths.length ? paths : recognizers }).recognizers
    .slice(builtInDefinitions().length)
    .map((recognizer) => ({ recognizer, threshold }));
  // The built-in examples are written for the default settings.
  const builtIn = paths.length ? [] : new Engine({}).recognizers.map((recognizer) => ({ recognizer }));

  let [examples, failed] = [0, 0];
  for (const { recognizer, threshold: lowest } of [...builtIn, ...own] as typeof own) {
    const { match = [], ignore = [] } = recognizer.definition.examples ?? {};
    const failures = await failedExamples(recognizer, lowest);
    if (match.length + ignore.length === 0) console.log(`none  ${recognizer.name}: it has no examples`);
    for (const failure of failures) console.log(`FAIL  ${recognizer.name}: ${failure}`);
    examples += match.length + ignore.length;
    failed += failures.length;
  }
  console.log(`${examples - failed} of ${examples} examples hold`);
  if (failed > 0) process.exitCode = 1;
}
