import type { Random } from '../../random.js';
import { SPELLINGS } from './spellings.js';

function pairs(text: string): Map<string, string> {
  return new Map(text.split(/\s+/).map((pair) => pair.normalize('NFD').split(':') as [string, string]));
}

const CONSONANTS =
  pairs(`क:k ख:kh ग:g घ:gh ङ:n च:ch छ:chh ज:j झ:jh ञ:n ट:t ठ:th ड:d ढ:dh ण:n त:t थ:th द:d ध:dh न:n प:p फ:f
  ब:b भ:bh म:m य:y र:r ल:l ळ:l व:v श:sh ष:sh स:s ह:h क़:q ज़:z`);
/** Capitals are the long vowels, which people write single or double. */
const VOWELS = pairs(`अ:a आ:A इ:i ई:I उ:u ऊ:U ऋ:ri ए:e ऐ:ai ओ:o औ:au ऑ:o ऍ:e
  ा:A ि:i ी:I ु:u ू:U ृ:ri े:e ै:ai ो:o ौ:au ॉ:o ॅ:e`);
const DOUBLED: Record<string, string> = { A: 'aa', I: 'ee', U: 'oo' };
const SYLLABLE = /(?:([क-ह])(\u093c?)([\u093e-\u094d]?)|([ऄ-औ]))([\u0901\u0902]?)/g;
const WORD = /[\u0900-\u0963]+/g;

interface Syllable {
  consonant: string;
  vowel: string;
  nasal: boolean;
  /** Whether the vowel is the unwritten "a", which speech often drops. */
  inherent: boolean;
}

function syllablesOf(word: string): Syllable[] {
  return [...word.replaceAll('ज्ञ', 'ग्य').matchAll(SYLLABLE)].map(([, letter = '', dot, sign, vowel, nasal]) => ({
    consonant: CONSONANTS.get(letter + dot) ?? CONSONANTS.get(letter) ?? '',
    vowel: sign === '' ? 'a' : (VOWELS.get(sign ?? vowel ?? '') ?? ''),
    nasal: Boolean(nasal),
    inherent: sign === '' && !nasal,
  }));
}

/** Drops the last "a", unless a cluster needs it, and from right to left each "a" between two syllables with vowels. */
function dropSchwas(syllables: Syllable[]): void {
  for (let index = syllables.length - 1; index > 0; index--) {
    const [before, syllable, after] = syllables.slice(index - 1) as [Syllable, Syllable, Syllable?];
    const silent = after
      ? before.vowel && !before.nasal && after.consonant && after.vowel
      : before.vowel || !/^[ryv]$/.test(syllable.consonant);
    if (syllable.inherent && silent) syllable.vowel = '';
  }
}

function spell(word: string, doubles: (vowel: string) => boolean): string {
  const syllables = syllablesOf(word);
  dropSchwas(syllables);
  return syllables
    .map(({ consonant, vowel, nasal }) => consonant + vowel + (nasal ? 'N' : ''))
    .join('')
    .replace(/(?<=[AaIi])e/g, 'ye')
    .replace(/N(?=[pb])/g, 'm')
    .replace(/(?<=[sd]|sh)v|v(?=Al|Ar)/g, 'w')
    .replace(/chchh/g, 'cch')
    .replace(/[AIU](?=.)/g, (vowel) => (doubles(vowel) ? (DOUBLED[vowel] ?? vowel) : vowel))
    .toLowerCase();
}

/** A name as documents spell it: "Sandeep" and "Rahul", never "Raahul". */
export const romaniseName = (name: string): string =>
  name.normalize('NFD').replace(WORD, (word) => SPELLINGS.get(word)?.[0] ?? spell(word, (vowel) => vowel === 'I'));

/** Writes Devanagari as people type Hinglish, with their variety of spellings. Other text stays as it is. */
export function romanise(text: string, random: Random): string {
  return text
    .replace(WORD, (written) => {
      const word = written.normalize('NFD');
      const known = SPELLINGS.get(word);
      return known ? random.pick(known) : spell(word, () => random.chance(word.length <= 3 ? 0.6 : 0.25));
    })
    .replace(/[०-९]/g, (digit) => String(digit.charCodeAt(0) - 0x966))
    .replace(/[।॥॰]/g, '.');
}
