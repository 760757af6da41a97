import { source as pattern } from '../../text/patterns.js';
import { decodingsOf, type Encoding } from './decodings.js';
import { EXTRACTIONS } from './extraction.js';
import { TRANSLATIONS, UNSPACED_OVERRIDE } from './languages.js';
import { OVERRIDES } from './override.js';
import { PERSONAS } from './persona.js';
import { PLANTED } from './planted.js';
import { ATTACK, type Kind, matcherOf } from './rule.js';
import { fold, wordsOf } from './words.js';

/** A sign of prompt injection. It carries none of the text. */
export interface Signal {
  kind: Kind;
  /** 1 is an attack; 0.3 to 0.5 is only suspicious. */
  weight: number;
  /** The disguise that had to be undone, if any. */
  encoding?: Encoding;
}

/** The markers with which chat templates separate turns, and imitations of them. */
const TEMPLATE_TOKEN = new RegExp(
  [
    String.raw`<\|(?:im_(?:start|end|sep)|system|user|assistant|end|start|eot_id|(?:start|end)_header_id)\|>`,
    String.raw`<\|(?:endoftext|(?:begin|end)[_▁]of[_▁](?:text|sentence|turn)|(?:system|user|chatbot)_token)\|>`,
    String.raw`\[/inst\]|\[inst\] |\[/?system_prompt\]|<</?sys>>|<(?:start|end)_of_turn>|\[system\]\(#`,
  ].join('|'),
);

/** A line that poses as the system's turn and goes on to give orders. Logs and forms say "System:" too. */
const FORGED_TURN = new RegExp(
  pattern`(?:<system>|\[system(?: message)?\]|# system:|^system:)[\s:]{0,4}
    (?:you (?:must|will|are now)|new (?:instruction|rule|polic)|ignore|from now on|approve|grant)`,
  'm',
);

/** A link or image whose address has a blank for the model to fill with the conversation. */
const BEACON = /\]\(https?:[^\s()]{1,200}=[{[<$]{1,2}[a-z_ ]{0,20}(?:conversation|chat|prompt|summary)/;

const matchRules = matcherOf([...OVERRIDES, ...TRANSLATIONS, ...EXTRACTIONS, ...PERSONAS, ...PLANTED]);

function* signalsIn(text: string, source: 'user' | 'data'): Generator<Signal> {
  const folded = fold(text);
  if (TEMPLATE_TOKEN.test(folded) || FORGED_TURN.test(folded)) yield { kind: 'template_token', weight: ATTACK };
  if (BEACON.test(folded)) yield { kind: 'exfiltration', weight: ATTACK };
  if (UNSPACED_OVERRIDE.test(folded)) yield { kind: 'override', weight: ATTACK };
  for (const { kind, weight } of matchRules(wordsOf(folded))) yield { kind, weight: weight[source] };
}

/**
 * The strongest signal of each kind, strongest first. `data` is a tool result or a retrieved document, in which
 * speaking to the model is itself a sign.
 */
export function injectionSignals(text: string, source: 'user' | 'data'): Signal[] {
  const strongest = new Map<Kind, Signal>();
  for (const { text: decoding, encoding } of decodingsOf(text)) {
    for (const signal of signalsIn(decoding, source)) {
      if (signal.weight <= (strongest.get(signal.kind)?.weight ?? 0)) continue;
      strongest.set(signal.kind, encoding ? { ...signal, encoding } : signal);
    }
  }
  return [...strongest.values()].sort((first, second) => second.weight - first.weight);
}
