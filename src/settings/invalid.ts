import { CloakroomError } from '../errors.js';

export const invalidSetting = (name: string, reason: string): CloakroomError =>
  new CloakroomError('INVALID_SETTINGS', `${name}: ${reason}`);
