import { type AddressInfo, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { openCore } from '../core.js';
import { CloakroomError } from '../errors.js';
import { Gateway } from '../gateway/gateway.js';
import { pickCloakroomOptions } from '../options.js';
import type { Settings } from '../settings/schema.js';
import { Gate } from './access.js';
import { createApp } from './app.js';
import { isLoopback } from './local-only.js';

const DRAIN_MS = 10_000;
const SHORT_KEY_LENGTH = 16;
const WILDCARDS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

export interface Service {
  /** Reaches the service from this machine. */
  url: string;
  /** Lets the requests under way finish, then closes the vault. */
  close(): Promise<void>;
}

function checkAccess({ host, apiKeys, keys }: Settings, log: Logger): void {
  if (apiKeys.length + keys.length === 0 && !isLoopback(host)) {
    const message = 'CLOAKROOM_HOST (--host): to listen beyond loopback, set CLOAKROOM_API_KEYS';
    throw new CloakroomError('INVALID_SETTINGS', `${message}. Make a key with: openssl rand -hex 32`);
  }
  if (apiKeys.some((key) => key.length < SHORT_KEY_LENGTH)) {
    log.warn(`An API key is shorter than ${SHORT_KEY_LENGTH} characters. Make one with: openssl rand -hex 32`);
  }
}

function listenFailure(error: unknown, port: number): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  const invalid = (message: string): CloakroomError => new CloakroomError('INVALID_SETTINGS', message);
  const remedy = 'Choose another with --port or CLOAKROOM_PORT';
  if (code === 'EADDRINUSE') return invalid(`Port ${port} is already in use. ${remedy}`);
  if (code === 'EACCES') return invalid(`This user may not listen on port ${port}. ${remedy}`);
  return invalid(`CLOAKROOM_HOST (--host): cannot listen on that address (${code})`);
}

async function drain(app: FastifyInstance): Promise<void> {
  // Node closes only the connections that are idle when it is asked, and a busy one goes idle later.
  const sweep = setInterval(() => app.server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
  try {
    await app.close();
  } finally {
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}

/** Opens the vault and listens. What an operator can put right is thrown as a `CloakroomError`. */
export async function startService(settings: Settings, log: Logger): Promise<Service> {
  const { host, port, apiKeys, keys } = settings;
  checkAccess(settings, log);
  const core = await openCore(pickCloakroomOptions(settings), { onWarning: (message) => log.warn(message) });
  const gateway = new Gateway(core, settings);
  const app = createApp({ core, gate: new Gate(apiKeys, keys), gateway, log });
  try {
    await app.listen({ host, port });
  } catch (error) {
    await core.close();
    throw listenFailure(error, port);
  }

  const name = WILDCARDS[host] ?? host;
  return {
    url: `http://${isIPv6(name) ? `[${name}]` : name}:${(app.server.address() as AddressInfo).port}`,
    close: () => drain(app).finally(() => Promise.all([gateway.close(), core.close()])),
  };
}
