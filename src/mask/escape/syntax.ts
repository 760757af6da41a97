import type { Entry } from '../mapping.js';
import { plainValue } from '../mapping.js';

/** Follows a text in one language, and writes values so that they stay text in it. */
export interface Syntax {
  /** Returns what can be given out so far. */
  text(text: string): string;
  /** Returns nothing if the value cannot be written safely at this place. */
  value(entry: Entry): string | undefined;
  /** Returns what was held back. */
  end(): string;
}

const KEPT = 80;

/** A syntax that is read one character at a time, and leaves the text around the values as it is. */
export abstract class CharacterSyntax implements Syntax {
  /** The last characters before the one that is being taken. */
  protected before = '';

  protected abstract take(character: string): void;
  protected abstract spell(value: string, entry: Entry): string | undefined;

  text(text: string): string {
    for (let offset = 0; offset < text.length; offset++) {
      const character = text[offset] as string;
      this.take(character);
      this.before = this.before.slice(1 - KEPT) + character;
    }
    return text;
  }

  value(entry: Entry): string | undefined {
    const spelled = this.spell(plainValue(entry), entry);
    return spelled && this.text(spelled);
  }

  end(): string {
    return '';
  }
}

export const doubled = (text: string, mark: string): string => text.replaceAll(mark, () => mark + mark);
export const onOneLine = (text: string): string => text.replace(/[\r\n]/g, ' ');
export const hexOf = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');
