import { type Command, Option } from 'commander';
import { joinRepeats, withSettingsFlag, withVaultFlags } from '../flags.js';

export function addAdminCommands(program: Command): void {
  withVaultFlags(withSettingsFlag(program.command('erase')))
    .description('erase a session from the vault, or all those of a tenant')
    .argument('[session]')
    .option('--all', 'every session of --tenant')
    .action(async (session, flags) => (await import('./erase.js')).erase(session, flags));

  const keys = program.command('keys').description('make API keys, and rotate the master key');
  keys
    .command('create')
    .description('make an API key, and print its entry for the settings file')
    .requiredOption('--name <name>', 'what logs and audit events call it')
    .option('--tenant <name>', 'whose sessions it reaches (default: default)')
    .option(
      '--scopes <scopes>',
      'of mask, unmask, erase, guard, gateway, metrics and admin (default: mask,unmask)',
      joinRepeats,
    )
    .option('--reveal <types>', 'restore only these types for it', joinRepeats)
    .option('--requests-per-minute <count>', 'its rate limit')
    .option('--policy <name>', 'the guard policy that it is bound to')
    .action(async (flags) => (await import('./api-keys.js')).createKey(flags));
  keys
    .command('master')
    .description('make a master key, in the form that CLOAKROOM_MASTER_KEYS takes')
    .argument('<id>', 'a short name for it, such as k2')
    .action(async (id) => (await import('./master-keys.js')).createMasterKey(id));
  const onVault = (name: string): Command =>
    withSettingsFlag(keys.command(name)).addOption(
      new Option('--data-dir <folder>', 'where the embedded vault is kept'),
    );
  onVault('rewrap')
    .description('wrap every stored key under the first master key; run it again to resume')
    .action(async (flags) => (await import('./master-keys.js')).rewrap(flags));
  onVault('status')
    .description('count the stored keys that each master key still wraps')
    .action(async (flags) => (await import('./master-keys.js')).status(flags));

  program
    .command('tls')
    .description('issue a local CA, a server certificate and a client certificate; existing files are kept')
    .option('--dir <folder>', 'where to write', 'tls')
    .option('--hosts <names>', "the server's names and addresses (default: localhost,127.0.0.1,::1)", joinRepeats)
    .option('--client <name>', 'whom the client certificate is for', 'client')
    .action(async (flags) => (await import('./tls.js')).issueCertificates(flags));
}
