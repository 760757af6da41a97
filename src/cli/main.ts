#!/usr/bin/env node
import { Command } from 'commander';
import { CloakroomError } from '../errors.js';
import { VERSION } from '../server/version.js';

// Each command imports its code when it runs, so that `--help` is instant and no command loads another's.
const program = new Command('cloakroom')
  .description('Reversible PII masking: the model sees placeholders, the user sees real values.')
  .version(VERSION);

program
  .command('serve')
  .description('run the HTTP service')
  .option('--host <address>', 'where to listen; beyond loopback needs API keys (default: 127.0.0.1)')
  .option('--port <number>', 'the port, or 0 for any free one (default: 8484)')
  .option('--data-dir <folder>', 'where the embedded vault is kept (default: .cloakroom)')
  .option('--config <file>', 'the settings file (default: cloakroom.yaml, if present)')
  .option('--recognizers <paths>', 'files or folders of your own recognizers', joinRepeats)
  .option('--ner <mode>', 'how names are found: full, fast or off (default: full)')
  .option('--log-level <level>', 'trace, debug, info, warn, error, fatal or silent (default: info)')
  .addHelpText(
    'after',
    `
Flags override CLOAKROOM_* variables, which override the settings file.
Secrets have no flag. Set these, or their _FILE forms:
  CLOAKROOM_API_KEYS     keys that callers must send, separated by commas
  CLOAKROOM_REDIS_URL    keep the vault in Redis; needs CLOAKROOM_MASTER_KEYS
  CLOAKROOM_MASTER_KEYS  id:base64 of 32 bytes; the embedded vault makes its own`,
  )
  .action(async (flags) => (await import('./serve.js')).serve(flags));

function joinRepeats(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CloakroomError)) throw error;
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = 1;
}
