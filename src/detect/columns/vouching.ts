import type { Entity } from '../entity.js';
import { kindOfField } from '../names/label-kinds.js';
import { isGuessed } from './borders.js';
import type { Cell, CellColumn } from './cell.js';

/** The model takes some towns and products for people, so its word counts for less than a pattern's. */
const MIN_GUESSED_SHARE = 1 / 2;
const MIN_GUESSED_CELLS = 2;
/** One random number in ten passes a check digit, which is well below this. */
const MIN_SHARE = 1 / 3;
/** A country code, or the zero that a spreadsheet has dropped. */
const MAX_DIGITS_APART = 3;
const NOBODY =
  /^(?:(?:sub|grand )?totals?|others?|un(?:assigned|known|named)|pending|vacant|system|admin|guest|all|yes|no)$/i;

const digitsIn = (value: string): number => value.replace(/\D/g, '').length;

/** The features in which the values of one column agree, as a key. */
function shapeOf(value: string, type: string): string {
  const hasDigits = /\d/.test(value);
  if (type === 'PERSON') return [hasDigits, /^\p{Ll}/u.test(value), /\S\s+\S/.test(value)].join();
  if (type === 'STREET_ADDRESS') return [hasDigits, /\p{L}{2}/u.test(value)].join();
  return [hasDigits, /\p{L}{2}/u.test(value), /\p{L}\s+\p{L}/u.test(value)].join();
}

/** The entity whose type enough of a column's cells have, if there is such a type. */
export function leadingEntity({ name, cells }: CellColumn): Entity | undefined {
  const counts = new Map<string, number>();
  let [leader, most]: [Entity | undefined, number] = [undefined, 0];
  for (const { entity } of cells) {
    if (!entity) continue;
    const count = (counts.get(entity.type) ?? 0) + 1;
    counts.set(entity.type, count);
    if (count > most) [leader, most] = [entity, count];
  }
  if (!leader || !isGuessed(leader)) return most >= MIN_SHARE * cells.length ? leader : undefined;
  const namesThings = name !== undefined && kindOfField(name) === 'thing';
  return !namesThings && most >= MIN_GUESSED_SHARE * cells.length ? leader : undefined;
}

/** The cells that nothing has recognised, and that are written like those of the column's leading type. */
export function cellsLike(leader: Entity, { cells }: CellColumn): Cell[] {
  const { type } = leader;
  const recognised = cells.filter(({ entity }) => entity?.type === type).map(({ value }) => value);
  if (isGuessed(leader) && new Set(recognised).size < MIN_GUESSED_CELLS) return [];
  const shapes = new Set(recognised.map((value) => shapeOf(value, type)));
  const lengths = [...new Set(recognised.map(digitsIn))];
  const isAsLong = (value: string): boolean =>
    type === 'SECRET' || lengths.some((length) => Math.abs(length - digitsIn(value)) <= MAX_DIGITS_APART);
  return cells.filter(
    ({ value, entity }) => !entity && shapes.has(shapeOf(value, type)) && isAsLong(value) && !NOBODY.test(value),
  );
}
