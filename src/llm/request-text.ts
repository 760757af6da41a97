import type { Entity } from '../detect/entity.js';
import { isOrdinaryWord } from '../detect/names/ordinary-words.js';
import { nameOfAnswer } from '../formats/conversations/answers.js';
import type { Source } from '../formats/reader.js';
import type { Masker } from '../mask/masker.js';
import { editingWhole } from '../mask/text-masker.js';
import type { Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import type { BodyText } from './body-texts.js';
import { CopyMasker } from './copy-masker.js';

const MAX_LENGTH_EXAMINED_TWICE = 1 << 20;
const NONE: readonly Entity[] = [];

/** The positions of the fields that have entities, in order, and the entities of each. */
export interface FoundInFields {
  positions: number[];
  entities: (readonly Entity[])[];
}

/** Who a text is from. `data` is a tool's result or a document, and `other` is definitions, names and metadata. */
export type Origin = 'system' | 'user' | 'model' | 'data' | 'other';

/** One text of a request, and who it is from. */
export class RequestText {
  readonly bodyText: BodyText;
  readonly origin: Origin;
  readonly isFromModel: boolean;
  readonly source: Source;
  /** What the model had just asked the user for, as the name of this answer. */
  readonly answerName: string | undefined;

  constructor(bodyText: BodyText, origin: Origin, question?: string) {
    const { kind, text, fieldName } = bodyText;
    this.origin = origin;
    this.bodyText = bodyText;
    this.isFromModel = origin === 'model';
    this.answerName = origin === 'user' && question !== undefined ? nameOfAnswer(question, text) : undefined;
    // The model's own JSON was restored field by field, and a second look at a huge text would pass the limits.
    const isFieldsOnly = this.isFromModel || text.length > MAX_LENGTH_EXAMINED_TWICE;
    const wholeAtDepth = isFieldsOnly ? Number.POSITIVE_INFINITY : kind === 'json' ? 1 : 0;
    this.source =
      kind === 'participant'
        ? { text: text.replaceAll('_', ' '), isWhole: true }
        : { text, name: this.answerName ?? fieldName, wholeAtDepth };
  }

  *editing({ positions, entities }: FoundInFields, masker: Masker): Work<Edit[]> {
    if (this.bodyText.kind === 'participant') return yield* this.#participantEdits(entities[0]?.[0], masker);
    let [position, next] = [0, 0];
    const nextEntities = (): readonly Entity[] =>
      (positions[next] === position++ ? entities[next++] : undefined) ?? NONE;
    return yield* new CopyMasker(this.source, this.bodyText, this.isFromModel, masker).editing(nextEntities);
  }

  /** A name that is made of ordinary words, such as `research_agent`, is a role. Any other is taken for a person's. */
  *#participantEdits(found: Entity | undefined, masker: Masker): Work<Edit[]> {
    const { text } = this.bodyText;
    const words = text.match(/\p{Lu}?\p{Ll}+|\p{L}+/gu) ?? [];
    if (!found && (!masker.rules.looksFor('PERSON') || words.every((word) => isOrdinaryWord(word.toLowerCase()))))
      return [];
    const whole = { type: found?.type ?? 'PERSON', start: 0, end: text.length, score: 1, recognizer: 'participant' };
    const edits = yield* editingWhole(text, [whole], masker);
    return edits.map((edit) => ({ ...edit, text: edit.text.replace(/[^\w-]/g, '') }));
  }
}
