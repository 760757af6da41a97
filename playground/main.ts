import { CloakroomError } from '../client.js';
import { CodePanel } from './code-panel.js';
import { askForKey, type Connection, connect, SERVICE_URL } from './connection.js';
import { addChoices, byId, counted } from './dom.js';
import { Editor } from './editor.js';
import type { Entity } from './entity.js';
import { whenSettled } from './latest.js';
import { RecognizerForm } from './recognizer-form.js';
import { Reply } from './reply.js';
import { Results } from './results.js';
import { SAMPLES, type Sample } from './samples.js';
import { Sessions, type TextRequest } from './sessions.js';
import { showBusy, showDone, showFailure } from './status.js';
import { addThemeButton } from './theme.js';
import { Threshold } from './threshold.js';
import { TypePicker } from './type-picker.js';

let connection: Connection | undefined;
/** False when only the reply has changed since the last mask. */
let needsMask = true;
let hasAskedForKey = false;
let summary = '';

const schedule = whenSettled(update);
const results = new Results();
const code = new CodePanel();
const reply = new Reply(() => schedule());
const types = new TypePicker(() => refresh(0));
const threshold = new Threshold(() => refresh());
const pressSample = addChoices(byId('samples', 'fieldset'), SAMPLES, load);
const sessions = new Sessions((wasErased) => {
  byId('not-erased', 'p').hidden = wasErased;
});
const editor = new Editor(
  () => refresh(),
  (index) => results.select(index),
);
const custom = new RecognizerForm(
  () => refresh(),
  (line) => {
    if (!editor.text.includes(line)) editor.text = `${editor.text}\n\n${line}`.trimStart();
    refresh(0);
  },
);

function refresh(pauseMs?: number): void {
  needsMask = true;
  pressSample(SAMPLES.find(({ text }) => text === editor.text));
  showBusy();
  schedule(pauseMs);
}

function load(sample: Omit<Sample, 'name'>): void {
  [editor.text, reply.text] = [sample.text, sample.reply];
  results.select(0);
  refresh(0);
}

function use(accepted: Connection): void {
  connection = accepted;
  results.recognizers = accepted.recognizers;
  types.offer(accepted.recognizers);
  byId('change-key', 'button').hidden = !accepted.hasKey;
}

function promptForKey(): void {
  askForKey((accepted) => {
    use(accepted);
    refresh(0);
  });
}

function requestWith(recognizer: RecognizerForm['recognizer']): TextRequest {
  const chosen = types.entities;
  return {
    text: editor.text,
    threshold: threshold.value,
    recognizers: recognizer && [recognizer],
    entities: chosen && recognizer ? [...new Set([...chosen, recognizer.type])] : chosen,
  };
}

function showEntities(entities: readonly Entity[], refusal?: string): void {
  editor.highlight(entities);
  types.count(entities);
  custom.report(entities, refusal);
  reply.offer(editor.text, entities);
}

function clear(): void {
  sessions.erase();
  showEntities([]);
  results.clear();
  reply.clear();
}

/** With a `refusal`, the custom recognizer is left out, so that a half-typed pattern does not blank the page. */
async function mask(service: Connection, isStale: () => boolean, refusal?: string): Promise<void> {
  const { client, hasKey } = service;
  const request = requestWith(refusal ? undefined : custom.recognizer);
  code.show({ url: SERVICE_URL, request, hasKey });
  if (!request.text) {
    summary = '';
    return clear();
  }
  try {
    // Redacting stores nothing, so text that has changed since, or is refused, never reaches the vault.
    const redacted = await client.redact(request);
    if (isStale()) return;
    const masked = await sessions.mask(client, request);
    if (isStale()) return;
    showEntities(masked.entities, refusal);
    results.show(masked, redacted);
    const { length } = masked.entities;
    summary = length ? `${counted(length, 'entity', 'entities')} found` : 'No personal data found';
    needsMask = false;
  } catch (error) {
    const isOfRecognizer =
      error instanceof CloakroomError && (error.code === 'INVALID_RECOGNIZER' || /^recognizers\[/.test(error.message));
    if (!isOfRecognizer || refusal) throw error;
    await mask(service, isStale, error.message);
  }
}

/** False if the session is gone. A key that may not unmask still gets the rest of the page. */
async function unmask(isStale: () => boolean): Promise<boolean> {
  try {
    const restored = reply.text && editor.text ? await sessions.unmask(reply.text) : { text: '', unresolved: [] };
    if (restored && !isStale()) reply.show(restored);
    return restored !== undefined;
  } catch (error) {
    if (!(error instanceof CloakroomError && error.code === 'FORBIDDEN')) throw error;
    reply.clear(error.message);
    return true;
  }
}

async function update(isStale: () => boolean): Promise<void> {
  try {
    if (!connection) use(await connect());
    if (!needsMask && !(await unmask(isStale))) needsMask = true;
    if (needsMask && connection) {
      await mask(connection, isStale);
      if (!isStale() && !(await unmask(isStale))) reply.clear();
    }
    if (!isStale()) showDone(summary);
  } catch (error) {
    if (!(error instanceof CloakroomError)) throw error;
    if (!isStale()) fail(error);
  }
}

function fail({ code, message }: CloakroomError): void {
  needsMask = true;
  clear();
  if (code !== 'UNAUTHORIZED') {
    showFailure(message, 'Try again', () => refresh(0));
    return;
  }
  showFailure('This service needs an API key.', 'Enter a key', promptForKey);
  if (!hasAskedForKey) promptForKey();
  hasAskedForKey = true;
}

byId('change-key', 'button').onclick = promptForKey;
byId('clear', 'button').onclick = () => {
  load({ text: '', reply: '' });
  editor.focus();
};
byId('reset', 'button').onclick = () => {
  types.reset();
  threshold.reset();
  refresh(0);
};
addThemeButton();
load(SAMPLES[0]);
