import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Server {
  url: string;
  /** Resident memory in MB, now or at its highest. Linux only. */
  memory(field?: 'VmRSS' | 'VmHWM'): number;
  /** Makes the highest memory that of this moment. */
  forgetPeak(): void;
  /** The processor time that it has used. */
  processorMs(): number;
  isRunning(): boolean;
  stop(): Promise<void>;
}

const MS_PER_TICK = 10;

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

async function start(args: string[], env: Record<string, string>): Promise<Server> {
  const dir = mkdtempSync(join(tmpdir(), 'cloakroom-bench-'));
  const settings = {
    CLOAKROOM_PORT: '0',
    CLOAKROOM_DATA_DIR: dir,
    CLOAKROOM_AUDIT_FILE: join(dir, 'audit.jsonl'),
    ...env,
  };
  const child = spawn(process.execPath, args, { cwd: here('.'), env: settings, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit').then(() => rmSync(dir, { recursive: true, force: true }));
  const kill = (): boolean => child.kill('SIGKILL');
  process.once('exit', kill);
  const [banner] = await Promise.race([once(child.stdout, 'data'), exited.then(() => [''])]);
  const url = /http:\S+/.exec(banner)?.[0];
  if (!url) throw new Error(`${args.at(-1)} did not start`);
  return {
    url,
    memory: (field = 'VmRSS') =>
      Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024,
    forgetPeak: () => writeFileSync(`/proc/${child.pid}/clear_refs`, '5'),
    processorMs() {
      const [userTicks, systemTicks] = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(' ').slice(13, 15);
      return MS_PER_TICK * (Number(userTicks) + Number(systemTicks));
    },
    isRunning: () => child.exitCode === null && child.signalCode === null,
    stop() {
      process.off('exit', kill);
      kill();
      return exited;
    },
  };
}

/** With its defaults, audit events among them. */
export const startCloakroom = (env: Record<string, string> = {}): Promise<Server> =>
  start([here('../dist/cli/main.js'), 'serve'], env);
export const startBaseline = (redisUrl: string): Promise<Server> =>
  start(['--import', 'tsx', here('baseline.ts')], { REDIS_URL: redisUrl });

export async function post(url: string, body: object | string): Promise<Response> {
  const json = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: json });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response;
}

/**
 * Requests a second over 32 connections. It is on bare sockets because a load generator in Node that parses HTTP is slower
 * than the baseline, which would flatter every ratio.
 */
export async function requestRate(url: string, bodies: readonly object[], ms: number): Promise<number> {
  const { hostname, port, pathname, host } = new URL(url);
  const requests = bodies.map((body) => {
    const json = JSON.stringify(body);
    return Buffer.from(
      `POST ${pathname} HTTP/1.1\r\nhost: ${host}\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(json)}\r\n\r\n${json}`,
    );
  });
  const started = performance.now();
  let sent = 0;
  const client = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect({ host: hostname, port: Number(port), noDelay: true })
        .on('error', reject)
        .on('close', () => resolve());
      const send = (): unknown =>
        performance.now() - started < ms ? socket.write(requests[sent++ % requests.length] as Buffer) : socket.end();
      let missing = 0;
      socket.on('data', (chunk: Buffer) => {
        if (missing === 0) {
          const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
          if (!head.startsWith('HTTP/1.1 200')) socket.destroy(new Error(`${url} answered ${chunk}`));
          missing = head.length + Number(/content-length: (\d+)/.exec(head)?.[1]);
        }
        missing -= chunk.length;
        if (missing === 0) send();
      });
      send();
    });
  await Promise.all(Array.from({ length: 32 }, client));
  return (1000 * sent) / (performance.now() - started);
}
