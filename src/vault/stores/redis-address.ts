import { X509Certificate } from 'node:crypto';
import { type ConnectionOptions, createSecureContext } from 'node:tls';
import { unlessThrown } from '../../support/unless-thrown.js';
import { invalidSetting } from '../errors.js';
import type { VaultSettings } from '../options.js';

// `URL` cannot parse a list of hosts, so this splits the text first.
const SCHEME = 'redis(?<secure>s?)(?:\\+(?<suffix>sentinel|cluster))?';
const LOGIN = '(?:(?<login>[^/?#]*)@)?';
const HOSTS = '(?<hosts>[^/?#]+)';
const PATH = '(?:/(?<path>[^?#]*))?';
const QUERY = '(?:\\?(?<query>[^#]*))?';
const REDIS_URL = new RegExp(`^${SCHEME}://${LOGIN}${HOSTS}${PATH}${QUERY}$`, 'i');

const SCHEMES = 'The schemes are redis, redis+sentinel and redis+cluster; write rediss for TLS';

const KINDS = {
  node: { port: 6379, path: /^(?<db>\d*)$/, example: 'redis://user:password@host:6379/0' },
  sentinel: {
    port: 26_379,
    path: /^(?<name>[^/]+)(?:\/(?<db>\d*))?$/,
    example: 'redis+sentinel://user:password@host1:26379,host2:26379/primary-name/0',
  },
  cluster: { port: 6379, path: /^0?$/, example: 'redis+cluster://user:password@host1:6379,host2:6379' },
};

export interface Endpoint {
  host: string;
  port: number;
}

export interface RedisAddress {
  kind: keyof typeof KINDS;
  /** The node, the Sentinels, or some nodes of the Cluster. */
  endpoints: [Endpoint, ...Endpoint[]];
  isSecure: boolean;
  /** Named as ioredis takes them. */
  login: { username?: string; password?: string; db: number; family: number };
  sentinel: { name?: string; sentinelUsername?: string; sentinelPassword?: string };
}

function decoded(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    throw invalidSetting('redisUrl', 'users, passwords and names must be percent-encoded');
  }
}

function splitAt(separator: string, text: string): [string, string | undefined] {
  const [first = '', ...rest] = text.split(separator);
  return [first, decoded(rest.join(separator))];
}

/** Throws INVALID_SETTINGS, with nothing of the text in it. */
export function parseRedisUrl(text: string): RedisAddress {
  const groups = REDIS_URL.exec(text.trim())?.groups ?? {};
  const { secure, suffix = 'node', login = '', hosts = '', path = '', query } = groups;
  const kind = suffix.toLowerCase() as RedisAddress['kind'];
  const malformed = (): Error => invalidSetting('redisUrl', `must look like ${KINDS[kind].example}. ${SCHEMES}`);

  const endpoints = hosts.split(',').map((host) => {
    if (host === '' || !URL.canParse(`redis://${host}`)) throw malformed();
    const { hostname, port } = new URL(`redis://${host}`);
    return { host: hostname.replace(/^\[|\]$/g, ''), port: port === '' ? KINDS[kind].port : Number(port) };
  }) as RedisAddress['endpoints'];
  const place = KINDS[kind].path.exec(path);
  if (!place || (kind === 'node' && endpoints.length > 1)) throw malformed();

  const parameters = Object.fromEntries(query?.split('&').map((pair) => splitAt('=', pair)) ?? []);
  const { family = '0', sentinelUsername, sentinelPassword } = parameters;
  const known = kind === 'sentinel' ? ['family', 'sentinelUsername', 'sentinelPassword'] : ['family'];
  if (Object.keys(parameters).some((name) => !known.includes(name)) || !/^[046]$/.test(family)) {
    throw invalidSetting('redisUrl', `takes no parameter but ${known.join(', ')}; family is 0, 4 or 6`);
  }

  const [username, password] = splitAt(':', login);
  return {
    kind,
    endpoints,
    isSecure: Boolean(secure),
    login: { username: decoded(username), password, db: Number(place.groups?.db ?? 0), family: Number(family) },
    sentinel: { name: decoded(place.groups?.name), sentinelUsername, sentinelPassword },
  };
}

function checkCertificate(setting: 'redisTlsCa' | 'redisTlsCert', pem: string | undefined): void {
  if (pem !== undefined && !unlessThrown(() => new X509Certificate(pem))) {
    throw invalidSetting(setting, 'expected a certificate as PEM text. To name a file, add _FILE to the variable');
  }
}

/** Nothing for a plain connection. The server's certificate is always verified. */
export function tlsOptionsOf({ isSecure }: RedisAddress, settings: VaultSettings): ConnectionOptions | undefined {
  const { redisTlsCa: ca, redisTlsCert: cert, redisTlsKey: key } = settings;
  if (!isSecure) {
    if ((ca ?? cert ?? key) === undefined) return undefined;
    throw invalidSetting('redisUrl', 'must start with rediss, since a certificate or key is set for it');
  }
  checkCertificate('redisTlsCa', ca);
  checkCertificate('redisTlsCert', cert);
  if ((cert === undefined) !== (key === undefined)) {
    throw invalidSetting(cert ? 'redisTlsKey' : 'redisTlsCert', 'a client certificate and its key must both be set');
  }
  const secureContext = unlessThrown(() => createSecureContext({ ca, cert, key }));
  if (secureContext) return { secureContext };
  throw invalidSetting('redisTlsKey', "expected the client certificate's key, as PEM text without a passphrase");
}
