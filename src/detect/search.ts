import { ACTIONS, type Action, type Entity, firstEndingAfter, type Span, unite } from './entity.js';
import type { DetectOptions } from './options.js';
import type { CueReader } from './recognizers/cue-reader.js';
import type { Recognizer } from './recognizers/recognizer.js';
import { runRemote } from './recognizers/remote.js';
import { runRecognizer } from './recognizers/run.js';
import { resolveOverlaps } from './resolve.js';
import { SeenValues } from './seen-values.js';
import { withNamesBeside } from './text/field-names.js';
import { type Piece, Scan } from './text/scan.js';
import { TermIndex } from './text/term-index.js';
import { View } from './text/view.js';

interface Plan {
  policy: { actionFor(type: string): Action; isEnforced(type: string): boolean };
  readers: CueReader[];
  /** The recognizers that run, each with the lowest score that counts. */
  thresholds: Map<Recognizer, number>;
  types: ReadonlySet<string>;
  allow: readonly string[];
  known: readonly { value: string; type: string }[];
  /** The call's own options, from which the same search can be made elsewhere. */
  options: DetectOptions;
}

/** What recognizers found in one piece, with offsets into its view. */
export interface Finding {
  piece: Piece;
  /** Not always kept: a document of a million tiny strings is cheaper to read twice. */
  scan: Scan | undefined;
  candidates: Entity[];
  /** `settle` has run on these without a session, so their offsets are into the original text. */
  isSettled?: boolean;
}

const MIN_KEPT_SCAN = 64;
const FEW_PIECES = 256;
const REPEAT_SCORE = 0.6;
/** RE2 is linear for each match, but some patterns read to the end of the text for every one. */
const INLINE_BUDGET_MS = 1000;
const INLINE_BUDGET_MS_PER_CHARACTER = 0.001;

/** One call's detection, in two steps: `find` needs no session, and `settle` is cheap enough to repeat with one. */
export class Search {
  readonly #plan: Plan;
  readonly #allowed = new TermIndex<Set<string>>();
  readonly #known = new TermIndex<{ type: string; exactly: string | undefined }>();
  readonly #remote: [Recognizer, number][];
  readonly #strictness = (type: string): number => ACTIONS.indexOf(this.actionFor(type));

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#remote = [...plan.thresholds].filter(([{ definition }]) => definition.findAsync);
    const allowed = new Set(plan.allow.map((value) => new View(value).text.trim()));
    for (const value of plan.allow) this.#allowed.add(value, (existing) => (existing.length ? undefined : allowed));
    for (const { value, type } of plan.known) {
      // Other spellings of a single word are left to `SeenValues`, which knows that "will" is not "Will".
      const exactly = /^\s*\p{L}+\s*$/u.test(value) ? new View(value).text.trim() : undefined;
      this.#known.add(value, (existing) =>
        existing.some((other) => other.exactly === exactly) ? undefined : { type, exactly },
      );
    }
  }

  /** Every type that this call could issue. */
  get types(): ReadonlySet<string> {
    return this.#plan.types;
  }

  get options(): DetectOptions {
    return this.#plan.options;
  }

  looksFor(type: string): boolean {
    return [...this.#plan.thresholds.keys()].some((recognizer) => recognizer.type === type);
  }

  actionFor(type: string): Action {
    return this.#plan.policy.actionFor(type);
  }

  /** Sorted, disjoint entities for each piece. Asynchronous recognizers do not run. */
  detect(pieces: readonly Piece[]): Entity[][] {
    return this.settle(this.findNow(pieces));
  }

  async find(pieces: readonly Piece[]): Promise<Finding[]> {
    const findings = this.findNow(pieces);
    if (this.#remote.length) {
      await Promise.all(this.#remote.map(([recognizer, threshold]) => runRemote(recognizer, threshold, findings)));
    }
    return findings;
  }

  /** As `find`, without the asynchronous recognizers. */
  findNow(pieces: readonly Piece[]): Finding[] {
    let deadline = performance.now() + INLINE_BUDGET_MS;
    return withNamesBeside(pieces).map((piece) => {
      deadline += piece.text.length * INLINE_BUDGET_MS_PER_CHARACTER;
      const scan = new Scan(piece);
      const found = this.#knownIn(scan);
      for (const reader of this.#plan.readers) {
        for (const [recognizer, cues] of reader.read(scan)) {
          const threshold = this.#plan.thresholds.get(recognizer);
          if (threshold !== undefined) runRecognizer({ recognizer, scan, cues, threshold, deadline, found });
        }
      }
      const keepScan = pieces.length <= FEW_PIECES || piece.text.length >= MIN_KEPT_SCAN;
      return { piece, scan: keepScan ? scan : undefined, candidates: found };
    });
  }

  #knownIn({ text, tokens }: Scan): Entity[] {
    const found: Entity[] = [];
    this.#known.find(tokens, (values, first, last) => {
      const [start, end] = [tokens.start(first), tokens.end(last)];
      const value = values.find(({ exactly }) => exactly === undefined || exactly === text.slice(start, end));
      if (value) found.push({ type: value.type, start, end, score: 1, recognizer: 'known' });
    });
    return found;
  }

  #withoutAllowed({ text, tokens }: Scan, candidates: Entity[]): Entity[] {
    if (this.#allowed.isEmpty || candidates.length === 0) return candidates;
    const spans: Span[] = [];
    this.#allowed.find(tokens, ([values], first, last) => {
      const [start, end] = [tokens.start(first), tokens.end(last)];
      if (values?.has(text.slice(start, end))) spans.push({ start, end });
    });
    const allowed = unite(spans);
    return candidates.filter(({ type, start, end }) => {
      const around = allowed[firstEndingAfter(allowed, start)];
      return !around || around.start > start || around.end < end || this.#plan.policy.isEnforced(type);
    });
  }

  #withSession(settled: readonly Finding[], session: SeenValues | undefined): Entity[][] {
    if (session?.isEmpty ?? true) return settled.map(({ candidates }) => candidates);
    const held = this.settle(
      settled.map(({ piece }) => ({ piece, scan: undefined, candidates: [] })),
      session,
    );
    return settled.map(({ candidates }, index) =>
      resolveOverlaps([...candidates, ...(held[index] ?? [])], this.#strictness),
    );
  }

  /**
   * Carries each value that was found, and each that the session holds, to its other occurrences, then resolves
   * overlaps. Returns sorted, disjoint entities for each piece, with offsets into the original text.
   */
  settle(findings: readonly Finding[], session?: SeenValues): Entity[][] {
    const scanOf = ({ scan, piece }: Finding): Scan => scan ?? new Scan(piece);

    if (findings[0]?.isSettled) return this.#withSession(findings, session);

    const repeats = new SeenValues();
    const added = new Set<string>();
    const remember = (value: string, type: string): void => {
      if (added.size < added.add(`${type} ${value}`).size) repeats.add(value, type);
    };
    for (const { value, type } of this.#plan.known) remember(value, type);
    for (const finding of findings) {
      if (finding.candidates.length === 0) continue;
      const scan = scanOf(finding);
      for (const entity of resolveOverlaps(this.#withoutAllowed(scan, finding.candidates), this.#strictness)) {
        const { start, end } = scan.view.toOriginal(entity);
        remember(finding.piece.text.slice(start, end), entity.type);
      }
    }

    const nothingToCarry = repeats.isEmpty && (session?.isEmpty ?? true);
    return findings.map((finding) => {
      if (nothingToCarry && finding.candidates.length === 0) return [];
      const scan = scanOf(finding);
      const candidates = [...finding.candidates];
      session?.find(scan, 'session', 0, candidates);
      repeats.find(scan, 'repeat', 0, candidates);
      // Carried values score 0 until here, so that a recognizer that fired on the same span gets the credit.
      return resolveOverlaps(this.#withoutAllowed(scan, candidates), this.#strictness).map((entity) =>
        scan.view.toOriginal(
          entity.score ? entity : { ...entity, score: entity.recognizer === 'session' ? 1 : REPEAT_SCORE },
        ),
      );
    });
  }
}
