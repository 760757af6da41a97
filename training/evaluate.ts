import type { Tagger } from '../src/detect/names/tagger.js';
import { Tokens } from '../src/text/tokens.js';
import { type Example, textOf } from './example.js';

/** Recall counts the names that are hidden whole; precision the flagged words that are in a name. */
export function evaluate(tagger: Tagger, examples: Example[], threshold: number): string {
  let [names, hidden, flagged, right] = [0, 0, 0, 0];
  for (const example of examples) {
    const whole = textOf(example);
    const covered = new Uint8Array(whole.length);
    for (const { start, end } of tagger.find(new Tokens(whole), threshold)) covered.fill(1, start, end);
    let offset = 0;
    for (const { text, kind } of example) {
      const words = [...text.matchAll(/[\p{L}\p{N}]+/gu)].filter(([word]) => !/^(?:mrs?|ms|dr|s)$/i.test(word));
      const found = words.filter(({ index }) => covered[offset + index]).length;
      flagged += found;
      offset += text.length;
      if (kind !== 'person') continue;
      names++;
      right += found;
      if (found === words.length) hidden++;
    }
  }
  const [recall, precision] = [hidden / names, right / flagged];
  const f2 = (5 * precision * recall) / (4 * precision + recall);
  return `recall ${recall.toFixed(3)}  precision ${precision.toFixed(3)}  F2 ${f2.toFixed(3)}  (${names} names)`;
}
