import type { Span } from '../entity.js';
import { KeywordIndex } from '../text/keyword-index.js';
import type { Scan } from '../text/scan.js';
import { Tokens } from '../text/tokens.js';
import { type Label, labelFromField, labelInText, namesField } from './labels.js';
import type { Cues, Recognizer } from './recognizer.js';

interface Keyword {
  recognizer: Recognizer;
  role: 'trigger' | 'context' | 'label' | 'notAfter';
}

interface Minimum {
  recognizer: Recognizer;
  minimum: number;
}

/** Groups of digits this close together are one number, as in `(415) 555`. */
const MAX_DIGIT_GAP = 3;
const MAX_CACHED_FIELDS = 2000;

const noCues = (): Cues => ({ triggers: [], context: [], fieldIsContext: false, labels: [], barred: undefined });

class CueTable extends Map<Recognizer, Cues> {
  of(recognizer: Recognizer): Cues {
    let cues = this.get(recognizer);
    if (!cues) {
      cues = noCues();
      this.set(recognizer, cues);
    }
    return cues;
  }

  /** `minimums` is sorted, so that most numbers and words stop at its first row. */
  trigger(minimums: readonly Minimum[], reached: number, span: Span): void {
    for (const { recognizer, minimum } of minimums) {
      if (minimum > reached) return;
      this.of(recognizer).triggers.push(span);
    }
  }

  label({ recognizer, role }: Keyword, label: Label): void {
    const cues = this.of(recognizer);
    if (role === 'label') cues.labels.push(label);
    else cues.barred = (cues.barred ?? new Set<number>()).add(label.valueStart);
  }
}

/** Reads a text once for the triggers, context words and labels of many recognizers, so that few of them need run. */
export class CueReader {
  readonly #keywords = new KeywordIndex<Keyword>();
  readonly #byDigits: Minimum[] = [];
  readonly #byLength: Minimum[] = [];
  readonly #byText: { recognizer: Recognizer; text: string }[] = [];
  readonly #untriggered: Recognizer[] = [];
  readonly #fieldKeywords = new Map<string, Keyword[]>();

  constructor(recognizers: readonly Recognizer[], threshold: number) {
    for (const recognizer of recognizers) {
      const { trigger, context, labels, notAfter } = recognizer.definition;
      const listen = (role: Keyword['role'], phrases: readonly string[] = []): void => {
        for (const phrase of phrases) this.#keywords.add(phrase, { recognizer, role });
      };
      listen('context', context);
      listen('label', labels);
      listen('notAfter', notAfter);
      const canStandAlone =
        recognizer.finders.length > 0 || recognizer.patterns.some(({ score }) => score > 0 && score >= threshold);
      if (!canStandAlone) continue;
      if (!trigger) this.#untriggered.push(recognizer);
      listen('trigger', trigger?.words);
      if (trigger?.digits) this.#byDigits.push({ recognizer, minimum: trigger.digits });
      if (trigger?.length) this.#byLength.push({ recognizer, minimum: trigger.length });
      for (const text of trigger?.text ?? []) this.#byText.push({ recognizer, text });
    }
    for (const minimums of [this.#byDigits, this.#byLength]) minimums.sort((a, b) => a.minimum - b.minimum);
  }

  /** The recognizers that could match, each with its cues. */
  read({ text, tokens, field }: Scan): Map<Recognizer, Cues> {
    const table = new CueTable();
    for (const recognizer of this.#untriggered) table.of(recognizer).triggers.push({ start: 0, end: text.length });
    if (field !== undefined) {
      for (const keyword of this.#keywordsOfField(field)) {
        if (keyword.role === 'context') table.of(keyword.recognizer).fieldIsContext = true;
        else table.label(keyword, labelFromField(text));
      }
    }
    this.#readKeywords(tokens, table);
    this.#readShapes(tokens, table);
    for (const { recognizer, text: sign } of this.#byText) {
      for (let start = text.indexOf(sign); start >= 0; start = text.indexOf(sign, start + sign.length)) {
        table.of(recognizer).triggers.push({ start, end: start + sign.length });
      }
    }
    for (const { triggers } of table.values()) if (triggers.length > 1) triggers.sort((a, b) => a.start - b.start);
    return table;
  }

  #readKeywords(tokens: Tokens, table: CueTable): void {
    this.#keywords.find(tokens, (keywords, start, end) => {
      const span = { start, end };
      let label: Label | undefined;
      for (const keyword of keywords) {
        if (keyword.role === 'trigger') table.of(keyword.recognizer).triggers.push(span);
        else if (keyword.role === 'context') table.of(keyword.recognizer).context.push(span);
        else {
          label ??= labelInText(tokens.text, span);
          if (label) table.label(keyword, label);
        }
      }
    });
  }

  #readShapes(tokens: Tokens, table: CueTable): void {
    const shortestTrigger = this.#byLength[0]?.minimum ?? Number.POSITIVE_INFINITY;
    let number: Span | undefined;
    let digits = 0;
    for (let index = 0; index < tokens.count; index++) {
      const start = tokens.start(index);
      const end = tokens.end(index);
      if (end - start >= shortestTrigger) table.trigger(this.#byLength, end - start, { start, end });
      if (tokens.digitCount(index) === 0) continue;
      if (!number || start - number.end > MAX_DIGIT_GAP) {
        if (number) table.trigger(this.#byDigits, digits, number);
        number = { start, end };
        digits = 0;
      }
      number.end = end;
      digits += tokens.digitCount(index);
    }
    if (number) table.trigger(this.#byDigits, digits, number);
  }

  #keywordsOfField(field: string): Keyword[] {
    const cached = this.#fieldKeywords.get(field);
    if (cached) return cached;
    const found: Keyword[] = [];
    this.#keywords.find(new Tokens(field), (keywords, _start, end) => {
      const isLabel = namesField(field, end);
      found.push(...keywords.filter(({ role }) => role === 'context' || (isLabel && role !== 'trigger')));
    });
    if (this.#fieldKeywords.size >= MAX_CACHED_FIELDS) this.#fieldKeywords.clear();
    this.#fieldKeywords.set(field, found);
    return found;
  }
}
