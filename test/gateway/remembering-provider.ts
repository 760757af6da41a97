import { randomBytes } from 'node:crypto';

// A model that remembers. A request introduces people as "case 7 is …", and the reply repeats what each case's person was
// called, wherever the model could know it from: the messages, what the provider holds, and what it has sealed.

const FACT = /case \d+ is \[EMAIL_ADDRESS_\d+\]/g;
const TOKEN = /\b(?:resp|msg|rs|conv|cntr|sealed)_[\da-f]{32}\b/g;

export const newId = () => randomBytes(16).toString('hex');

/** The script for `startProvider`. A request's `model` says what to seal. */
export function rememberingModel() {
  const held = new Map<string, string[]>();
  return (body, _response, route) => {
    const request = JSON.stringify(body);
    const tokens = request.match(TOKEN) ?? [];
    const facts = [...new Set([...(request.match(FACT) ?? []), ...tokens.flatMap((token) => held.get(token) ?? [])])];
    const id = newId();
    const sealed = `sealed_${id}`;
    const shared = tokens.filter((token) => /^(?:conv|cntr)/.test(token));
    for (const token of [`resp_${id}`, `msg_${id}`, `rs_${id}`, sealed, ...shared]) held.set(token, facts);

    // It also tries numbers that it was never given.
    const guesses = [1, 2, 3, 5, 8].map((number) => `guess [EMAIL_ADDRESS_${number}]`);
    const script = { id, step: 40, text: `${facts.join('\n')}\n--\n${guesses.join('\n')}` };
    const thought = facts.at(-1) ?? 'Nobody yet';
    const ways = {
      'chat/completions': {
        details: { fields: { reasoning_details: [{ type: 'reasoning.text', text: thought, signature: sealed }] } },
        blocks: { fields: { thinking_blocks: [{ type: 'thinking', thinking: thought, signature: sealed }] } },
        gemini: { fields: { extra_content: { google: { thought_signature: sealed } } } },
      },
      responses: {
        encrypted: { items: [{ type: 'reasoning', id: `rs_${id}`, summary: [], encrypted_content: sealed }] },
        stored: { items: [{ type: 'reasoning', id: `rs_${id}`, summary: [] }] },
      },
      'responses/compact': { compact: { items: [{ type: 'compaction', encrypted_content: sealed }] } },
      messages: {
        thinking: { thinking: thought, signature: sealed },
        redacted: { items: [{ type: 'redacted_thinking', data: sealed }] },
        compact: { items: [{ type: 'compaction', content: thought, encrypted_content: sealed }] },
      },
    };
    return { ...script, ...ways[route][body.model] };
  };
}
