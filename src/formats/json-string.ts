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

/** A value, and what it is without its JSON escapes if it has any. Fields are decoded, so a search needs both. */
export function withUnescaped(value: string): string[] {
  const plain = value.includes('\\') ? fromJsonBody(value) : undefined;
  return plain ? [value, plain] : [value];
}

/** The character that one escape stands for, or the escape itself if JSON has no such escape. */
export const fromJsonEscape = (written: string): string =>
  /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})$/.test(written) ? JSON.parse(`"${written}"`) : written;

export const isUnfinishedEscape = (written: string): boolean => /^\\(?:u[\da-fA-F]{0,3})?$/.test(written);

export const isJsonNumber = (text: string): boolean => /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);

/** Tells a tool's arguments from the free text that a custom tool takes. */
export const opensJson = (text: string): boolean => /^\s*(?:\{\s*["}]|\[\s*["{[\]])/.test(text);
