import { type CloakroomApi, CloakroomError, type DetectRequest, type MaskResponse } from '../client.js';

/** Bounds what is left behind when a browser is killed, or a key may not erase. */
const TTL_SECONDS = 300;

export type TextRequest = DetectRequest & { text: string };

/** Each text gets a new session, so that its numbering starts at 1. Only the latest is kept. */
export class Sessions {
  readonly #onErased: (wasErased: boolean) => void;
  #held: { id: string; client: CloakroomApi } | undefined;

  constructor(onErased: (wasErased: boolean) => void) {
    this.#onErased = onErased;
    addEventListener('pagehide', () => this.erase());
    // A phone may end a page in the background without any further event.
    document.addEventListener('visibilitychange', () => document.hidden && this.erase());
  }

  async mask(client: CloakroomApi, request: TextRequest): Promise<MaskResponse<TextRequest>> {
    this.erase();
    const masked = await client.mask({ ...request, ttlSeconds: TTL_SECONDS });
    this.#held = { id: masked.sessionId, client };
    return masked;
  }

  /** Nothing, if the session has been erased or has expired. */
  async unmask(text: string): Promise<{ text: string; unresolved: string[] } | undefined> {
    try {
      return await this.#held?.client.unmask({ sessionId: this.#held.id, text });
    } catch (error) {
      if (error instanceof CloakroomError && error.code === 'SESSION_NOT_FOUND') return undefined;
      throw error;
    }
  }

  erase(): void {
    this.#held?.client.deleteSession(this.#held.id).then(
      () => this.#onErased(true),
      () => this.#onErased(false),
    );
    this.#held = undefined;
  }
}
