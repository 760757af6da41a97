import { afterAll, beforeAll, expect } from 'vitest';
import { type Cloakroom, createCloakroom } from '../../src/index.js';

export const base64 = (text: string, charset: BufferEncoding = 'utf8'): string =>
  Buffer.from(text, charset)
    .toString('base64')
    .replace(/.{76}(?=.)/g, '$&\r\n');

/** A vault for the tests of one file, and a way to mask that also checks the round trip, as text and in a string of JSON. */
export function maskingForTest() {
  let cloakroom: Cloakroom;
  beforeAll(async () => {
    cloakroom = await createCloakroom({ ner: 'fast' });
  });
  afterAll(() => cloakroom.close());

  async function mask(text: string, sessionId?: string) {
    const masked = await cloakroom.mask({ text, sessionId });
    const unmask = async (text: string) => (await cloakroom.unmask({ sessionId: masked.sessionId, text })).text;
    expect(await unmask(masked.text)).toBe(text);
    const inJson = await cloakroom.mask({ text: JSON.stringify({ text }) });
    if (!sessionId) expect(JSON.parse(inJson.text)).toEqual({ text: masked.text });
    expect(JSON.parse((await cloakroom.unmask({ sessionId: inJson.sessionId, text: inJson.text })).text)).toEqual({
      text,
    });
    return { ...masked, unmask };
  }
  return { mask, redact: async (text: string) => (await cloakroom.redact({ text })).text };
}
