import { ParseFailure } from "../json/cursor.ts";
import type { JsonIndex } from "../json/json_index.ts";
import { type Limits, MIB } from "../json/limits.ts";
import { looksLikeListOfLines, looksLikeLog } from "../json/looks_like_log.ts";
import { nameOtherFormat } from "../json/other_formats.ts";
import { readSample, rereadSample, type Sample } from "../json/sample.ts";
import type { UserError } from "../user_error.ts";
import type { ByteWindow } from "./byte_window.ts";

export interface SampleLimits {
  /** The one size to try after the head. Without it, samples grow in steps. */
  maxSize?: number;
  /** Whether a result is waiting, so that a slow pipe is given no more time. */
  hasOutputWaiting?(sample: Sample): boolean;
}

/** Parses the start of an input, to learn how to read it, consuming none. */
export class Sampler {
  readonly #window: ByteWindow;
  readonly #index: JsonIndex;
  readonly #limits: Limits;
  readonly #headSize: number;
  /** A copy of the start, which outlives the window. */
  #head?: Uint8Array;
  /** When a slow pipe has been sampled for long enough. */
  #deadline = Infinity;
  #last?: Sample;

  constructor(
    window: ByteWindow,
    index: JsonIndex,
    limits: Limits,
    headSize: number,
  ) {
    this.#window = window;
    this.#index = index;
    this.#limits = limits;
    this.#headSize = headSize;
  }

  get hasSeenValue(): boolean {
    return Boolean(this.#last?.values.length);
  }

  /**
   * Parses ever more of the start, until that is enough, is all of the input,
   * is more than a record may be, or is all that a slow sequence gives in time.
   */
  async sampleUntil(
    isEnough: (sample: Sample) => boolean,
    { maxSize, hasOutputWaiting = () => true }: SampleLimits = {},
  ): Promise<Sample> {
    const window = this.#window;
    const limit = maxSize ?? this.#limits.maxRecordSize * MIB + 1;
    // A log is a sequence, however much of it is seen.
    if (this.#last?.isLines && isEnough(this.#last)) return this.#last;
    this.#head ??= await this.#readHead();
    // Samples have set sizes, or a decision would depend on where a chunk ends.
    for (let size = this.#headSize;;) {
      const sample = this.#sample(size);
      const patienceMs = this.#patienceMs();
      const isLast = sample.isWhole || sample.size >= limit ||
        (patienceMs <= 0 && hasOutputWaiting(sample));
      if (isLast || isEnough(sample)) return sample;
      if (sample.size === size) size = maxSize ?? Math.min(4 * size, limit);

      if (window.end >= size) continue;
      const isTimed = patienceMs > 0 && patienceMs < Infinity;
      if (isTimed) await window.fillTo(size, patienceMs);
      else await window.readMore(size, window.end);
    }
  }

  /** The head once more, for advice after the input has moved on. */
  sampleAgain(): Sample {
    const head = this.#head ?? new Uint8Array();
    const isWhole = head.length < this.#headSize;
    return rereadSample([head], isWhole, this.#window.source.isLines);
  }

  /** The error for bad syntax, if `--lines` could read the input. */
  explainAsLog({ problem, offset }: ParseFailure): UserError | undefined {
    if (problem === undefined) return undefined;
    const head = this.#head ?? new Uint8Array();
    const explain = (remark: string) =>
      this.#window.explain(new ParseFailure(`${problem}; ${remark}`, offset), [
        "--lines",
      ]);

    if (looksLikeLog(head)) return explain("this looks like a log");
    const isTruncated = offset === this.#window.end;
    return isTruncated && looksLikeListOfLines(head)
      ? explain("the list has a record on each line")
      : undefined;
  }

  async #readHead(): Promise<Uint8Array> {
    const window = this.#window;
    const { waits } = window.source;
    await window.fillTo(1);
    if (waits) this.#deadline = Date.now() + waits.sample;
    await window.fillTo(this.#headSize, waits?.head);
    return window.bytes.slice(0, Math.min(window.end, this.#headSize));
  }

  /** Parses up to so many of the bytes that have come, or throws. */
  #sample(maxSize: number): Sample {
    const window = this.#window;
    const size = Math.min(maxSize, window.end);
    const sample = this.#last = this.#parse(size);
    if (sample.failure && window.isCertain(sample.failure, size)) {
      throw this.explainAsLog(sample.failure) ??
        window.explain(nameOtherFormat(window.cursor(0), sample.failure));
    }
    if (size === window.end) window.checkText();
    return sample;
  }

  #parse(size: number): Sample {
    const cursor = this.#window.cursor(0, size);
    const last = this.#last;
    // The same bytes read alike, unless they have since proved to be the last.
    if (last?.size === size && (last.isWhole || !cursor.isFinal)) return last;

    const { maxDepth } = this.#limits;
    return cursor.withZeroAtEnd(() =>
      readSample(cursor, this.#index, maxDepth, this.#window.source.isLines)
    );
  }

  /** How much longer to wait for a larger sample. */
  #patienceMs(): number {
    const { values = [], endsMidValue = false } = this.#last ?? {};
    const wholeValues = values.length - Number(endsMidValue);
    // One value might be all there is, unless it is known to be a log's line.
    const needed = this.#window.source.isLines ? 1 : 2;
    return wholeValues >= needed ? this.#deadline - Date.now() : Infinity;
  }
}
