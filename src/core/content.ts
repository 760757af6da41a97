import type { Entity } from '../detect/entity.js';
import type { Search } from '../detect/search.js';
import type { Found, NextEntities } from '../detect/source-entities.js';
import { Document } from '../formats/document.js';
import { type JsonPath, transformingJson } from '../formats/json-value.js';
import type { Source } from '../formats/reader.js';
import type { Json } from '../support/json.js';
import { isDue, mapped, type Work } from '../support/work.js';
import { applyingEdits, type Edit } from '../text/edits.js';
import { extended, pointerSpeller } from './json-pointer.js';

/** Gives the edits of one text, each with the entity to report. `isString`: the text is a string or key of `json`. */
type Editor<Reported> = (
  source: Source,
  next: NextEntities,
  isString: boolean,
) => Work<(Edit & { entity: Reported })[]>;

interface Edited<Reported> {
  text: string;
  entities: Reported[];
}

type WithPath<Reported> = Reported & { path?: string; inKey?: boolean };

function* keeping(work: Work<void>, kept: string): Work<string> {
  yield* work;
  return kept;
}

/** A call's `text` or `json`, read into a document, and put together again once its entities are known. */
export class Content {
  readonly document: Document;
  /** A JSON value is a copy, so it is the same when it is walked again. */
  readonly #given: { source: Source } | { json: Json };

  private constructor(document: Document, given: { source: Source } | { json: Json }) {
    this.document = document;
    this.#given = given;
  }

  static *of({ text, json }: { text?: string | undefined; json?: unknown }, search: Search): Work<Content> {
    const document = new Document(search.reader);
    if (text !== undefined) {
      const source = { text, isWhole: search.needsWholeText };
      return new Content(yield* document.adding([source]), { source });
    }
    const copy = yield* transformingJson(json, (field) => {
      const work = document.add(field);
      return work && keeping(work, field.text);
    });
    return new Content(document, { json: copy });
  }

  *rewrite<Reported extends object>(
    found: Found,
    editor: Editor<Reported>,
  ): Work<({ text: string } | { json: Json }) & { entities: WithPath<Reported>[] }> {
    const { order, reader } = this.document;
    let position = 0;
    const next = (): readonly Entity[] => found[order.at(position++)] as readonly Entity[];
    function* edit(source: Source, isString: boolean): Work<Edited<Reported>> {
      const edits = yield* editor(source, next, isString);
      if (edits.length === 0) return { text: source.text, entities: [] };
      return { text: yield* applyingEdits(source.text, edits), entities: yield* mapped(edits, ({ entity }) => entity) };
    }
    if ('source' in this.#given) return yield* edit(this.#given.source, false);

    /** What became of each plain field, so that a repeat costs nothing. Null if it stayed as it was. */
    const known = new Array<Edited<Reported> | null>(found.length);
    const pointerTo = pointerSpeller();
    const entities: WithPath<Reported>[] = [];
    function* change(source: Source, path: JsonPath, index: number | undefined): Work<string> {
      const earlier = index === undefined ? undefined : known[index];
      if (earlier) position++;
      const edited = earlier ?? (yield* edit(source, true));
      if (index !== undefined) known[index] = edited.entities.length > 0 ? edited : null;
      if (edited.entities.length === 0) return edited.text;
      const pointer = pointerTo(path);
      const where = source.role === 'key' ? { path: extended(pointer, edited.text), inKey: true } : { path: pointer };
      for (const entity of edited.entities) {
        entities.push(Object.assign({}, entity, where));
        if (isDue()) yield;
      }
      return edited.text;
    }
    const json = yield* transformingJson(this.#given.json, (source, path) => {
      const index = reader.isPlain(source) ? order.at(position) : undefined;
      const isUnchanged =
        index !== undefined && (known[index] === null || (source.role === 'number' && !found[index]?.length));
      if (!isUnchanged) return change(source, path, index);
      position++;
      return undefined;
    });
    return { json, entities };
  }
}
