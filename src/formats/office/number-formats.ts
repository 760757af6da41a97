import { attributeText, childOf, elementsOf, type XmlElement } from './xml.js';

/** How a cell shows its number, where that matters for telling what it is. */
export interface NumberFormat {
  /** Returns nothing if the number does not fit the format. */
  show(number: number): string | undefined;
  /** The reverse of `show`. */
  parse(text: string): number | undefined;
}

const DAY_MS = 86_400_000;
/** Day 61 is 1 March 1900, since Excel counts a 29 February that never was. */
const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d(?:\.\d+)?)Z?)?$/;
const NOT_CODES = /"[^"]*"|\\.|\[[^\]]*\]|[_*]./g;
const MIN_MASK_DIGITS = 4;

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58);

/** Dates are shown in ISO form, which no reader can take for another day. */
export function dateFormat(isFrom1904: boolean): NumberFormat {
  const epoch = isFrom1904 ? EPOCH_1904 : EPOCH_1900;
  return {
    show(days) {
      const date = new Date(epoch + Math.round(days * DAY_MS));
      if (!(date.getUTCFullYear() >= 1800 && date.getUTCFullYear() <= 9999)) return undefined;
      return date
        .toISOString()
        .replace(/(?:T00:00:00)?\.000Z$|Z$/, '')
        .replace('T', ' ');
    },
    parse(text) {
      const [, day, time = '00:00:00'] = ISO_DATE.exec(text) ?? [];
      const days = (Date.parse(`${day}T${time}Z`) - epoch) / DAY_MS;
      return day && !Number.isNaN(days) ? days : undefined;
    },
  };
}

/** A format such as `000-00-0000`, which gives an identifier its signs and the zeros that a number lacks. */
function digitMask(mask: string): NumberFormat {
  function show(number: number): string | undefined {
    if (!Number.isSafeInteger(number) || number < 0) return undefined;
    const [digits, first] = [[...String(number)], mask.search(/[0#]/)];
    const shown = [...mask].reverse().map((sign, fromEnd) => {
      if (sign !== '0' && sign !== '#') return sign;
      const taken = mask.length - 1 - fromEnd === first ? digits.splice(0).join('') : digits.pop();
      return taken || (sign === '0' ? '0' : '');
    });
    return shown.reverse().join('');
  }
  return {
    show,
    parse(text) {
      const number = Number(text.replace(/\D/g, ''));
      return show(number) === text ? number : undefined;
    },
  };
}

function formatOf(code: string, date: NumberFormat): NumberFormat | undefined {
  if (/[dy]|mmm/i.test(code.replace(NOT_CODES, ''))) return date;
  // The format for American phone numbers has a section for short numbers first.
  const section = code.split(';')[/^\[<=?\d+\]/.test(code) ? 1 : 0] ?? '';
  const mask = section.replace(/\[[^\]]*\]|["\\]/g, '');
  const isMask = /^[0#()+ /-]+$/.test(mask) && mask.replace(/[^0#]/g, '').length >= MIN_MASK_DIGITS;
  return isMask ? digitMask(mask) : undefined;
}

/** The format of each cell style, by its index. */
export function numberFormatsIn(styles: XmlElement, date: NumberFormat): (NumberFormat | undefined)[] {
  const listed = (name: string): XmlElement[] => {
    const list = childOf(styles, name);
    return list ? elementsOf(list) : [];
  };
  const custom = new Map(
    listed('numFmts').map((one) => [
      attributeText(one, 'numFmtId'),
      formatOf(attributeText(one, 'formatCode')?.slice(0, 255) ?? '', date),
    ]),
  );
  return listed('cellXfs').map((style) => {
    const id = attributeText(style, 'numFmtId');
    return custom.has(id) ? custom.get(id) : isBuiltInDate(Number(id)) ? date : undefined;
  });
}
