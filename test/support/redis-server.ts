import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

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
  /** More arguments for redis-server. */
  args?: string[];
}

export interface RedisServer {
  readonly url: string;
  readonly port: number;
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

function launch(port: number, dir: string, options: RedisServerOptions): Promise<ChildProcess> {
  const args = ['--port', String(port), '--bind', '127.0.0.1', '--dir', dir, '--save', ''];
  if (options.appendOnly) args.push('--appendonly', 'yes', '--appendfsync', 'always');
  if (options.password) args.push('--requirepass', options.password);
  mkdirSync(dir, { recursive: true });
  const child = spawn('redis-server', [...args, ...(options.args ?? [])], { stdio: ['ignore', 'pipe', 'inherit'] });
  running.add(child);
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Ready to accept connections')) resolve(child);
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
  let port = await freePort();
  let child = await launch(port, dir, options).catch(async () => {
    // Another test can take the port between the probe and the start.
    port = await freePort();
    return launch(port, dir, options);
  });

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
    dir,
    get pid() {
      return child.pid as number;
    },
    stop,
    async restart() {
      await stop();
      child = await launch(port, dir, options);
    },
    pause: () => void child.kill('SIGSTOP'),
    resume: () => void child.kill('SIGCONT'),
  };
}
