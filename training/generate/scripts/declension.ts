export const CASES = ['gen', 'dat', 'acc', 'ins', 'pre'] as const;
export type Case = (typeof CASES)[number];

/** An ending, and what replaces it in each case. The first that matches is used. */
type Endings = [RegExp, string][];

const IN_A: Endings = [
  [/(?<=и)я$/, 'и и ю ей и'],
  [/я$/, 'и е ю ей е'],
  [/(?<=[гкх])а$/, 'и е у ой е'],
  [/(?<=[жшчщ])а$/, 'и е у ей е'],
  [/(?<=[^аеиоу])а$/, 'ы е у ой е'],
];
const IN_CONSONANT: Endings = [
  [/(?<=и)й$/, 'я ю я ем и'],
  [/[йь]$/, 'я ю я ем е'],
  [/(?<=[жшчщц])$/, 'а у а ем е'],
  [/(?<=[бвгдзклмнпрстфх])$/, 'а у а ом е'],
];
const IN_SOFT_SIGN: Endings = [[/ь$/, 'и и ь ью и']];

const ENDINGS = {
  maleGiven: [
    [/(?<=Пав)ел$/, 'ла лу ла лом ле'],
    [/(?<=^Л)ев$/, 'ьва ьву ьва ьвом ьве'],
    [/(?<=^П)ётр$/, 'етра етру етра етром етре'],
    ...IN_A,
    ...IN_CONSONANT,
  ],
  femaleGiven: [...IN_A, ...IN_SOFT_SIGN],
  maleSurname: [
    [/(?<=[оеё]в|[иы]н)$/, 'а у а ым е'],
    [/(?<=к)ий$/, 'ого ому ого им ом'],
    [/[ыо]й$/, 'ого ому ого ым ом'],
    [/(?<=[иы]х)$/, ''],
    ...IN_A,
    ...IN_CONSONANT,
  ],
  femaleSurname: [[/(?<=[оеё]в|[иы]н)а$/, 'ой ой у ой ой'], [/ая$/, 'ой ой ую ой ой'], ...IN_A],
  place: [
    [/ая$/, 'ой ой ую ой ой'],
    [/(?<=ск)ий$/, 'ого ому ий им ом'],
    [/(?<=н)ий$/, 'его ему ий им ем'],
    [/(?<=ан|ер|ст|ерм|мен|хан|ир)ь$/, 'и и ь ью и'],
    ...IN_A,
    [/й$/, 'я ю й ем е'],
    [/ь$/, 'я ю ь ем е'],
    [/(?<=[бвгджзклмнпрстфхцчш])$/, 'а у  ом е'],
  ],
} satisfies Record<string, Endings>;

export type Role = keyof typeof ENDINGS;

/** A word with no known ending, such as an initial or a name in "-о", stays as it is. */
export function decline(word: string, role: Role, wanted: Case): string {
  const endings: Endings = ENDINGS[role];
  const [ending, forms] = endings.find(([candidate]) => candidate.test(word)) ?? [];
  return ending && forms ? word.replace(ending, forms.split(' ')[CASES.indexOf(wanted)] ?? '') : word;
}
