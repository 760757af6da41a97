export type {
  DetectRequest,
  DetectResponse,
  MaskRequest,
  MaskResponse,
  RecognizersResponse,
  RedactResponse,
  SessionResponse,
  UnmaskRequest,
  UnmaskResponse,
} from './api.js';
export { type Cloakroom, createCloakroom } from './cloakroom.js';
export { createDetector, type Detector } from './detect/detector.js';
export type { Entity } from './detect/entity.js';
export type { DetectOptions, DetectorOptions } from './detect/options.js';
export { defineRecognizer } from './detect/recognizers/define.js';
export type { RecognizerDefinition } from './detect/recognizers/schema.js';
export { CloakroomError, type ErrorCode } from './errors.js';
export type { Json } from './json.js';
export type { CloakroomOptions } from './options.js';
