import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FeatureWriter } from '../src/detect/model/features.js';
import { parseModel } from '../src/detect/model/model-file.js';
import { RECORD_LENGTH } from '../src/detect/model/record.js';
import { writeSpelling } from '../src/detect/model/spelling.js';
import { Tokens } from '../src/text/tokens.js';
import { writeLines } from './work-folder.js';

const TEXTS = [
  'Okonjo',
  'Please ask Rebecca Thornquist to visit 48 Kestrel Road, Leeds LS6 2QT.',
  'const maxRetries = 3; // see #anaribeiro\n\n\tHerr Brandstätter kommt',
  'меня зовут олег тарасов хочу отменить заказ',
  'أرسل الطلب إلى ليلى حداد في القاهرة',
  'कल राहुल शर्मा को फोन करना',
  '我叫王小明,住在北京市朝阳区青松路88号',
  '明日は田中さんとDanielに会います。김민수 씨도 옵니다',
];

/** Writes the product's records for a few texts, from which PyTorch works out the fixed vectors. */
export function writeFixedRecords(work: string): void {
  const { lexicon } = parseModel(readFileSync(join(work, 'entities.model')));
  const samples = TEXTS.map((text) => {
    const tokens = new Tokens(text);
    const fields = new Int32Array(tokens.count * RECORD_LENGTH);
    new FeatureWriter(lexicon, fields).write(tokens, 0, tokens.count);
    const records = Array.from({ length: tokens.count }, (_, index) => {
      writeSpelling(tokens, index, fields, index);
      return [...fields.subarray(index * RECORD_LENGTH, (index + 1) * RECORD_LENGTH)];
    });
    return { text, records };
  });
  writeLines(work, 'fixed-records', samples);
}
