import { hash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';
import { type Caller, DEFAULT_TENANT } from '../core.js';
import { CloakroomError } from '../errors.js';

/** Says who is calling: nobody, on an open route. Throws UNAUTHORIZED or FORBIDDEN. */
export type Gate = (request: IncomingMessage, isOpen: boolean) => Caller | undefined;

const DEFAULT_CALLER: Caller = { tenant: DEFAULT_TENANT };
const FORWARDING_HEADER =
  /^(?:forwarded|via|x-forwarded(?:-.*)?|x-original-forwarded-for|.*-(?:real|client|connecting)-ip)$/;

/** Takes a host name, or an address as a socket gives it. */
export function isLoopback(host: string): boolean {
  const name = host.toLowerCase().replace(/^::ffff:/, '');
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

function isLocalAuthority(authority: string): boolean {
  const [, ipv6, name] = /^(?:\[([^\]]+)\]|([^:]+))(?::\d+)?$/.exec(authority) ?? [];
  return isLoopback(ipv6 ?? name ?? '');
}

/** A web page or a proxy can reach loopback too, and its headers give it away. */
function whyForeign({ headers, socket }: IncomingMessage): string | undefined {
  if (!isLoopback(socket.remoteAddress ?? '')) return 'comes from another machine';
  if (!isLocalAuthority(headers.host ?? '')) return 'has a Host header that is not local';
  if (headers.origin !== undefined && !isLocalAuthority(headers.origin.replace(/^https?:\/\//, ''))) {
    return 'has an Origin header that is not local';
  }
  return Object.keys(headers).some((name) => FORWARDING_HEADER.test(name)) ? 'has a forwarding header' : undefined;
}

const localOnly: Gate = (request) => {
  const reason = whyForeign(request);
  if (reason === undefined) return DEFAULT_CALLER;
  const rule = 'Until CLOAKROOM_API_KEYS is set, the service answers only local callers';
  throw new CloakroomError('FORBIDDEN', `${rule}, and this request ${reason}`);
};

// Digests have one length, so a comparison does not tell a key's length either.
const digest = (key: string): Buffer => hash('sha256', key, 'buffer');

export function createGate(apiKeys: readonly string[]): Gate {
  if (apiKeys.length === 0) return localOnly;
  const digests = apiKeys.map(digest);
  return ({ headers }, isOpen) => {
    if (isOpen) return undefined;
    const key = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (key === undefined) throw new CloakroomError('UNAUTHORIZED', 'Send the header "Authorization: Bearer KEY"');
    const given = digest(key);
    // Every key is compared, so the time does not tell which one matched.
    const matches = digests.filter((known) => timingSafeEqual(known, given));
    if (matches.length === 0) throw new CloakroomError('UNAUTHORIZED', 'Authorization: the API key is not valid');
    return DEFAULT_CALLER;
  };
}
