import { isNumberAgain } from './formulas.js';
import { edited, type Part } from './part.js';
import { asContent, contentOf, prefixOf, type XmlElement } from './xml.js';

const NUMBER_TYPE = /^(?:u?i[1248]|u?int|r[48]|decimal|cy)$/;
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/;

/** The value of a custom property. Its element gives its type, so a masked number or date has to become a string. */
export function readCustomValue(element: XmlElement, name: string | undefined, part: Part): void {
  const value = part.add(contentOf(element).text, [name], NUMBER_TYPE.test(element.name) ? 'number' : undefined);
  part.onWrite(() => {
    if (value.edits.length === 0) return [];
    const text = edited(value);
    const number = /^-?\d{1,9}$/.test(text) ? 'i4' : 'r8';
    const tag = prefixOf(element) + (isNumberAgain(value) ? number : TIME.test(text) ? 'filetime' : 'lpwstr');
    return [{ start: element.start, end: element.end, text: `<${tag}>${asContent(text)}</${tag}>` }];
  });
}
