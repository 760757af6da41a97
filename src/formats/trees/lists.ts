import { matchAt } from '../../text/patterns.js';
import type { Annotator } from '../format.js';
import { IS_JSON } from './yaml.js';

const OPENS_LIST = /: ?\[(?<=["']([^"'\n]{1,60})["']: ?\[)/g;
const ITEM = /\s{0,80}(?:"([^"\\\n]{0,200})"|'([^'\\\n]{0,200})'|(\d{1,24})|None|null|nan)\s{0,80}[,\]]/dy;
const HAS_LIST = /["']: ?\[/;

/** Names each item of a list by its key, in data that a program spells out, such as the columns of a data frame. */
export const listAnnotator: Annotator = {
  mayHold: (text) => text.includes('[') && !IS_JSON.test(text.slice(0, 200)) && HAS_LIST.test(text),
  *find(text) {
    for (const { 0: opening, 1: name = '', index } of text.matchAll(OPENS_LIST)) {
      for (let item = matchAt(ITEM, text, index + opening.length); item; ) {
        const [start, end] = item.indices?.slice(1).find(Boolean) ?? [0, 0];
        yield start < end ? { start, end, name } : undefined;
        item = item[0].endsWith(',') ? matchAt(ITEM, text, item.index + item[0].length) : null;
      }
    }
  },
};
