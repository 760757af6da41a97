import { pickDetectorOptions } from '../../detect/options.js';
import { CloakroomError } from '../../errors.js';
import { KeyTracker } from '../../formats/key-tracker.js';
import { Redaction } from '../../logging/redaction.js';
import type { RedactorOptions } from '../../logging/style.js';
import { loadSettings } from '../../settings/load.js';
import { type FileFlags, inputsOf } from './input.js';
import { rewriteFiles } from './output.js';

export async function redact(paths: string[], flags: FileFlags & Pick<RedactorOptions, 'style'>): Promise<void> {
  const { pseudonymKey, ...settings } = loadSettings(flags);
  if (flags.style === 'pseudonym' && pseudonymKey === undefined) {
    throw new CloakroomError('INVALID_SETTINGS', '--style pseudonym: set CLOAKROOM_PSEUDONYM_KEY to a secret');
  }
  const redaction = new Redaction({ ...pickDetectorOptions(settings), style: flags.style, pseudonymKey });
  await rewriteFiles(inputsOf(paths), flags, () => {
    const keys = new KeyTracker();
    return (block) => redaction.block(block, keys);
  });
}
