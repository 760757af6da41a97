import type { Entity } from '../detect/entity.js';
import { isOrdinaryWord } from '../detect/names/ordinary-words.js';
import { blockOf } from '../formats/json-splitter.js';
import { type Block, fitted, type Part, partOf } from '../formats/part.js';
import type { Edit } from '../mask/edits.js';
import type { Masker } from '../mask/mask.js';
import { finish } from '../work.js';
import { withoutMargins } from './lines.js';
import type { Slot } from './slots.js';
import { SourceMasker } from './source-masker.js';

/** A JSON string without its escapes, so that a value is the same in a tool's arguments as in prose. */
function decoded(part: Part): Part {
  if (part.kind !== 'string' || !part.body.includes('\\')) return part;
  let text = part.body;
  try {
    for (let level = 0; level < part.depth; level++) text = JSON.parse(`"${text}"`);
  } catch {
    return part;
  }
  return { ...part, kind: 'cell', text, body: text, isEscaped: false };
}

/** Who a text is from. `other` is what nobody said: definitions, names and metadata. */
export type Origin = 'system' | 'user' | 'model' | 'data' | 'other';

/** One slot of a request, cut into the parts that are examined. */
export class Passage {
  readonly slot: Slot;
  readonly origin: Origin;
  readonly isFromModel: boolean;
  #block: Block | undefined;

  constructor(slot: Slot, origin: Origin) {
    this.origin = origin;
    this.slot = slot;
    this.isFromModel = origin === 'model';
  }

  get parts(): Part[] {
    const { text, field, kind } = this.slot;
    this.#block ??=
      kind === 'participant'
        ? { source: text, parts: [{ ...partOf('text', 0, text), text: text.replaceAll('_', ' ') }] }
        : { source: text, parts: blockOf({ text, field }).parts.map((part) => this.#forDetection(decoded(part))) };
    return this.#block.parts;
  }

  /** `found` holds the entities of each part. */
  edits(found: readonly (readonly Entity[])[], masker: Masker): Edit[] {
    if (this.slot.kind === 'participant') return this.#participantEdits(found[0]?.[0], masker);
    const source = new SourceMasker(this.slot, this.isFromModel, masker);
    for (const [index, part] of this.parts.entries()) finish(source.locate(part, fitted(part, found[index] ?? [])));
    return finish(source.edits());
  }

  /** What the model wrote is searched for restored values letter for letter, so it must stay as it is. */
  #forDetection(part: Part): Part {
    const text = this.isFromModel ? part.text : finish(withoutMargins(part.text));
    return text === part.text ? part : { ...part, text };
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
