/** Tells JSON from prose by its first characters. */
export const OPENS_JSON = /^\s*(?:```(?:json)?\s*)?(?:\{|\[\s*["{])/;
export const MAX_OPENING = 64;

/** A stretch of a reply. `link` is the whole link that it ends, if it is the end of one. */
export interface Stretch {
  text: string;
  link?: string;
}

/** Each ends where a link's target begins, or is sure to have begun. `\/` is how JSON may spell a slash. */
const MARKER =
  /\]\(|\]: ?<?\/\/|\b(?:href|src|srcset|action|poster|background) ?= ?\\?["']|=\/\/|\burl\(|\b(?:https?|ftps?|wss?):|\bwww\.|(?<![\w@/.-])(?:[a-z\d-]{1,63}\.){1,4}[a-z]{2,12}\\?[/?](?=\S)/gi;
/** Every marker has one of these, and most chunks have none. */
const MAY_HOLD_MARKER = /[(/:=.?]/;
const LOOK_BEHIND = 100;
const MAX_HELD = 4096;

interface Open {
  /** The part of the link that is out already. */
  head: string;
  rest: string;
  /** What ends it: a parenthesis, or a quote. */
  closer: string | undefined;
  endsAtSpace: boolean;
  depth: number;
}

/** Cuts a streamed reply so that each link is seen whole before any placeholder in it is restored. */
export class LinkSplitter {
  #isJson: boolean;
  #opening = '';
  #tail = '';
  #open: Open | undefined;

  constructor(isJson: boolean) {
    this.#isJson = isJson;
  }

  push(chunk: string): Stretch[] {
    const stretches: Stretch[] = [];
    if (this.#opening.length < MAX_OPENING) {
      this.#opening += chunk.slice(0, MAX_OPENING - this.#opening.length);
      this.#isJson ||= OPENS_JSON.test(this.#opening);
    }
    for (let text = chunk; text; ) {
      const length = this.#open ? this.#readLink(this.#open, text, stretches) : this.#readText(text, stretches);
      text = text.slice(length);
    }
    return stretches;
  }

  flush(): Stretch[] {
    const open = this.#open;
    this.#open = undefined;
    return open ? [{ text: open.rest, link: open.head + open.rest }] : [];
  }

  #readText(text: string, stretches: Stretch[]): number {
    const seen = this.#tail + text;
    MARKER.lastIndex = 0;
    const found = MAY_HOLD_MARKER.test(seen.slice(Math.max(0, this.#tail.length - 4))) ? MARKER.exec(seen) : null;
    const length = found ? Math.max(0, MARKER.lastIndex - this.#tail.length) : text.length;
    stretches.push({ text: text.slice(0, length) });
    this.#tail = found ? '' : seen.slice(-LOOK_BEHIND);
    if (!found) return length;

    const isWrapped = /[("']$/.test(found[0]);
    const opener = isWrapped ? found[0].slice(-1) : seen.charAt(found.index - 1);
    const closer = isWrapped && opener === '(' ? ')' : /["'`]/.test(opener) ? opener : undefined;
    this.#open = { head: isWrapped ? '' : found[0], rest: '', closer, endsAtSpace: !isWrapped, depth: 0 };
    return length;
  }

  #readLink(open: Open, text: string, stretches: Stretch[]): number {
    for (let offset = 0; offset < text.length; offset++) {
      const character = text[offset] as string;
      const isEscaped = open.rest.endsWith('\\') && !open.rest.endsWith('\\\\');
      if (character === '(') open.depth++;
      const closes = character === open.closer && (character === ')' ? !isEscaped && open.depth-- === 0 : true);
      const endsString = this.#isJson && (isEscaped ? character === 'n' && open.endsAtSpace : character === '"');
      const breaks = open.endsAtSpace ? /\s/.test(character) : character === '\n' && open.rest.endsWith('\n');
      if (closes || endsString || breaks) {
        stretches.push(...this.flush());
        return offset;
      }
      open.rest += character;
      if (open.rest.length < MAX_HELD) continue;
      // No link that the user gave is this long, so the rest of it need not wait for a verdict.
      stretches.push({ text: open.rest, link: '' });
      [open.head, open.rest] = ['\0', ''];
    }
    return text.length;
  }
}

const PLACEHOLDER_ALONE =
  /^(?:(?:mailto|tel|sms):\[\w+\]|\[URL_\d+\]|https?:\/\/\[IP_ADDRESS_\d+\](?::\d+)?(?:\/[a-z\d/._-]*)?)$/;

/** Whether values may go into a link: it sends them nowhere new, it goes to a trusted host, or the model was given it. */
export function isTrustedLink(link: string, hosts: readonly string[], wasGiven: (link: string) => boolean): boolean {
  const target = link.replaceAll('\\/', '/').replace(/(?<![.,;:!?*_)>\\"'])[.,;:!?*_)>\\"']+$/, '');
  if (target === '' || PLACEHOLDER_ALONE.test(target)) return target !== '';
  const host = /^(?:https?:\/\/)?([a-z\d.-]+)(?::\d+)?[/?#]/i.exec(target)?.[1]?.toLowerCase();
  return hosts.some((trusted) => host === trusted || host?.endsWith(`.${trusted}`)) || wasGiven(target);
}
