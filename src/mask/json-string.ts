import type { Entry } from './mapping.js';

/** The text as it stands between the quotes of a JSON string. */
export const toJsonBody = (text: string): string => JSON.stringify(text).slice(1, -1);

/** The text that a JSON string with this body holds, or nothing if no string has such a body. */
export function fromJsonBody(body: string): string | undefined {
  try {
    return JSON.parse(`"${body}"`);
  } catch {
    return undefined;
  }
}

/** The character that one escape stands for, or the escape itself if JSON has no such escape. */
export const fromJsonEscape = (written: string): string =>
  /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})$/.test(written) ? JSON.parse(`"${written}"`) : written;

export const isUnfinishedEscape = (written: string): boolean => /^\\(?:u[\da-fA-F]{0,3})?$/.test(written);

export const isJsonNumber = (text: string): boolean => /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);

/** The value as its owner would write it, without the JSON escapes that it was found with. */
export const plainValue = ({ value, form }: Entry): string => (form === 'escaped' ? JSON.parse(`"${value}"`) : value);

/** Tells a tool's arguments from the free text that a custom tool takes. */
export const opensJson = (text: string): boolean => /^\s*(?:\{\s*["}]|\[\s*["{[\]])/.test(text);
