import { expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';

const LINES = [
  '-----BEGIN PRIVATE KEY-----',
  'MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7VJTUt9Us8cKj',
  '12zEfYyjiWA4R4/M2bS1GB4t7NXp98C3SC6dVMvDuictGeurT8jNbvJZHtCSuYEv',
  'u+h5iJ==',
  '-----END PRIVATE KEY-----',
];
const detector = createDetector({ ner: 'off' });

test.each(['#:', 'keys/k.pem:#:', 'k.pem-#-', '   #→', '# | ', 'L#: ', '     #\t', '-', '+'])(
  'a private key is found whole behind the margin %j',
  (margin) => {
    const text = LINES.map((line, index) => margin.replace('#', index + 8) + line).join('\n');
    const [{ start, end }] = detector.detect(`${text}\nDone`);
    expect([start <= text.indexOf('BEGIN'), end]).toEqual([true, text.length]);
  },
);
