import { WORDS } from '#generated/words.js';
import { endsInLabel, gistOf, isLabel } from '../../formats/tables/headings.js';
import { isDue, type Work } from '../../support/work.js';
import { fold } from '../../text/characters.js';
import { kindOfField } from '../names/label-kinds.js';
import { addTo, type CellColumn, covers, type Examine, INFERRED_SCORE } from './cell.js';
import { leadingEntity } from './vouching.js';

/** Records of orders and visits seldom go back further than this year, and most people in a table were born before it. */
const LATEST_BIRTH_YEAR = 2009;
const DATE = /^(?:((?:19|20)\d\d)[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](?:\d\d?|\p{L}{3,9})[-/. ]((?:19|20)\d\d))$/u;
const EXPIRY = /^(?:0?[1-9]|1[0-2]) ?[/-] ?(?:20)?\d\d$/;
const SECURITY_CODE = /^\d{3,4}$/;
const EXPIRY_HEADING = /^(?:exp|valid)/i;
/** How many columns from a card number its expiry date and security code may be. */
const CARD_REACH = 2;
const ONE_WORD = /^\p{L}[\p{L}\p{M}'-]{1,30}$/u;
const BARE_NAMES = new Set(WORDS.name.looseLabels.map(fold));

const isOldDate = (value: string): boolean => {
  const [, first, last] = DATE.exec(value) ?? [];
  return Number(first ?? last) <= LATEST_BIRTH_YEAR;
};

const isMostly = ({ cells }: CellColumn, test: (value: string) => boolean): boolean =>
  2 * cells.filter(({ value }) => test(value)).length > cells.length;

/** Whether the column is one part of people's names, as `prénom` is. `full_name` is also said of repositories. */
const isPartOfName = ({ name }: CellColumn): boolean =>
  name !== undefined && isLabel(name) && kindOfField(name) === 'person' && !/full/i.test(name);

/** For each column, the label that the columns beside it give it, if any. */
export function labelsFromNeighbours(columns: readonly CellColumn[]): (string | undefined)[] {
  const types = columns.map((column) => leadingEntity(column)?.type);
  const isAboutPeople = columns.some(isPartOfName) || types.includes('DATE_OF_BIRTH') || types.includes('US_SSN');
  const hasPeople = isAboutPeople || types.includes('PERSON');
  return columns.map((column, index) => {
    const { name } = column;
    if (name !== undefined && BARE_NAMES.has(fold(gistOf(name)))) return isAboutPeople ? 'full name' : undefined;
    const isNearCard = types.slice(Math.max(0, index - CARD_REACH), index + CARD_REACH + 1).includes('CREDIT_CARD');
    const mayBeExpiry = name === undefined || (EXPIRY_HEADING.test(name.trim()) && !endsInLabel(name));
    if (isNearCard && mayBeExpiry && isMostly(column, (value) => EXPIRY.test(value))) return 'card expiry';
    if (name !== undefined || types[index]) return undefined;
    const followsCard = types.slice(Math.max(0, index - CARD_REACH), index).includes('CREDIT_CARD');
    if (followsCard && isMostly(column, (value) => SECURITY_CODE.test(value))) return 'cvv';
    return hasPeople && isMostly(column, isOldDate) ? 'date of birth' : undefined;
  });
}

/** Two words that mean little apart may make a name together: `marta, lindqvist`. Only columns without headings need this. */
export function* joinNames(columns: readonly CellColumn[], examine: Examine): Work<void> {
  const isWords = columns.map(
    (column) => column.name === undefined && isMostly(column, (value) => ONE_WORD.test(value)),
  );
  for (const [index, { cells }] of columns.entries()) {
    const next = columns[index + 1]?.cells;
    // A column with gaps cannot be matched to its neighbour row by row.
    if (!isWords[index] || !isWords[index + 1] || next?.length !== cells.length) continue;
    for (const [row, given] of cells.entries()) {
      const family = next[row];
      if (!family || family.entity || (given.entity && given.entity.type !== 'PERSON')) continue;
      // The cell after a whole name is more likely a town or a status.
      if (columns[index - 1]?.cells[row]?.entity?.type === 'PERSON') continue;
      if (!ONE_WORD.test(given.value) || !ONE_WORD.test(family.value)) continue;
      if (/^\p{Ll}/u.test(given.value) !== /^\p{Ll}/u.test(family.value)) continue;
      if (isDue()) yield;
      const whole = `${given.value} ${family.value}`;
      const name = examine(whole, 'name').find((entity) => entity.type === 'PERSON' && covers(entity, whole));
      if (!name) continue;
      for (const cell of [given, family])
        addTo(cell, { ...name, start: 0, end: cell.value.length, score: Math.min(name.score, INFERRED_SCORE) });
    }
  }
}
