import { type CloakroomApi, CloakroomError, createClient, type RecognizersResponse } from '../client.js';
import { byId } from './dom.js';

/** Wherever the page was served from, with any path prefix. */
export const SERVICE_URL = new URL('.', location.origin + location.pathname).href.replace(/\/$/, '');

/** The key lives in the client's closure, and nowhere else. */
export interface Connection extends RecognizersResponse {
  client: CloakroomApi;
  hasKey: boolean;
}

export async function connect(apiKey?: string): Promise<Connection> {
  const client = createClient({
    url: SERVICE_URL,
    apiKey,
    // An erasure must outlive the page that asks for it.
    fetch: (url, options) => fetch(url, { ...options, keepalive: options?.method === 'DELETE' }),
  });
  return { client, hasKey: apiKey !== undefined, ...(await client.listRecognizers()) };
}

/** Asks until the service accepts a key, or the dialog is closed. */
export function askForKey(onConnected: (connection: Connection) => void): void {
  const [dialog, input, problem] = [byId('key-dialog', 'dialog'), byId('key', 'input'), byId('key-problem', 'p')];
  byId('key-cancel', 'button').onclick = () => dialog.close();
  dialog.onclose = () => {
    input.value = '';
    problem.textContent = '';
  };
  byId('key-form', 'form').onsubmit = async (event) => {
    event.preventDefault();
    try {
      onConnected(await connect(input.value));
      dialog.close();
    } catch (error) {
      if (!(error instanceof CloakroomError)) throw error;
      const isWrong = error.code === 'UNAUTHORIZED' || error.code === 'INVALID_SETTINGS';
      problem.textContent = isWrong ? 'The service does not know that key.' : error.message;
      input.select();
    }
  };
  dialog.showModal();
}
