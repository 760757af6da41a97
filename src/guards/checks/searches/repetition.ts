import { eachWordOf } from './words.js';

/** Fewer words than this are a mere phrase. */
const SHORTEST_PROMPT = 6;
const UNKNOWN_WORD = -1;

function idsOf(text: string, idOf: (word: string) => number): Int32Array {
  // Every word but the last has a gap after it.
  const ids = new Int32Array((text.length >> 1) + 1);
  let count = 0;
  for (const word of eachWordOf(text)) ids[count++] = idOf(word);
  return ids.subarray(0, count);
}

/** Whether the two lists share a run of `length` items, by a rolling hash of each run. */
function shareRun(first: Int32Array, second: Int32Array, length: number): boolean {
  // Random, so that no input can be made to collide.
  const base = (Math.random() * 2 ** 32) | 1;
  let leavingWeight = 1;
  for (let power = 0; power < length; power++) leavingWeight = Math.imul(leavingWeight, base);
  /** An open-addressing hash table of the distinct runs in `first`, by where each ends. */
  const ends = new Int32Array(2 * first.length);

  function isSameRun(items: Int32Array, end: number, endInFirst: number): boolean {
    for (let back = 1; back <= length; back++) if (items[end - back] !== first[endInFirst - back]) return false;
    return true;
  }

  /** Gives `visit` each run's bucket, which is empty unless the table has that run, until it returns true. */
  function someRun(items: Int32Array, visit: (bucket: number, end: number) => boolean): boolean {
    for (let end = 1, hash = 0; end <= items.length; end++) {
      const leaving = end > length ? Math.imul(items[end - 1 - length] as number, leavingWeight) : 0;
      hash = (Math.imul(hash, base) + (items[end - 1] as number) - leaving) | 0;
      if (end < length) continue;
      let bucket = (Math.imul(hash ^ (hash >>> 15), base) >>> 1) % ends.length;
      while (ends[bucket] && !isSameRun(items, end, ends[bucket] as number)) bucket = (bucket + 1) % ends.length;
      if (visit(bucket, end)) return true;
    }
    return false;
  }

  someRun(first, (bucket, end) => {
    ends[bucket] = end;
    return false;
  });
  return someRun(second, (bucket) => ends[bucket] !== 0);
}

/** Whether a reply repeats this many words of a prompt in a row, or all of a shorter prompt. */
export const repetitionSearch =
  (wanted: number) =>
  (prompt: string, reply: string): boolean => {
    const ids = new Map<string, number>();
    const promptIds = idsOf(prompt, (word) => {
      if (!ids.has(word)) ids.set(word, ids.size);
      return ids.get(word) as number;
    });
    const length = Math.min(wanted, promptIds.length);
    if (length < Math.min(wanted, SHORTEST_PROMPT)) return false;
    const replyIds = idsOf(reply, (word) => ids.get(word) ?? UNKNOWN_WORD);
    return shareRun(promptIds, replyIds, length);
  };
