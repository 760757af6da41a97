import type { Entity } from '../detect/entity.js';
import { isOrdinaryWord } from '../detect/names/ordinary-words.js';
import type { Piece } from '../detect/tokenized-field.js';
import { partsOf } from '../formats/json-splitter.js';
import { fitted, type Part, partOf } from '../formats/part.js';
import type { PartList } from '../formats/part-list.js';
import type { Masker } from '../mask/masker.js';
import { readStringBody } from '../support/json-parser.js';
import { checkLimit } from '../support/limits.js';
import { isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import type { BodyText } from './body-texts.js';
import { SourceMasker } from './source-masker.js';
import { withoutMargins } from './value-lines.js';

const NONE: readonly Entity[] = [];

const hasEscapes = ({ kind, body }: Part): boolean => kind === 'string' && body.includes('\\');

/** A JSON string without its escapes, so that a value is the same in a tool's arguments as in prose. */
function* decoded(part: Part): Work<Part> {
  let text = part.body;
  for (let level = 0; level < part.depth; level++) {
    const read = yield* readStringBody(text, 0);
    if (read.end < text.length) return part;
    text = read.text;
  }
  return { ...part, kind: 'cell', text, body: text, isEscaped: false };
}

/** The parts that have entities, in order, and the entities of each. */
export interface FoundInParts {
  parts: number[];
  entities: (readonly Entity[])[];
}

/** Who a text is from. `other` is what nobody said: definitions, names and metadata. */
export type Origin = 'system' | 'user' | 'model' | 'data' | 'other';

/** One body text of a request, cut into the parts that are examined. */
export class RequestText {
  readonly bodyText: BodyText;
  readonly origin: Origin;
  readonly isFromModel: boolean;
  #parts: PartList | undefined;

  constructor(bodyText: BodyText, origin: Origin) {
    this.origin = origin;
    this.bodyText = bodyText;
    this.isFromModel = origin === 'model';
  }

  /** Visits what detection reads of each part. */
  *eachPiece(visit: (piece: Piece) => void): Work<void> {
    if (this.bodyText.kind === 'participant') return visit(partOf('text', 0, this.bodyText.text.replaceAll('_', ' ')));
    this.#parts ??= yield* partsOf(this.bodyText, checkLimit);
    for (let index = 0; index < this.#parts.length; index++) {
      const written = this.#parts.at(index);
      const part = hasEscapes(written) ? yield* decoded(written) : written;
      // What the model wrote is searched for restored values letter for letter, so it must stay as it is.
      const mayHaveMargins = !this.isFromModel && part.text.includes('\n');
      visit(mayHaveMargins ? { ...part, text: yield* withoutMargins(part.text) } : part);
      if (isDue(part.text.length)) yield;
    }
  }

  *editing(found: FoundInParts, masker: Masker): Work<Edit[]> {
    if (this.bodyText.kind === 'participant') return this.#participantEdits(found.entities[0]?.[0], masker);
    const parts = this.#parts ?? (yield* partsOf(this.bodyText, checkLimit));
    // The request text may be kept until the reply ends, and its parts are not needed for that.
    this.#parts = undefined;
    const source = new SourceMasker(this.bodyText, this.isFromModel, masker);
    for (let [index, next] = [0, 0]; index < parts.length; index++) {
      const written = parts.at(index);
      const part = hasEscapes(written) ? yield* decoded(written) : written;
      const entities = found.parts[next] === index ? found.entities[next++] : undefined;
      yield* source.locate(part, fitted(part, entities ?? NONE));
      if (isDue()) yield;
    }
    return yield* source.edits();
  }

  /** A name that is made of ordinary words, such as `research_agent`, is a role. Any other is taken for a person's. */
  #participantEdits(found: Entity | undefined, masker: Masker): Edit[] {
    const { text } = this.bodyText;
    const words = text.match(/\p{Lu}?\p{Ll}+|\p{L}+/gu) ?? [];
    if (!found && (!masker.masks('PERSON') || words.every((word) => isOrdinaryWord(word.toLowerCase())))) return [];
    const whole = { type: found?.type ?? 'PERSON', start: 0, end: text.length, score: 1, recognizer: 'participant' };
    return masker.edits(text, [whole], 'text').map((edit) => ({ ...edit, text: edit.text.replace(/[^\w-]/g, '') }));
  }
}
