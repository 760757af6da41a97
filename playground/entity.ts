import type { MaskResponse } from '../client.js';

export type Entity = MaskResponse['entities'][number];

/** There are far more types than colours that an eye can tell apart, so related types share one. */
const KINDS: Record<string, RegExp> = {
  person: /^(?:PERSON|USERNAME|ORGANIZATION)$/,
  email: /^EMAIL_/,
  phone: /^PHONE_/,
  place: /^(?:STREET_ADDRESS|LOCATION|GEO_COORDINATES)$/,
  date: /^DATE_/,
  money: /(?:^|_)(?:CARD_|CREDIT_|BANK_|IBAN_|ROUTING_|UPI_|CRYPTO$)/,
  health: /MEDIC|INSURANCE|_(?:NHS|NHI|NPI|MBI)$/,
  secret: /^SECRET$/,
  network: /^(?:IP_ADDRESS|MAC_ADDRESS|URL|DEVICE_ID)$/,
};

/** The class that gives an element the colour of a type. */
export function colourOf(type: string): string {
  const [kind] = Object.entries(KINDS).find(([, pattern]) => pattern.test(type)) ?? ['identifier'];
  return `kind kind-${kind}`;
}

/** Entities have offsets into the input. This moves them onto what replaced them in the masked or redacted text. */
export function replacementsIn(output: string, entities: readonly Entity[]): Entity[] {
  let [inputAt, outputAt] = [0, 0];
  return entities.map((entity) => {
    const opening = entity.placeholder ?? `[${entity.type}_REDACTED`;
    const expected = outputAt + entity.start - inputAt;
    // The text between two entities changes length only if it holds something that looks like a placeholder.
    const start = output.startsWith(opening, expected) ? expected : output.indexOf(opening, outputAt);
    inputAt = entity.end;
    if (start < 0) return { ...entity, start: outputAt, end: outputAt };
    outputAt = output.indexOf(']', start) + 1;
    return { ...entity, start, end: outputAt };
  });
}
