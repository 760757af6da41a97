import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'node:util';
import { onTestFinished, vi } from 'vitest';
import { createLog } from '../../src/server/log.js';
import { startService } from '../../src/server/service.js';
import { settingsSchema } from '../../src/server/settings/schema.js';
import { tempDir } from './folders.js';

export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const MAIN = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));
export const MASTER_KEYS = `k1:${Buffer.alloc(32, 7).toString('base64')}`;

/** Calls a service. A body that is not already text or bytes is sent as JSON. */
export const callerOf =
  (url: string) =>
  async (path: string, body?: unknown, { headers = {}, method = body === undefined ? 'GET' : 'POST' } = {}) => {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array || body === undefined;
    const response = await fetch(url + path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
  };

/** The service in this process, on a free port and a new folder. `logged` holds its log lines. */
export async function serviceForTest(settings = {}) {
  const logged = [];
  const auditFile = join(tempDir(), 'audit.jsonl');
  const audited = () =>
    readFileSync(auditFile, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const log = createLog('trace', { write: (line) => void logged.push(JSON.parse(line)) });
  const service = await startService(
    settingsSchema.parse({ port: 0, dataDir: tempDir(), auditFile, ...settings }),
    log,
  );
  onTestFinished(() => service.close());
  return { ...service, logged, audited, call: callerOf(service.url) };
}

/** The built executable, as a user runs it. It is killed after the test. */
export function spawnCli(args: string[], { env = {}, cwd = tempDir() } = {}) {
  const child = spawn(process.execPath, ['--single-threaded-gc', CLI, ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
  });
  const chunks = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => chunks[name].push(chunk));
  child.stdin.on('error', () => {});
  const ended = once(child, 'close').then(([code]) => code);
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await kill()));
  return {
    child,
    ended,
    kill,
    bytes: () => Buffer.concat(chunks.stdout),
    stdout: () => Buffer.concat(chunks.stdout).toString(),
    stderr: () => Buffer.concat(chunks.stderr).toString(),
  };
}

export async function runCli(args: string[], { input = '' as string | Uint8Array, ...options } = {}) {
  const run = spawnCli(args, options);
  run.child.stdin.end(input);
  return { code: await run.ended, stdout: run.stdout(), stderr: run.stderr(), bytes: run.bytes() };
}

let commandsRun = 0;

/**
 * As `runCli`, in this process, which saves a second. For a command that reads no standard input and ends by itself.
 * It borrows the process's folder, environment and output, so await one before starting another.
 */
export async function runCommand(args: string[], { env = {}, cwd = tempDir() } = {}) {
  const chunks = { stdout: [], stderr: [] };
  const takeFor = (name) => (chunk) => chunks[name].push(Buffer.from(chunk)) > 0;
  const spies = [
    ...['stdout', 'stderr'].map((name) => vi.spyOn(process[name], 'write').mockImplementation(takeFor(name))),
    vi.spyOn(console, 'log').mockImplementation((...values) => takeFor('stdout')(`${format(...values)}\n`)),
    // The executable's listener for a closed pipe would end this process.
    vi.spyOn(process.stdout, 'on').mockReturnThis(),
  ];
  const [folder, before] = [process.cwd(), { argv: process.argv, env: process.env, exitCode: undefined }];
  Object.assign(process, { argv: [process.execPath, CLI, ...args], env });
  process.chdir(cwd);
  try {
    // The query makes the module run again.
    await import(/* @vite-ignore */ `${MAIN}?run=${commandsRun++}`);
    const [bytes, stderr] = [Buffer.concat(chunks.stdout), Buffer.concat(chunks.stderr).toString()];
    return { code: process.exitCode ?? 0, stdout: bytes.toString(), stderr, bytes };
  } finally {
    process.chdir(folder);
    Object.assign(process, before);
    for (const spy of spies) spy.mockRestore();
  }
}

/** `cloakroom serve` as a process of its own. */
export async function spawnService(env = {}, cwd = tempDir()) {
  const run = spawnCli(['serve'], { env: { CLOAKROOM_PORT: '0', ...env }, cwd });
  const url = await new Promise<string>((resolve, reject) => {
    run.child.stdout.on('data', () => {
      const [, address] = /listening on (\S+)/.exec(run.stdout()) ?? [];
      if (address) resolve(address);
    });
    run.ended.then(() => reject(new Error(`The service did not start:\n${run.stderr()}`)));
  });
  return { ...run, url, call: callerOf(url) };
}
