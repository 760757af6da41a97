import { addChoices, byId } from './dom.js';
import { type Call, LANGUAGES } from './snippets.js';

const CONFIRMATION_MS = 2000;

/** The current call, as code to copy. */
export class CodePanel {
  readonly #code = byId('code', 'pre');
  readonly #copy = byId('copy', 'button');
  readonly #press = addChoices(byId('languages', 'fieldset'), LANGUAGES, (language) => {
    this.#language = language;
    this.#render();
  });
  #language = LANGUAGES[0];
  #call: Call | undefined;

  constructor() {
    this.#copy.onclick = () => this.#copyCode();
    this.#render();
  }

  show(call: Call): void {
    this.#call = call;
    byId('code-note', 'p').textContent = call.hasKey ? 'Export your key as API_KEY first. It is not in the code.' : '';
    this.#render();
  }

  #render(): void {
    this.#press(this.#language);
    this.#code.textContent = this.#call ? this.#language.write(this.#call) : '';
    this.#copy.disabled = !this.#call;
  }

  async #copyCode(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#code.textContent);
      this.#copy.textContent = 'Copied';
    } catch {
      // A page on plain HTTP, other than on loopback, has no clipboard.
      getSelection()?.selectAllChildren(this.#code);
      this.#copy.textContent = 'Selected: now copy';
    }
    setTimeout(() => this.#copy.replaceChildren('Copy'), CONFIRMATION_MS);
  }
}
