// The keys of the providers' protocols, grouped by how their values are masked. The groups apply only in a protocol's
// own objects. Inside the user's data, `id` and `name` are masked like any other key.

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Never changed. */
export const OPAQUE = words(`
  model conversation file_ids vector_store_ids caller signature thought_signature thought_signatures fingerprint
  obfuscation encrypted_content encrypted_index encrypted_stdout extra_content cache_control prompt_cache_breakpoint
  logit_bias logprobs usage include modalities mcp_servers server_url allowed_domains blocked_domains domain_secrets
  require_approval ranking_options reasoning_opaque`);

/** Kept while the value is one word, as the protocol's ids and settings are. */
export const IDENTIFIERS = words(`
  id type role object status name namespace toolset_name tool_name server_name server_label phase detail call_id
  tool_call_id tool_use_id item_id approval_request_id previous_response_id container container_id file_id skill_id
  connector_id tunnel_id version memory_limit system_fingerprint media_type service_tier encoding_format finish_reason
  stop_reason voice timezone country region city effort reasoning_effort verbosity truncation search_context_size
  prompt_cache_retention inference_geo environment syntax`);
export const IDENTIFIER = /^[\w.:/+|=-]*$/;

/** Fields of the request itself that steer the provider, and that the model does not read. */
export const CONTROLS = words(`
  provider models route transforms fallbacks fallback_credit_token cache_salt data_sources thread diagnostics
  billing_policy user_profile_id workspace_id speed moderation prompt_cache_options stream_options anthropic_version
  anthropic_beta betas`);
/** Inside `CONTROLS`, the values of these keys are kept, as is an id such as `msg_01Ab`. The rest is masked. */
export const CONTROL_VALUES = words(`
  order only ignore quantizations model models route transforms fallbacks fallback_credit_token token cache_salt type
  previous_message_id anthropic_version anthropic_beta betas`);
export const PREFIXED_ID = /^[a-z]+_(?=\w*\d)\w{8,}$/;
/** Azure's addresses, names and credentials of a search index. All but a prompt is kept. */
export const INDEX_SETTINGS = 'data_sources';
export const PROMPTS_IN_CONTROLS = words('role_information output_config messages');

/** Text, or more of the protocol's own objects. */
export const STRUCTURE = words(`
  messages message system instructions input output outputs content text refusal summary part item response choices delta
  content_block tools functions tool_calls function function_call custom tool_choice allowed_tools response_format
  json_schema format grammar output_config output_format prediction prompt source citations citation annotations annotation
  url_citation action actions operation results image_url input_audio file audio reasoning reasoning_details error data
  web_search_options user_location approximate filters container environment network_policy skills command commands
  context_management edits tool_references pending_safety_checks acknowledged_safety_checks stop stop_details description
  thinking reasoning_items`);
/** Under these keys, an object with no `type` or `role` is the user's data. */
export const OPEN_ENDED = words(`
  content output outputs data results item part summary error description message environment skills command commands
  thinking`);

/** Always the user's own, even where an object looks like a part of a message. */
export const USER_DATA = words('metadata input_examples attributes');

export const SCHEMAS = words('parameters input_schema output_schema schema');
export const SCHEMA_MAPS = words('properties patternProperties $defs definitions');
export const SCHEMA_SYNTAX = words('type required format $ref $schema $id propertyOrdering');
export const SCHEMA_VALUES = words('const default enum examples example');

/** Where a file's bytes are, in a part that is one. */
export const PAYLOADS = words('data file_data result partial_image_b64 blob bytes base64');
/** The other keys of a file that must not change, when the file is inside the user's data. */
export const FILE_SYNTAX = words('type file_id detail format media_type mediaType mime_type mimeType');
export const HOLDS_DATA = /^(?:document|search_result|\w*tool_result|\w+_output)$/;

/** Lists of reasoning in a chat message. One signature covers a whole list, which a stream sends in many entries. */
export const REASONING_LISTS = words('reasoning_details thinking_blocks');

/** Where LiteLLM repeats a message's signed reasoning, among fields of any kind. */
export const PROVIDER_FIELDS = 'provider_specific_fields';

/** Responses has built-in tools that the caller runs. Returns the name of one, given the `type` of a call to it. */
export const builtInToolOf = (type: unknown): string | undefined =>
  /^((?:local_)?shell|apply_patch|computer)_call$/.exec(String(type))?.[1];
