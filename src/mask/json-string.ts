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

export const isJsonNumber = (text: string): boolean => /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);
