import type { Command } from 'commander';

export const joinRepeats = (value: string, earlier: string | undefined): string =>
  earlier === undefined ? value : `${earlier},${value}`;

export const withSettingsFlag = (command: Command): Command =>
  command.option('--config <file>', 'the settings file (default: cloakroom.yaml, if present)');

export const withDetectionFlags = (command: Command, defaultNer = 'full'): Command =>
  withSettingsFlag(command)
    .option('--recognizers <paths>', 'files or folders of your own recognizers', joinRepeats)
    .option('--ner <mode>', `how names are found: full, fast or off (default: ${defaultNer})`)
    .option('--entities <types>', 'find only these types, separated by commas', joinRepeats)
    .option('--threshold <score>', 'the lowest score that counts (default: 0.4)');

export const withVaultFlags = (command: Command): Command =>
  command
    .option('--data-dir <folder>', 'where the embedded vault is kept (default: .cloakroom)')
    .option('--tenant <name>', 'whose sessions to use (default: default)');
