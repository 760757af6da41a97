#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { VERSION } from '../server/version.js';
import { CloakroomError } from '../support/errors.js';
import { addAdminCommands } from './admin/commands.js';
import { addFileCommands } from './files/commands.js';
import { withDetectionFlags, withSettingsFlag } from './flags.js';

/** The exit code of an error. `scan` and `recognizers test` exit with 1 when they find something. */
const FAILED = 2;

// Each command imports its code when it runs, so that `--help` is instant and no command loads another's.
const program = new Command('cloakroom')
  .description('Reversible PII masking: the model sees placeholders, the user sees real values.')
  .version(VERSION)
  .exitOverride(({ exitCode }) => process.exit(exitCode && FAILED));

withDetectionFlags(program.command('serve'))
  .description('run the HTTP service')
  .option('--host <address>', 'where to listen; beyond loopback needs API keys (default: 127.0.0.1)')
  .option('--port <number>', 'the port, or 0 for any free one (default: 8484)')
  .option('--data-dir <folder>', 'where the embedded vault is kept (default: .cloakroom)')
  .option('--workers <count>', 'how many processes, or auto (default: 1)')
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
  // `require` reads the service's several hundred modules a tenth of a second sooner than `import`.
  .action((flags) => (createRequire(import.meta.url)('./serve.js') as typeof import('./serve.js')).serve(flags));

addFileCommands(program);

addAdminCommands(program);

withSettingsFlag(program.command('recognizers').description('work on recognizers').command('test'))
  .description("run every recognizer's examples; exit 1 if one fails")
  .argument('[paths...]', 'files or folders to test (default: the built-in ones and those in the settings)')
  .action(async (paths, flags) => (await import('./test-recognizers.js')).testRecognizers(paths, flags));

withDetectionFlags(program.command('evaluate'))
  .description('score detection on your own labelled text, or a policy on a suite of guard cases')
  .argument('<file>', 'JSON Lines: {"text": "…", "spans": [{"start": 0, "end": 4, "type": "PERSON"}]}')
  .option('--types <types>', 'score only these types, separated by commas')
  .option('--policy <name>', 'for a guard suite: the policy to run (default: injection and risk)')
  .option('--misses', 'also list what was missed; this prints values')
  .action(async (file, flags) => (await import('./evaluate/evaluate.js')).evaluate(file, flags));

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`error: the output cannot be written (${error.code})\n`);
  process.exit(error.code === 'EPIPE' ? undefined : FAILED);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CloakroomError)) throw error;
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = FAILED;
}
