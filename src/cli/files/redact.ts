import { pickDetectorOptions } from '../../detect/options.js';
import { PrivateKeyTracker } from '../../detect/secrets/private-key-tracker.js';
import type { RedactorOptions } from '../../logging/style.js';
import { TextRedactor } from '../../logging/text-redactor.js';
import { loadSettings } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { type FileFlags, inputsOf } from './input.js';
import { rewriteFiles } from './output.js';

export async function redact(paths: string[], flags: FileFlags & Pick<RedactorOptions, 'style'>): Promise<void> {
  const { pseudonymKey, ...settings } = loadSettings(flags);
  if (flags.style === 'pseudonym' && pseudonymKey === undefined) {
    throw new CloakroomError('INVALID_SETTINGS', '--style pseudonym: set CLOAKROOM_PSEUDONYM_KEY to a secret');
  }
  const redactor = new TextRedactor({ ...pickDetectorOptions(settings), style: flags.style, pseudonymKey });
  await rewriteFiles(inputsOf(paths), flags, {
    effect: 'hides',
    textFile() {
      const keys = new PrivateKeyTracker();
      return (chunk) => redactor.chunk(chunk, keys);
    },
    edits: (texts) => redactor.edits(texts),
  });
}
