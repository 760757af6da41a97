import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';

const NAMES_PROXY = 'forwarded|via|x-forwarded(?:-.*)?|x-original-forwarded-for';
const NAMES_CLIENT = '.*-(?:real|client|connecting)-ip';
const FORWARDING_HEADER = new RegExp(`^(?:${NAMES_PROXY}|${NAMES_CLIENT})$`);

/** Takes a host name, or an address as a socket gives it. */
export function isLoopback(host: string): boolean {
  const name = host.toLowerCase().replace(/^::ffff:/, '');
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

function isLocalAuthority(authority: string): boolean {
  const [, ipv6, name] = /^(?:\[([^\]]+)\]|([^:]+))(?::\d+)?$/.exec(authority) ?? [];
  return isLoopback(ipv6 ?? name ?? '');
}

/** Returns nothing for a local request. A web page or a proxy can reach loopback too, so the headers are checked. */
export function whyNotLocal({ headers, socket }: IncomingMessage): string | undefined {
  if (!isLoopback(socket.remoteAddress ?? '')) return 'comes from another machine';
  if (!isLocalAuthority(headers.host ?? '')) return 'has a Host header that is not local';
  if (headers.origin !== undefined && !isLocalAuthority(headers.origin.replace(/^https?:\/\//, ''))) {
    return 'has an Origin header that is not local';
  }
  return Object.keys(headers).some((name) => FORWARDING_HEADER.test(name)) ? 'has a forwarding header' : undefined;
}
