/** Like `String.raw`, without line breaks and the indentation after them, so that a long pattern can be laid out. */
export const source = (parts: TemplateStringsArray, ...values: string[]): string =>
  String.raw({ raw: parts.raw.map((part) => part.replace(/\n */g, '')) }, ...values);
