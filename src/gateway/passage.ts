import type { Entity } from '../detect/entity.js';
import { isOrdinaryWord } from '../detect/names/ordinary-words.js';
import type { Piece } from '../detect/text/scan.js';
import { partsOf } from '../formats/json-splitter.js';
import { fitted, type Part, partOf } from '../formats/part.js';
import type { PartList } from '../formats/part-list.js';
import { readStringBody } from '../json-reader.js';
import { checkLimit } from '../limits.js';
import type { Edit } from '../mask/edits.js';
import type { Masker } from '../mask/mask.js';
import { isDue, type Work } from '../work.js';
import { withoutMargins } from './lines.js';
import type { Slot } from './slots.js';
import { SourceMasker } from './source-masker.js';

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

/** One slot of a request, cut into the parts that are examined. */
export class Passage {
  readonly slot: Slot;
  readonly origin: Origin;
  readonly isFromModel: boolean;
  #parts: PartList | undefined;

  constructor(slot: Slot, origin: Origin) {
    this.origin = origin;
    this.slot = slot;
    this.isFromModel = origin === 'model';
  }

  /** Visits what detection reads of each part. */
  *eachPiece(visit: (piece: Piece) => void): Work<void> {
    if (this.slot.kind === 'participant') return visit(partOf('text', 0, this.slot.text.replaceAll('_', ' ')));
    this.#parts ??= yield* partsOf(this.slot, checkLimit);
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
    if (this.slot.kind === 'participant') return this.#participantEdits(found.entities[0]?.[0], masker);
    const parts = this.#parts ?? (yield* partsOf(this.slot, checkLimit));
    // The passage may be kept until the reply ends, and its parts are not needed for that.
    this.#parts = undefined;
    const source = new SourceMasker(this.slot, this.isFromModel, masker);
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
    const { text } = this.slot;
    const words = text.match(/\p{Lu}?\p{Ll}+|\p{L}+/gu) ?? [];
    if (!found && (!masker.masks('PERSON') || words.every((word) => isOrdinaryWord(word.toLowerCase())))) return [];
    const whole = { type: found?.type ?? 'PERSON', start: 0, end: text.length, score: 1, recognizer: 'participant' };
    return masker.edits(text, [whole], 'text').map((edit) => ({ ...edit, text: edit.text.replace(/[^\w-]/g, '') }));
  }
}
