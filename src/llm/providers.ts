import type { CloakroomError } from '../support/errors.js';
import type { JsonObject } from './json-object.js';
import { chat } from './protocols/chat.js';
import { messages } from './protocols/messages.js';
import type { Protocol } from './protocols/protocol.js';
import { responses } from './protocols/responses.js';
import type { UpstreamApi } from './upstream.js';

export interface ProviderEndpoint {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  /** Without one, a body is masked as plain data and the answer passes as it is. */
  protocol?: Protocol;
  /** `count` counts tokens, so its answer holds no text. `stored` fetches an earlier reply, so its request holds none. */
  kind?: 'count' | 'stored';
}

export interface Provider extends UpstreamApi {
  name: 'openai' | 'anthropic';
  /** The path under which the gateway serves this provider. */
  prefix: string;
  endpoints: readonly ProviderEndpoint[];
  errorBody(error: CloakroomError): JsonObject;
}

const MODELS: ProviderEndpoint[] = [
  { method: 'GET', path: '/models' },
  { method: 'GET', path: '/models/:id' },
];

const ERROR_TYPES: Record<number, string> = {
  401: 'authentication_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
  429: 'rate_limit_error',
};

function errorFields({ status, code, message, reason }: CloakroomError): JsonObject {
  return { type: ERROR_TYPES[status] ?? (status < 500 ? 'invalid_request_error' : 'api_error'), message, code, reason };
}

export const PROVIDERS: readonly Provider[] = [
  {
    name: 'openai',
    prefix: '/openai/v1',
    basePath: '',
    endpoints: [
      { method: 'POST', path: '/chat/completions', protocol: chat },
      { method: 'POST', path: '/responses', protocol: responses },
      { method: 'POST', path: '/responses/compact', protocol: responses },
      { method: 'POST', path: '/responses/input_tokens', protocol: responses, kind: 'count' },
      { method: 'GET', path: '/responses/:id', protocol: responses, kind: 'stored' },
      { method: 'GET', path: '/responses/:id/input_items', protocol: responses, kind: 'stored' },
      { method: 'POST', path: '/responses/:id/cancel', protocol: responses, kind: 'stored' },
      { method: 'DELETE', path: '/responses/:id' },
      { method: 'POST', path: '/embeddings' },
      ...MODELS,
    ],
    keyHeaders: (key) => ({ authorization: `Bearer ${key}` }),
    errorBody: (error) => ({ error: { ...errorFields(error), param: null } }) as JsonObject,
  },
  {
    name: 'anthropic',
    prefix: '/anthropic/v1',
    basePath: '/v1',
    endpoints: [
      { method: 'POST', path: '/messages', protocol: messages },
      { method: 'POST', path: '/messages/count_tokens', protocol: messages, kind: 'count' },
      ...MODELS,
    ],
    keyHeaders: (key) => ({ 'x-api-key': key }),
    errorBody: (error) => ({ type: 'error', error: errorFields(error) }) as JsonObject,
  },
];

export const providerAt = (url: string): Provider | undefined =>
  PROVIDERS.find(({ name }) => url.startsWith(`/${name}/`));
