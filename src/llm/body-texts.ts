import { ExactNumber, type Json, parseJson, RawJson, stringifyJson } from '../support/json.js';
import {
  type Media,
  mediaOfBytes,
  mediaOfList,
  mediaOfPart,
  mediaOfPossiblePart,
  mediaOfString,
  mediaOfUntypedPart,
} from './media.js';
import * as fields from './protocol-keys.js';

export type JsonObject = { [key: string]: Json | undefined };

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RawJson);
export const objectOf = (value: unknown): JsonObject => (isObject(value) ? value : {});
export const objectsOf = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isObject) : []);
export const stringOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** A place in a request or a reply that carries text. Data of the user's own shape is one body text, as JSON text. */
export interface BodyText {
  text: string;
  /** `participant` is a message's `name`, which may not hold brackets. */
  kind: 'text' | 'json' | 'participant';
  /** The name of a field that the protocol does not know, which may say what it holds. */
  field?: string | undefined;
  /** The key that it stands under, if the protocol knows it. */
  key?: string | undefined;
  /** The tool that receives it. */
  tool?: string | undefined;
  /** The argument that it is, in the call of a built-in tool. */
  argument?: string | undefined;
  /** It lies in a tool's result or a document. */
  isData?: boolean;
  set(text: string): void;
  /** As `set`, for JSON that is known to be valid, and too large to parse in one go. */
  setValid?(text: string): void;
}

type About = Pick<BodyText, 'kind' | 'field' | 'key' | 'tool'>;

/** Where data of the user's own shape stands. `mediaOf` says which of the objects in it are files. */
export interface DataPlace {
  holder: JsonObject;
  key: string;
  mediaOf: typeof mediaOfBytes;
}

/** What the provider checks when it comes back, so that neither masking nor restoring may change it. */
const isSignedBlock = ({ type, thinking }: JsonObject): boolean =>
  type === 'thinking' ? !Array.isArray(thinking) : type === 'redacted_thinking' || type === 'compaction';

export const isSignedList = (key: string, list: unknown): boolean =>
  fields.REASONING_LISTS.has(key) && objectsOf(list).some(({ signature, data }) => signature || data);

/**
 * Lists the body texts of a body in either provider's format. Whatever it does not know is a body text, so a field that a provider
 * adds later is masked rather than leaked.
 */
export class BodyTextFinder {
  readonly bodyTexts: BodyText[] = [];
  /** What was met that cannot be masked. */
  readonly media = new Set<Media>();
  /** The text of each document, in the order in which citations count them. */
  readonly documents: (BodyText | undefined)[] = [];
  /** Objects of the user's own shape that are a file, and those with a file somewhere inside. */
  readonly #files = new Set<unknown>();
  readonly #aroundFiles = new Set<unknown>();

  /** A member of the request itself. */
  field(request: JsonObject, key: string): void {
    if (fields.CONTROLS.has(key)) this.#control(request, key, key);
    else this.member(request, key);
  }

  member(holder: JsonObject, key: string, inMedia = false): this {
    this.step();
    const value = holder[key];
    const isText = typeof value === 'string';
    const isCredential = holder.type === 'mcp' && (key === 'authorization' || key === 'headers');
    const isKept =
      fields.OPAQUE.has(key) ||
      isSignedList(key, value) ||
      (isText &&
        ((inMedia && fields.PAYLOADS.has(key)) || (fields.IDENTIFIERS.has(key) && fields.IDENTIFIER.test(value))));
    const listed = holder.role && Array.isArray(value) && value.length > 0 ? mediaOfList(key, value) : undefined;

    if (key === 'name' && isText && /^(?:user|assistant|system|developer)$/.test(String(holder.role))) {
      this.#add(holder, key, { kind: 'participant' });
    } else if (isKept || isCredential) return this;
    else if (listed) this.#mediaList(value as Json[], listed);
    else if (key === fields.PROVIDER_FIELDS && isObject(value)) this.#providerFields(value);
    else if (fields.SCHEMAS.has(key) && isObject(value)) this.schema(holder, key);
    else if (key === 'arguments' || (key === 'input' && /tool_use$/.test(String(holder.type)))) {
      this.#data(holder, key, { kind: 'json', tool: stringOf(holder.name) ?? stringOf(holder.type) });
    } else if (fields.STRUCTURE.has(key)) {
      this.#structure(holder, key, inMedia, key === 'input' ? stringOf(holder.name) : undefined);
    } else {
      const about: About = { kind: isText ? 'text' : 'json', field: key.slice(-64) };
      this.#data(holder, key, about, fields.USER_DATA.has(key) ? mediaOfBytes : mediaOfPossiblePart);
    }
    return this;
  }

  object(object: JsonObject, inMedia = false): this {
    if (isSignedBlock(object)) return this;
    const media = inMedia ? undefined : mediaOfPart(object);
    if (media) this.media.add(media);
    const first = this.bodyTexts.length;
    for (const key of Object.keys(object)) this.member(object, key, inMedia || media !== undefined);

    if (fields.HOLDS_DATA.test(String(object.type)) || /^(?:tool|function)$/.test(String(object.role))) {
      for (const bodyText of this.bodyTexts.slice(first)) bodyText.isData = true;
    }
    if (object.type === 'document') this.documents.push(this.bodyTexts.slice(first).find(({ key }) => key === 'data'));
    const tool = fields.builtInToolOf(object.type);
    if (tool)
      for (const bodyText of this.bodyTexts.slice(first))
        Object.assign(bodyText, { tool, argument: bodyText.key ?? bodyText.field });
    return this;
  }

  /** Called for each member of the protocol's own objects, and for each item of its lists. */
  protected step(): void {}

  #structure(holder: JsonObject, key: string, inMedia: boolean, tool?: string, listKey = key): void {
    const value = holder[key];
    if (typeof value === 'string') this.#add(holder, key, { kind: 'text', key: listKey, tool });
    else if (value instanceof RawJson) this.#data(holder, key, { kind: 'json' });
    else if (isObject(value) && fields.OPEN_ENDED.has(listKey) && !(value.type ?? value.role)) {
      const isPart = listKey === 'content' && Array.isArray(holder);
      this.#data(holder, key, { kind: 'json' }, (object) =>
        isPart && object === value ? mediaOfUntypedPart(object) : mediaOfBytes(object),
      );
    } else if (isObject(value)) this.object(value, inMedia || key === 'audio');
    else if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        if (typeof value[index] === 'number') continue;
        this.step();
        this.#structure(value as unknown as JsonObject, String(index), inMedia, undefined, listKey);
      }
    }
  }

  /** `name` is the key of the value, or of the list that it is in. */
  #control(holder: JsonObject, key: string, name: string, isKept = name === fields.INDEX_SETTINGS): void {
    this.step();
    const value = holder[key];
    if (fields.PROMPTS_IN_CONTROLS.has(key)) this.member(holder, key);
    else if (typeof value === 'string') {
      if (!isKept && !fields.CONTROL_VALUES.has(name) && !fields.PREFIXED_ID.test(value))
        this.#add(holder, key, { kind: 'text', field: name });
    } else if (Array.isArray(value) || isObject(value)) {
      for (const inner of Object.keys(value))
        this.#control(value as JsonObject, inner, Array.isArray(value) ? name : inner.slice(-64), isKept);
    }
  }

  #providerFields(object: JsonObject): void {
    for (const [key, value] of Object.entries(object)) {
      this.step();
      if (isSignedList(key, value) || key.startsWith('thought_signature')) continue;
      this.#data(object, key, { kind: typeof value === 'string' ? 'text' : 'json', field: key.slice(-64) });
    }
  }

  /** Its strings are bytes, unless they are addresses, which may name a person. */
  #mediaList(list: Json[], media: Media): void {
    this.media.add(media);
    for (const [index, item] of list.entries()) {
      this.step();
      if (isObject(item)) this.#files.add(item);
      if (typeof item !== 'string' || !/^[\w+/=\r\n-]*$/.test(item))
        this.#data(list as unknown as JsonObject, String(index), { kind: 'text' });
    }
  }

  /** A property's name says what the model should write there, not what its description is. */
  protected schema(holder: JsonObject, key: string, isMap = false): void {
    const value = holder[key];
    if (typeof value === 'string') this.#add(holder, key, { kind: 'text' });
    if (!isObject(value) && !Array.isArray(value)) return;
    const members = value as JsonObject;
    for (const name of Object.keys(members)) {
      if (!isMap && fields.SCHEMA_VALUES.has(name)) this.#data(members, name, { kind: 'json' });
      else if (isMap || !fields.SCHEMA_SYNTAX.has(name))
        this.schema(members, name, !isMap && fields.SCHEMA_MAPS.has(name));
    }
  }

  #data(holder: JsonObject, key: string, about: About, mediaOf = mediaOfBytes): void {
    this.data({ holder, key, mediaOf }, about);
  }

  protected data({ holder, key, mediaOf }: DataPlace, about: About): void {
    this.#noteFiles(holder[key], mediaOf);
    this.#aroundMedia(holder, key, about);
  }

  /** Says whether the value is a file or holds one. */
  #noteFiles(value: Json | undefined, mediaOf: typeof mediaOfBytes): boolean {
    if (typeof value === 'string') return mediaOfString(value) !== undefined;
    if (!isObject(value) && !Array.isArray(value)) return false;
    const media = Array.isArray(value) ? undefined : mediaOf(value);
    if (media) {
      this.media.add(media);
      this.#files.add(value);
      return true;
    }
    for (const member of Object.values(value)) if (this.#noteFiles(member, mediaOf)) this.#aroundFiles.add(value);
    return this.#aroundFiles.has(value);
  }

  /** One body text for the whole value, or, if it holds files, one for each member beside them. Their bytes must not change. */
  #aroundMedia(holder: JsonObject, key: string, about: About): void {
    const value = holder[key];
    if (typeof value === 'string') this.#add(holder, key, about);
    else if (this.#files.has(value) || this.#aroundFiles.has(value)) {
      for (const name of Object.keys(value as JsonObject)) this.#besideMedia(value as JsonObject, name, about);
    } else if (value instanceof RawJson && !(value instanceof ExactNumber)) {
      this.bodyTexts.push({
        ...about,
        text: String(value),
        set: (text) => Reflect.set(holder, key, parseJson(text)),
        setValid: (text) => Reflect.set(holder, key, new RawJson(text)),
      });
    } else if (isObject(value) || Array.isArray(value)) {
      this.bodyTexts.push({
        ...about,
        text: stringifyJson(value),
        set: (text) => Reflect.set(holder, key, parseJson(text)),
      });
    }
  }

  #besideMedia(holder: JsonObject, key: string, about: About): void {
    const value = holder[key];
    if (this.#files.has(holder)) {
      if (typeof value === 'string' && (fields.PAYLOADS.has(key) || fields.FILE_SYNTAX.has(key))) return;
      if (isObject(value)) this.#files.add(value);
    }
    this.step();
    const hasFile =
      typeof value === 'string'
        ? Boolean(mediaOfString(value))
        : this.#files.has(value) || this.#aroundFiles.has(value);
    if (hasFile) this.#aroundMedia(holder, key, about);
    // The key is masked with its value, since it names the value and may be personal itself.
    const shown = hasFile ? null : value;
    const isList = Array.isArray(holder);
    this.bodyTexts.push({
      ...about,
      kind: 'json',
      text: stringifyJson(isList ? [shown] : { [key]: shown }),
      set(text) {
        const [[newKey, changed]] = Object.entries(parseJson(text) as JsonObject) as [[string, Json]];
        if (!isList && newKey !== key) Reflect.deleteProperty(holder, key);
        Reflect.set(holder, isList ? key : newKey, hasFile ? value : changed);
      },
    });
  }

  #add(holder: JsonObject, key: string, { kind, field, key: knownKey, tool }: About): void {
    const text = holder[key] as string;
    const media = mediaOfString(text);
    if (media) this.media.add(media);
    else if (text)
      this.bodyTexts.push({
        kind,
        field,
        key: knownKey,
        tool,
        text,
        set: (changed) => Reflect.set(holder, key, changed),
      });
  }
}
