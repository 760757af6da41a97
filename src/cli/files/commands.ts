import { type Command, Option } from 'commander';
import { ESCAPES } from '../../mask/escape/index.js';
import { withDetectionFlags, withSettingsFlag, withVaultFlags } from '../flags.js';

const FILES_HELP = `
Reads text, JSON, JSON Lines, CSV, HTML, XML and mail, in UTF-8, UTF-16 or Windows-1252,
and .docx, .xlsx, .pptx and .gz files. A PDF is written as text. A warning names what cannot be read.
The encoding, the line ends and the layout are kept, and an input is never overwritten.`;

function fileCommand(program: Command, name: string, description: string, examples: string[]): Command {
  const format = new Option('--format <format>', 'what the input is (default: by its name and first lines)');
  return program
    .command(name)
    .description(description)
    .argument('[files...]', 'what to read (default: standard input)')
    .addOption(format.choices(['text', 'json', 'jsonl', 'csv', 'html', 'xml', 'eml']))
    .addHelpText('after', `${FILES_HELP}\n\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}

const withOutput = (command: Command): Command =>
  command.option('-o, --output <file>', 'where to write (default: standard output)');

export function addFileCommands(program: Command): void {
  const style = new Option('--style <style>', 'what stands for a value; pseudonym needs CLOAKROOM_PSEUDONYM_KEY');
  const redact = fileCommand(program, 'redact', 'remove personal data for good', [
    'app | cloakroom redact',
    'cloakroom redact customers.csv -o shareable.csv',
  ]);
  withDetectionFlags(withOutput(redact), 'fast')
    .addOption(style.choices(['type', 'last4', 'pseudonym']).default('type'))
    .action(async (files, flags) => (await import('./redact.js')).redact(files, flags));

  const scan = fileCommand(program, 'scan', 'count personal data in files or folders; exit 1 if there is any', [
    'cloakroom scan logs/ fixtures.json',
    'cloakroom scan . --entities SECRET',
  ]);
  withDetectionFlags(scan, 'fast')
    .option('--strict', 'exit 2 if anything could not be read')
    .action(async (files, flags) => (await import('./scan.js')).scan(files, flags));

  const mask = fileCommand(program, 'mask', 'replace personal data with placeholders, and keep it in the vault', [
    'cloakroom mask tickets.csv -o masked.csv',
  ]);
  withVaultFlags(withDetectionFlags(withOutput(mask)))
    .option('--session <id>', 'the session to add to (default: a new one, named on standard error)')
    .option('--ttl <time>', 'how long the session lives after each use, such as 12h (default: until erased)')
    .action(async (files, flags) => (await import('./mask.js')).mask(files, flags));

  const unmask = fileCommand(program, 'unmask', "put a session's values back", [
    'cloakroom unmask answers.csv --session cs_… -o final.csv',
  ]);
  withVaultFlags(withSettingsFlag(withOutput(unmask)))
    .requiredOption('--session <id>', 'the session that mask named')
    .addOption(new Option('--escape <language>', 'write each value so that it stays text there').choices(ESCAPES))
    .option('--utf8', 'write UTF-8 in place of Windows-1252')
    .action(async (files, flags) => (await import('./mask.js')).unmask(files, flags));
}
