import { createRequire } from 'node:module';
import nlp from 'compromise';
import { findPhoneNumbersInText } from 'libphonenumber-js';
import { createDetector } from '../dist/index.js';
import { applyEdits } from '../dist/text/edits.js';
import type { Span } from '../dist/text/span.js';
import { unite } from '../dist/text/span.js';

/** Returns what it found, or the text without it. */
export type Tool = (text: string) => readonly Span[] | string | Promise<readonly Span[]>;

const require = createRequire(import.meta.url);
const PLAIN_PATTERNS = [/[\w.+-]+@[\w-]+\.[\w.-]+/g, /\b\d{3}-\d\d-\d{4}\b/g, /\b(?:\d{4}[ -]?){3}\d{4}\b/g];

/** The obvious way to build this product. */
function plainStack(text: string): Span[] {
  const people: { offset: { start: number; length: number } }[] = nlp(text).people().json({ offset: true });
  return [
    ...people.map(({ offset: { start, length } }) => ({ start, end: start + length })),
    ...findPhoneNumbersInText(text, 'US').map(({ startsAt, endsAt }) => ({ start: startsAt, end: endsAt })),
    ...PLAIN_PATTERNS.flatMap((pattern) =>
      [...text.matchAll(pattern)].map(({ 0: found, index }) => ({ start: index, end: index + found.length })),
    ),
  ];
}

export async function loadTools(): Promise<Record<string, Tool>> {
  const redactPii = new (require('redact-pii').SyncRedactor)();
  const openRedaction = new (require('openredaction').OpenRedaction)({ enableCache: false });
  // Not a literal, so that type checking does not need the peers installed.
  const regexOnly = new (await import(String('@redactpii/node'))).Redactor();
  const [full, fast, off] = (['full', 'fast', 'off'] as const).map((ner): Tool => {
    const detector = createDetector({ ner });
    return (text) => detector.detect(text);
  }) as [Tool, Tool, Tool];
  return {
    'Cloakroom full': full,
    'Cloakroom fast': fast,
    'Cloakroom off': off,
    'plain stack': plainStack,
    async openredaction(text) {
      const { detections } = await openRedaction.detect(text);
      return detections.map(({ position: [start, end] }: { position: [number, number] }) => ({ start, end }));
    },
    'redact-pii': (text) => redactPii.redact(text),
    '@redactpii/node': (text) => regexOnly.redact(text),
  };
}

export async function redactedBy(tool: Tool, text: string): Promise<string> {
  const result = await tool(text);
  return typeof result === 'string'
    ? result
    : applyEdits(
        text,
        unite(result).map((span) => ({ ...span, text: ' ' })),
      );
}
