import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RedisOptions } from 'ioredis';

/** Use as `describe.skipIf(!hasRedis)`. */
export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

if (!hasRedis) {
  if (process.env.CI === 'true') throw new Error('redis-server is not installed, and CI must run the Redis tests');
  process.stderr.write('\nNOTICE: redis-server is not installed, so the Redis tests are skipped.\n');
}

export interface RedisServerOptions {
  /** Keep an append-only file in `dir`, synced on every write. Without it a restart comes back empty. */
  appendOnly?: boolean;
  password?: string;
  /** Speak only TLS, and ask clients for a certificate. PEM text. */
  tls?: { ca: string; cert: string; key: string };
  cluster?: boolean;
  /** Run as a Sentinel, with these lines of configuration. */
  sentinel?: string[];
  /** More arguments for redis-server. */
  args?: string[];
}

export interface RedisServer {
  readonly url: string;
  readonly port: number;
  /** Where Cluster nodes talk to each other. */
  readonly busPort: number;
  /** Connects as the default user. */
  readonly login: RedisOptions;
  readonly pid: number;
  /** The server's working folder. It is removed by `stop`, unless `appendOnly` data must be kept for a restart. */
  readonly dir: string;
  /** `kill -9`. */
  stop(): Promise<void>;
  /** Stops the server if it runs, and starts it on the same port and folder. */
  restart(): Promise<void>;
  /** Freezes the process: connections stay open and nothing is answered. */
  pause(): void;
  resume(): void;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

const running = new Set<ChildProcess>();
const folders: string[] = [];
process.once('exit', () => {
  for (const child of running) child.kill('SIGKILL');
  for (const dir of folders) rmSync(dir, { recursive: true, force: true });
});

function tlsArguments(port: number, dir: string, tls: NonNullable<RedisServerOptions['tls']>): string[] {
  for (const [name, pem] of Object.entries(tls)) writeFileSync(join(dir, name), pem);
  const files = [
    '--tls-ca-cert-file',
    join(dir, 'ca'),
    '--tls-cert-file',
    join(dir, 'cert'),
    '--tls-key-file',
    join(dir, 'key'),
  ];
  return ['--port', '0', '--tls-port', String(port), '--tls-replication', 'yes', '--tls-cluster', 'yes', ...files];
}

function launch([port, busPort]: number[], dir: string, options: RedisServerOptions): Promise<ChildProcess> {
  mkdirSync(dir, { recursive: true });
  const args = ['--bind', '127.0.0.1', '--dir', dir];
  if (options.sentinel) {
    writeFileSync(join(dir, 'sentinel.conf'), options.sentinel.join('\n'));
    args.unshift(join(dir, 'sentinel.conf'), '--sentinel');
  } else {
    args.push('--save', '', '--repl-diskless-sync-delay', '0');
  }
  args.push(...(options.tls ? tlsArguments(port as number, dir, options.tls) : ['--port', String(port)]));
  if (options.cluster) args.push('--cluster-enabled', 'yes', '--cluster-port', String(busPort));
  if (options.appendOnly) args.push('--appendonly', 'yes', '--appendfsync', 'always');
  if (options.password) args.push('--requirepass', options.password, '--masterauth', options.password);
  const child = spawn('redis-server', [...args, ...(options.args ?? [])], { stdio: ['ignore', 'pipe', 'inherit'] });
  running.add(child);
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (/Ready to accept connections|\+monitor/.test(log)) resolve(child);
    });
    child.once('error', reject);
    child.once('exit', () => {
      running.delete(child);
      reject(new Error(`redis-server did not start:\n${log}`));
    });
  });
}

/** Starts a private redis-server on a free loopback port. */
export async function startRedis(options: RedisServerOptions = {}): Promise<RedisServer> {
  const dir = mkdtempSync(join(tmpdir(), 'cloakroom-redis-'));
  folders.push(dir);
  const freePorts = () => Promise.all([freePort(), freePort()]);
  let ports = await freePorts();
  let child = await launch(ports, dir, options).catch(async () => {
    // Another test can take the port between the probe and the start.
    ports = await freePorts();
    return launch(ports, dir, options);
  });
  const [port, busPort] = ports;

  async function stop(): Promise<void> {
    if (running.has(child)) {
      child.kill('SIGKILL');
      await once(child, 'exit');
    }
    if (!options.appendOnly) rmSync(dir, { recursive: true, force: true });
  }

  return {
    url: `redis://${options.password ? `:${encodeURIComponent(options.password)}@` : ''}127.0.0.1:${port}`,
    port,
    busPort,
    login: { host: '127.0.0.1', port, password: options.password, tls: options.tls },
    dir,
    get pid() {
      return child.pid as number;
    },
    stop,
    async restart() {
      await stop();
      child = await launch(ports, dir, options);
    },
    pause: () => void child.kill('SIGSTOP'),
    resume: () => void child.kill('SIGCONT'),
  };
}
