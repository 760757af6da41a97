import { ExactNumber, type Json, parseJson, stringifyJson } from '../json.js';

export type JsonObject = { [key: string]: Json | undefined };

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);
export const objectOf = (value: unknown): JsonObject => (isObject(value) ? value : {});
export const objectsOf = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isObject) : []);
export const stringOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export const MEDIA = ['images', 'audio', 'files', 'tokens'] as const;
export type Media = (typeof MEDIA)[number];

/** A place in a request or a reply that carries text. Data of the user's own shape is one slot, as JSON text. */
export interface Slot {
  text: string;
  /** `participant` is a message's `name`, which may not hold brackets. */
  kind: 'text' | 'json' | 'participant';
  /** The name of a field that the protocol does not know, which may say what it holds. */
  field?: string | undefined;
  /** The tool that receives it. */
  tool?: string | undefined;
  /** It lies in a tool's result or a document. */
  isData?: boolean;
  set(text: string): void;
}

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

// These hold only in the protocol's own objects. Under any other key, `id` and `name` are the user's data.
const OPAQUE = words(`
  model conversation container file_ids vector_store_ids caller signature fingerprint obfuscation encrypted_content
  encrypted_index encrypted_stdout extra_content cache_control prompt_cache_breakpoint logit_bias logprobs usage include
  modalities mcp_servers server_url allowed_domains blocked_domains`);
/** Kept while the value is one word, as the protocol's ids and settings are. */
const IDENTIFIERS = words(`
  id type role object status name namespace toolset_name tool_name server_name server_label phase detail call_id
  tool_call_id tool_use_id item_id approval_request_id previous_response_id container_id file_id system_fingerprint
  media_type service_tier encoding_format finish_reason stop_reason voice timezone country region city effort
  reasoning_effort verbosity truncation search_context_size prompt_cache_retention inference_geo environment syntax`);
const IDENTIFIER = /^[\w.:/+|=-]*$/;
const KEPT_BLOCKS = words('thinking redacted_thinking compaction');
const STRUCTURE = words(`
  messages message system instructions input output outputs content text refusal summary part item response choices delta
  content_block tools functions tool_calls function function_call custom tool_choice allowed_tools response_format
  json_schema format grammar output_config output_format prediction prompt source citations citation annotations annotation
  url_citation action actions operation results image_url input_audio file audio reasoning reasoning_details error data
  web_search_options user_location approximate filters
  context_management edits tool_references pending_safety_checks acknowledged_safety_checks stop stop_details description`);
const SCHEMAS = words('parameters input_schema output_schema schema');
const SCHEMA_MAPS = words('properties patternProperties $defs definitions');
const SCHEMA_SYNTAX = words('type required format $ref $schema $id propertyOrdering');
const SCHEMA_VALUES = words('const default enum examples example');
/** Under these, an object that does not say what it is is the user's own. */
const OPEN_ENDED = words('content output outputs data results item part summary error description message');
const HOLDS_DATA = /^(?:document|search_result|\w*tool_result|\w+_output)$/;
const PAYLOADS = words('data file_data result partial_image_b64');
const DATA_URL = /^data:(\w+)[^,]{0,100};base64,/;

function mediaOf({ type, source, result }: JsonObject): Media | undefined {
  if (typeof type !== 'string') return undefined;
  if (type === 'document') return /^(?:text|content)$/.test(String(objectOf(source).type)) ? undefined : 'files';
  if (/^(?:(?:input_)?image(?:_url|_file)?|computer_screenshot)$/.test(type)) return 'images';
  if (type === 'image_generation_call') return result ? 'images' : undefined;
  if (/^(?:input_)?audio(?:_url)?$/.test(type)) return 'audio';
  return /^(?:(?:input_)?(?:file|video)(?:_url)?|container_upload)$/.test(type) ? 'files' : undefined;
}

/**
 * Lists the slots of a body in either provider's format. Whatever it does not know is a slot, so a field that a provider
 * adds later is masked rather than leaked.
 */
export class SlotFinder {
  readonly slots: Slot[] = [];
  /** What was met that cannot be masked. */
  readonly media = new Set<Media>();

  member(holder: JsonObject, key: string, inMedia = false): this {
    const value = holder[key];
    const isKept = OPAQUE.has(key) || (IDENTIFIERS.has(key) && typeof value === 'string' && IDENTIFIER.test(value));
    const isCredential = holder.type === 'mcp' && (key === 'authorization' || key === 'headers');
    if (
      key === 'name' &&
      typeof value === 'string' &&
      /^(?:user|assistant|system|developer)$/.test(String(holder.role))
    ) {
      this.#add(holder, key, { kind: 'participant' });
    } else if (isKept || isCredential || (inMedia && PAYLOADS.has(key) && typeof value === 'string')) return this;
    else if (SCHEMAS.has(key) && isObject(value)) this.#schema(holder, key);
    else if (key === 'arguments' || (key === 'input' && /tool_use$/.test(String(holder.type)))) {
      this.#data(holder, key, { kind: 'json', tool: stringOf(holder.name) ?? stringOf(holder.type) });
    } else if (STRUCTURE.has(key)) {
      this.#structure(holder, key, inMedia, key === 'input' ? stringOf(holder.name) : undefined);
    } else if (typeof value === 'string' || Array.isArray(value) || isObject(value)) {
      this.#data(holder, key, { kind: typeof value === 'string' ? 'text' : 'json', field: key.slice(-64) });
    }
    return this;
  }

  object(object: JsonObject, inMedia = false): this {
    if (KEPT_BLOCKS.has(String(object.type))) return this;
    const media = inMedia ? undefined : mediaOf(object);
    if (media) this.media.add(media);
    const first = this.slots.length;
    for (const key of Object.keys(object)) this.member(object, key, inMedia || media !== undefined);
    if (HOLDS_DATA.test(String(object.type)) || /^(?:tool|function)$/.test(String(object.role))) {
      for (const slot of this.slots.slice(first)) slot.isData = true;
    }
    return this;
  }

  #structure(holder: JsonObject, key: string, inMedia: boolean, tool?: string, listKey = key): void {
    const value = holder[key];
    if (typeof value === 'string') this.#add(holder, key, { kind: 'text', tool });
    else if (isObject(value) && OPEN_ENDED.has(listKey) && !(value.type ?? value.role))
      this.#data(holder, key, { kind: 'json' });
    else if (isObject(value)) this.object(value, inMedia || key === 'audio');
    else if (Array.isArray(value)) {
      for (const index of value.keys())
        this.#structure(value as unknown as JsonObject, String(index), inMedia, undefined, listKey);
    }
  }

  /** A property's name says what the model should write there, not what its description is. */
  #schema(holder: JsonObject, key: string, isMap = false): void {
    const value = holder[key];
    if (typeof value === 'string') this.#add(holder, key, { kind: 'text' });
    if (!isObject(value) && !Array.isArray(value)) return;
    const members = value as JsonObject;
    for (const name of Object.keys(members)) {
      if (!isMap && SCHEMA_VALUES.has(name)) this.#data(members, name, { kind: 'json' });
      else if (isMap || !SCHEMA_SYNTAX.has(name)) this.#schema(members, name, !isMap && SCHEMA_MAPS.has(name));
    }
  }

  #data(holder: JsonObject, key: string, about: Pick<Slot, 'kind' | 'field' | 'tool'>): void {
    const value = holder[key];
    if (typeof value === 'string') this.#add(holder, key, about);
    else if (isObject(value) || Array.isArray(value)) {
      this.slots.push({
        ...about,
        text: stringifyJson(value),
        set: (text) => Reflect.set(holder, key, parseJson(text)),
      });
    }
  }

  #add(holder: JsonObject, key: string, about: Pick<Slot, 'kind' | 'field' | 'tool'>): void {
    const text = holder[key] as string;
    const embedded = DATA_URL.exec(text)?.[1];
    // Text after a data URL makes it a prompt like any other.
    if (embedded && !/\s/.test(text))
      this.media.add(embedded === 'image' ? 'images' : embedded === 'audio' ? 'audio' : 'files');
    else if (text) this.slots.push({ ...about, text, set: (changed) => Reflect.set(holder, key, changed) });
  }
}
