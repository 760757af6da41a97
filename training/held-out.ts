import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readAddressLists } from './generate/addresses/lists.js';
import { type Document, documentOf } from './text/document.js';
import type { SplitCorpus } from './text/real-text.js';
import { writeLines } from './work-folder.js';

// None of these sentences is in a grammar. `@` stands for the address.
const SENTENCES = [
  'The courier left the box at @ without ringing.',
  'Could the replacement go to @ instead?',
  'Our records still show @, which is out of date.',
  'We signed the lease for @ last winter.',
  'Invoices should be posted here:\n@\nMany thanks',
  'The inspection of @ found no damp.',
  '@ is where the van should stop.',
  'My aunt has just moved (@) and needs a new card.',
];
const QUOTED_REPLY = 'Yes, that is right.\n\n> Is this still where you get your post?\n> @\n> Let me know.';
const CUES = [
  'Her flat is on @, past the bakery.',
  'They have lived on @ for years.',
  'The address is @.',
  'We are located on @ near the park.',
];
/** A house number, and then a street whose last word says what it is. */
const US_STREET = /^\d+ ((?:[A-Z][\w.]* ){1,3}(?:St|Street|Ave|Avenue|Rd|Road|Blvd|Dr|Drive|Lane|Ln|Way))\b/;

function setIn(sentence: string, address: string): Document {
  const [before = '', after = ''] = sentence.split('@');
  return documentOf([{ text: before }, { text: address, type: 'STREET_ADDRESS' }, { text: after }]);
}

function addressSets(corpora: string): [name: string, documents: Document[]][] {
  const lists = readAddressLists(corpora);
  const all = lists.flatMap(({ heldBack }) => heldBack);
  const inSentence = (address: string, index: number): Document => {
    const sentence = SENTENCES[index % SENTENCES.length] as string;
    return setIn(sentence, sentence.includes('\n') ? address : address.replaceAll('\n', ', '));
  };
  const streets = all.flatMap((address) => US_STREET.exec(address)?.[1] ?? []);
  return [
    ...lists.map(({ name, heldBack }): [string, Document[]] => [name, heldBack.map(inSentence)]),
    ['addresses-quoted', all.map((address) => setIn(QUOTED_REPLY, address.replace(/\n|, (?=[A-Z][\w ]+,)/g, '\n> ')))],
    ['addresses-bare-streets', streets.map((street, index) => setIn(CUES[index % CUES.length] as string, street))],
  ];
}

/** Writes all the text that was held out of training into `held-out/`, in the form that `cloakroom evaluate` reads. */
export function writeHeldOut(corpora: string, work: string, realText: readonly SplitCorpus[]): void {
  mkdirSync(join(work, 'held-out'), { recursive: true });
  const sets = [...realText.map(({ name, heldOut }): [string, Document[]] => [name, heldOut]), ...addressSets(corpora)];
  for (const [name, documents] of sets) if (documents.length) writeLines(work, `held-out/${name}`, documents);
}
