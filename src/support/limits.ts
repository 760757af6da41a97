import { CloakroomError } from './errors.js';

/**
 * Limits on one request to the service, apart from its size in bytes. Time and memory grow with these counts, and
 * within them the largest request fits a heap of 768 MB.
 */
export const LIMITS = {
  values: { most: 4_000_000, of: 'JSON values' },
  members: { most: 250_000, of: 'members in one JSON object' },
  options: { most: 50_000, of: 'JSON values in its options' },
  requestMembers: { most: 100_000, of: 'messages, content blocks, tools and fields of these' },
  fields: { most: 8_000_000, of: 'keys, strings and numbers' },
  distinctFields: { most: 1_500_000, of: 'different keys, strings and numbers' },
  tokens: { most: 10_000_000, of: 'words and signs in one text' },
  entities: { most: 1_000_000, of: 'entities' },
  distinctEntities: { most: 500_000, of: 'different personal values' },
  growth: { most: 32_000_000, of: 'characters to add to its text' },
} as const;

export type Limit = keyof typeof LIMITS;
export type CheckLimit = (limit: Limit, count: number) => void;

export const checkLimit: CheckLimit = (limit, count) => {
  const { most, of } = LIMITS[limit];
  if (count <= most) return;
  const message = `The request has more than ${most.toLocaleString('en')} ${of}: send it in smaller parts`;
  throw new CloakroomError('BODY_TOO_LARGE', message);
};

/** Returns a function that adds to a count, and throws once the count passes the limit. */
export function tally(limit: Limit): (added: number) => void {
  let count = 0;
  return (added) => {
    count += added;
    checkLimit(limit, count);
  };
}

/** For the library and the command line, whose process belongs to the caller. */
export const noLimits: CheckLimit = () => {};
