import type { z } from 'zod';
import type * as schemas from '../core/request-schemas.js';
import type { DetectOptions } from '../detect/options.js';
import type { GuardRequest, GuardResponse } from '../guards/options.js';
import type { Json } from '../support/json.js';

/** What a call works on: text, or any JSON value. */
export type Content = { text: string; json?: undefined } | { json: NonNullable<unknown> | null; text?: undefined };

/** An answer holds `text` if the request did, and otherwise `json` of the same shape. A masked number is a string. */
export type ContentFor<Request> = Request extends { text: string }
  ? { text: string }
  : { json: Request extends { json: infer Shape } ? Shape : Json };

type AnyContent = { text: string } | { json: Json };

type Fields<Schema extends z.ZodType> = Omit<z.input<Schema>, 'text' | 'json'>;

export type DetectRequest = DetectOptions & Content;
export type MaskRequest = Fields<typeof schemas.maskRequestSchema> & Content;
export type UnmaskStreamRequest = Fields<typeof schemas.unmaskStreamRequestSchema>;
export type UnmaskRequest = UnmaskStreamRequest & Content;

export type DetectResponse = Fields<typeof schemas.detectResponseSchema>;
export type RedactResponse<Request = AnyContent> = Fields<typeof schemas.redactResponseSchema> & ContentFor<Request>;
export type MaskResponse<Request = AnyContent> = Fields<typeof schemas.maskResponseSchema> & ContentFor<Request>;
export type UnmaskResponse<Request = AnyContent> = Fields<typeof schemas.unmaskResponseSchema> & ContentFor<Request>;
export type SessionResponse = Fields<typeof schemas.sessionResponseSchema>;
export type RecognizersResponse = Fields<typeof schemas.recognizersResponseSchema>;

/** The calls that the library and the HTTP client share. Each rejects with a `CloakroomError`. */
export interface CloakroomApi {
  /** Replaces personal data with placeholders. Resolves once the vault holds the values. */
  mask<Request extends MaskRequest>(request: Request): Promise<MaskResponse<Request>>;
  /** Puts the values back. A placeholder that the session does not hold is left alone and listed. */
  unmask<Request extends UnmaskRequest>(request: Request): Promise<UnmaskResponse<Request>>;
  /** Removes personal data for good. Stores nothing. */
  redact<Request extends DetectRequest>(request: Request): Promise<RedactResponse<Request>>;
  /** Says where personal data is. Stores nothing. */
  detect(request: DetectRequest): Promise<DetectResponse>;
  /** Runs a policy's guards on a text. A block is an answer, not an error. */
  guard(request: GuardRequest): Promise<GuardResponse>;
  /** Counts by type and expiry, never values. Does not renew the session. */
  getSession(sessionId: string): Promise<SessionResponse>;
  /** Erases a session. Erasing one that does not exist is no error. */
  deleteSession(sessionId: string): Promise<void>;
  listRecognizers(): Promise<RecognizersResponse>;
}
