import { capitalised } from '../../../src/text/characters.js';
import { readList } from '../../text/corpora.js';
import type { Part } from '../../text/document.js';
import type { Forms, Slots } from '../grammar.js';
import type { Sources } from '../sources.js';
import { CASES, type Case, decline, type Role } from './declension.js';
import { latinNames, mix, ruleDraws } from './pools.js';
import { toCyrillic } from './transliterate.js';

type Sex = 'male' | 'female';
/** A name's words keep their roles, since "Марина" declines one way as a given name and another as a surname. */
type Name = { word: string; role: Role }[];

const IRREGULAR_STEMS: Record<string, string> = {
  Павел: 'Павлов',
  Лев: 'Львов',
  Пётр: 'Петров',
  Михаил: 'Михайлов',
  Яков: 'Яковлев',
  Дмитрий: 'Дмитриев',
  Георгий: 'Георгиев',
};

function patronymic(father: string, sex: Sex): string {
  if (/[ая]$/.test(father)) return father.slice(0, -1) + (sex === 'male' ? 'ич' : 'ична');
  const soft = father.replace(/ий$/, 'ьев').replace(/[йь]$/, 'ев');
  return (IRREGULAR_STEMS[father] ?? (soft === father ? `${father}ов` : soft)) + (sex === 'male' ? 'ич' : 'на');
}

const feminine = (surname: string): string =>
  surname.replace(/(?<=[оеё]в|[иы]н)$/, 'а').replace(/(?<=к)ий$|[ыо]й$/, 'ая');

function namesOf(sources: Sources, sex: Sex) {
  const { corpora, random } = sources;
  const rule = ruleDraws(random, 'ru');
  const latin = latinNames(sources);
  const rows = readList(corpora, 'names-ru');
  const listed = (kind: string, keep: (name: string) => boolean) =>
    rows.flatMap(([name = '', its]) => (its === kind && name.length > 3 && keep(name) ? [capitalised(name)] : []));
  const firsts = listed('first', (name) => /[ая]$/.test(name) === (sex === 'female'));
  const lasts = listed('last', (name) => /(?:[оеё]в|ин|кий|ко|[ую]к|ян|дзе|швили|ич|ых|ман|ер)$/.test(name));
  const word = (kind: 'Given' | 'Surname', draw: () => string) => (): Name => [{ word: draw(), role: `${sex}${kind}` }];
  const joined =
    (...draws: (() => Name)[]) =>
    () =>
      draws.flatMap((draw) => draw());

  const formal = word('Given', mix(random, [5, rule(sex)], [1, () => random.pick(firsts)]));
  const short = word('Given', rule(`${sex}short`));
  const family = mix(random, [1, rule('family')], [2, () => random.pick(lasts)]);
  const surname = word('Surname', () => (sex === 'male' ? family() : feminine(family())));
  const middle = word('Given', () => patronymic(rule('male')(), sex));
  const letter = () => `${random.pick('АВГДЕИКЛМНОПРСТЮ')}.`;
  const initial = word('Given', () => letter() + random.pick(['', letter(), letter(), ` ${letter()}`]));
  const foreignGiven = word('Given', () => toCyrillic(latin.given()));
  const foreignSurname = word('Surname', () => toCyrillic(latin.surname()));

  const given = mix(random, [3, formal], [2, short]);
  const polite = joined(formal, middle);
  const official = mix(
    random,
    [4, joined(surname, formal, middle)],
    [2, joined(surname, initial)],
    [1, joined(initial, surname)],
  );
  const full = mix(
    random,
    [10, joined(formal, surname)],
    [2, joined(surname, formal)],
    [2, joined(formal, middle, surname)],
    [1, joined(short, surname)],
    [4, official],
  );
  const foreign = mix(random, [4, joined(foreignGiven, foreignSurname)], [1, foreignSurname], [1, foreignGiven]);
  const name = mix(random, [8, full], [6, given], [2, surname], [2, polite], [2, foreign]);
  return { given, surname, full, name, foreign, initial, polite, official };
}

/** Adds `$polite` (with the patronymic), `$official` (as on a form), and `$he` and `$she` for verbs to agree with. */
export function russianSupport(sources: Sources): { slots: Slots; forms: Forms } {
  const men = namesOf(sources, 'male');
  const women = namesOf(sources, 'female');
  const written = new WeakMap<Part, Name>();
  const slot = (draw: () => Name) => (): Part[] => {
    const name = draw();
    const part: Part = { text: name.map(({ word }) => word).join(' '), type: 'PERSON' };
    written.set(part, name);
    return [part];
  };
  const inCase = (part: Part, wanted: Case): Part => {
    const words: Name = written.get(part) ?? part.text.split(' ').map((word) => ({ word, role: 'place' }));
    return { ...part, text: words.map(({ word, role }) => decline(word, role, wanted)).join(' ') };
  };
  const slots: Slots = { he: slot(men.name), she: slot(women.name) };
  for (const kind of Object.keys(men) as (keyof typeof men)[])
    slots[kind] = slot(mix(sources.random, [1, men[kind]], [1, women[kind]]));
  return {
    slots,
    forms: Object.fromEntries(
      CASES.map((wanted) => [wanted, (parts: Part[]) => parts.map((part) => inCase(part, wanted))]),
    ),
  };
}
