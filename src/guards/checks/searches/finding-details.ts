/** How many details a finding shows, and how long each may be. */
export const MAX_DETAILS = 20;
export const MAX_DETAIL_LENGTH = 2000;

/**
 * The first few distinct texts. The rest are not asked for, so a search that yields them can stop early. A long one is
 * described instead: it would have to be masked whole before it could be cut.
 */
export function detailsOf(found: Iterable<string>): string[] {
  const details = new Set<string>();
  for (const text of found) {
    details.add(text.length > MAX_DETAIL_LENGTH ? `(${text.length} characters)` : text);
    if (details.size === MAX_DETAILS) break;
  }
  return [...details];
}
