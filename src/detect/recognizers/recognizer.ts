import type { Column } from '../../formats/pasted-table.js';
import type { Span } from '../../text/span.js';
import type { TokenizedField } from '../tokenized-field.js';
import type { Label } from './labels.js';
import type { Pattern } from './pattern.js';
import type { Match, RecognizerDefinition } from './schema.js';

export const NER_MODES = ['full', 'fast', 'off'] as const;

/** The settings that validators and finders are built from. */
export interface DetectionSettings {
  ner: (typeof NER_MODES)[number];
  /** Only if the operator chose some. */
  phoneRegions: readonly string[] | undefined;
}

/** What the shared pass over a text saw for one recognizer. Each list is in the order of the text. */
export interface Cues {
  /** Where its trigger fired. */
  triggers: Span[];
  /** Where its context words are. */
  context: Span[];
  /** Whether the field's name holds one of its context words. */
  fieldIsContext: boolean;
  labels: Label[];
  /** The columns of pasted tables that one of its labels heads. */
  columns?: Set<Column>;
  /** Offsets that follow one of its `notAfter` words. */
  barred: Set<number> | undefined;
}

/** True or false; or, if only the start of the value is valid, that part's length. */
export type Validator = (value: string) => boolean | number;

/** Code that finds spans of `tokenized.text`. Matches that score below `threshold` are dropped, so it may skip them. */
export type Finder = (tokenized: TokenizedField, cues: Cues, threshold: number) => Iterable<Match>;

/** A definition made ready to run. */
export interface Recognizer {
  definition: RecognizerDefinition;
  name: string;
  type: string;
  score: number;
  wholeWords: boolean;
  /** Whether it came with a request, and so may not take unlimited time. */
  inline: boolean;
  patterns: { pattern: Pattern; score: number }[];
  validator: Validator | undefined;
  finders: Finder[];
}
