import type { CLASSES } from '../src/detect/names/network.js';

/** `unsure` text teaches nothing: it may or may not be a name. */
export type Kind = (typeof CLASSES)[number] | 'unsure';

/** A training text, as consecutive parts that are each of one kind. */
export type Example = Part[];

interface Part {
  text: string;
  kind: Kind;
}

export const textOf = (example: Example): string => example.map(({ text }) => text).join('');

export const capitalise = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
