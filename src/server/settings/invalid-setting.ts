import { CloakroomError } from '../../support/errors.js';

export const invalidSetting = (name: string, reason: string): CloakroomError =>
  new CloakroomError('INVALID_SETTINGS', `${name}: ${reason}`);
