import { createLog, describeFault } from '../server/log.js';
import { startService } from '../server/service.js';
import { type Flags, loadSettings } from '../settings/load.js';
import type { Settings } from '../settings/schema.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

function banner(url: string, { apiKeys, redisUrl, dataDir }: Settings): string {
  const key = apiKeys.length > 0 ? " -H 'Authorization: Bearer YOUR_API_KEY'" : '';
  const body = '{"text": "I am Priya Nair, priya@example.com"}';
  return `Cloakroom is listening on ${url}
  Vault:     ${redisUrl === undefined ? dataDir : 'Redis'}
  Callers:   ${apiKeys.length > 0 ? 'anyone with an API key' : 'this machine only, as no API key is set'}
  Reference: ${url}/docs

Try it:
  curl ${url}/mask${key} -H 'Content-Type: application/json' -d '${body}'
`;
}

/** The listeners stay: Ctrl-C under `npm start` delivers its signal twice, and the second must not cut the drain short. */
function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  });
}

/** Runs the service until a signal stops it. */
export async function serve(flags: Flags): Promise<void> {
  const settings = loadSettings(flags);
  const log = createLog(settings.logLevel);
  const service = await startService(settings, log);

  // Node would print the error's message, which may quote a request.
  process.on('uncaughtException', (error) => {
    log.fatal({ fault: describeFault(error) }, 'crashed');
    process.exit(1);
  });
  const stopped = stopSignal();
  process.stdout.write(banner(service.url, settings));

  log.info({ signal: await stopped }, 'stopping');
  await service.close();
}
