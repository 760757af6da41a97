import { WORDS } from '#generated/words.js';
import { fold } from '../../text/characters.js';
import { anyWord } from '../../text/patterns.js';
import type { Finder } from '../recognizers/recognizer.js';
import { joinedAround, namesAmong, partsOf } from './joined-names.js';

const PERSONAL = new RegExp(anyWord(WORDS.fileName.personal.map(fold)));
/** People write these, so one common name in the file's name is most likely a person's. Programs write the others too. */
const DOCUMENT = /^(?:pdf|docx?|odt|rtf|vcf|dcm)$/i;

/** Names of people before a file's extension, which is the trigger. */
export const findNamesInFiles: Finder = ({ text }, { triggers }) =>
  triggers.flatMap((extension) => {
    if (text[extension.start - 1] !== '.' || /[\w(]/.test(text.charAt(extension.end))) return [];
    const { start } = joinedAround(text, extension);
    const parts = partsOf(text, { start, end: extension.start });
    // The second form keeps the digit of `W2`.
    const words = `${parts.map(({ word }) => word).join(' ')} ${fold(text.slice(start, extension.start)).replaceAll('_', ' ')}`;
    if (PERSONAL.test(words)) return namesAmong(parts, 'strong');
    return namesAmong(parts, DOCUMENT.test(text.slice(extension.start, extension.end)) ? 'some' : 'none');
  });
