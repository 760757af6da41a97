import { Transform, type TransformCallback } from 'node:stream';
import { PrivateKeyTracker } from '../detect/secrets/private-key-tracker.js';
import { FileReader } from '../formats/file-reader.js';
import type { RedactorOptions } from './style.js';
import { TextRedactor } from './text-redactor.js';

/**
 * A stream that redacts text or JSON Lines, and passes each line on as soon as it is complete.
 *
 * @example
 * child.stdout.pipe(createRedactingStream()).pipe(process.stdout);
 */
export function createRedactingStream(options?: RedactorOptions): Transform {
  const redactor = new TextRedactor(options);
  const reader = new FileReader('text');
  const keys = new PrivateKeyTracker();
  function pass(bytes: Buffer, isLast: boolean, done: TransformCallback): void {
    let output: Buffer | undefined;
    try {
      const chunk = reader.read(bytes, isLast);
      if (chunk) output = reader.codec.encode(redactor.chunk(chunk, keys));
    } catch (error) {
      done(error as Error);
      return;
    }
    done(null, output);
  }
  return new Transform({
    transform: (chunk, _encoding, done) => pass(chunk, false, done),
    flush: (done) => pass(Buffer.alloc(0), true, done),
  });
}
