import type { Core } from '../../core/core.js';
import { askedFor } from '../../formats/conversations/questions.js';
import type { Caller } from '../../support/observer.js';
import type { Reference } from './references.js';

// When the provider holds the history, a request has only the answer. So the vault keeps what the reply before it asked for.
// It keeps only built-in labels such as "date of birth", and none of the reply's other words.
const nameOfQuestion = (name: string): string => `${name}.asked`;

/** Notes what a stored reply asks for. A conversation's earlier question is dropped if this reply has none. */
export async function storeQuestion(
  core: Core,
  { tenant }: Caller,
  { names, lastText = '' }: Reference,
  seconds: number,
): Promise<void> {
  const labels = askedFor(lastText, false);
  const question = labels.length > 0 ? `Please provide ${labels.join(', ')}` : '';
  const change = (held = ''): string | undefined => (held === question ? undefined : question);
  const writes = names.map((name) => core.vault.updateBinding(tenant, nameOfQuestion(name), seconds, change));
  await core.timed('vault', () => Promise.all(writes));
}

/** A request that stands for what was asked by the stored reply that these references go on from. */
export async function storedQuestion(
  core: Core,
  { tenant }: Caller,
  references: readonly Reference[],
): Promise<string | undefined> {
  const name = references.findLast(({ kind }) => kind === 'history' || kind === 'conversation')?.names[0];
  if (name === undefined) return undefined;
  return (await core.timed('vault', () => core.vault.readBinding(tenant, nameOfQuestion(name)))) || undefined;
}
