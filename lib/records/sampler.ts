import { ParseFailure } from "../json/cursor.ts";
import type { JsonIndex } from "../json/json_index.ts";
import { type Limits, MIB } from "../json/limits.ts";
import { looksLikeListOfLines, looksLikeLog } from "../json/looks_like_log.ts";
import { nameOtherFormat } from "../json/other_formats.ts";
import { readSample, rereadSample, type Sample } from "../json/sample.ts";
import type { UserError } from "../user_error.ts";
import type { ByteWindow } from "./byte_window.ts";

export interface SampleLimits {
  /**
   * The size to try if the first MiB is not enough. By default it grows in
   * steps.
   */
  maxSize?: number;
  /**
   * Whether there is something to print, so that a slow pipe gets no more time.
   */
  hasOutputWaiting?(sample: Sample): boolean;
}

/**
 * Parses the start of an input, to learn how to read it. No bytes are used up.
 */
export class Sampler {
  readonly #window: ByteWindow;
  readonly #index: JsonIndex;
  readonly #limits: Limits;
  readonly #headSize: number;
  /** A copy of the first MiB, which stays when the window has moved on. */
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
   * Parses more and more of the start of the input. It stops when the sample is
   * enough, is all of the input, or has reached the size limit, or when a slow
   * pipe has had its time.
   */
  async sampleUntil(
    isEnough: (sample: Sample) => boolean,
    { maxSize, hasOutputWaiting = () => true }: SampleLimits = {},
  ): Promise<Sample> {
    const window = this.#window;
    const limit = maxSize ?? this.#limits.maxRecordSize * MIB + 1;
    // A log is known to be a sequence, so the earlier sample of it will do.
    if (this.#last?.isLines && isEnough(this.#last)) return this.#last;
    this.#head ??= await this.#readHead();
    // Samples have fixed sizes, so that no decision depends on where a read
    // ends.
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

  /**
   * Parses the first MiB again, for advice after the input has been read
   * further.
   */
  sampleAgain(isLines: boolean = this.#window.source.isLines): Sample {
    const head = this.#head ?? new Uint8Array();
    const isWhole = head.length < this.#headSize;
    return rereadSample([head], isWhole, isLines);
  }

  /** The error for bad syntax, if `--lines` could read the input. */
  explainAsLog(
    { offset, extras: { problem } }: ParseFailure,
  ): UserError | undefined {
    if (problem === undefined) return undefined;
    const head = this.#head ?? new Uint8Array();
    const explain = (remark: string) =>
      this.#window.explain(
        new ParseFailure(`${problem}; ${remark}`, offset, {
          flags: ["--lines"],
        }),
      );

    if (looksLikeLog(head)) return explain("this looks like a log");
    const isTruncated = offset === this.#window.end;
    return isTruncated && looksLikeListOfLines(head)
      ? explain("its whole records can still be read by line")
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
    // The same bytes need no second parse, unless the input has since ended
    // there.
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
    // After one value, wait as long as it takes: only a second value, or the
    // end, tells a sequence from a document. Under `--lines` that is known
    // already.
    const needed = this.#window.source.isLines ? 1 : 2;
    return wholeValues >= needed ? this.#deadline - Date.now() : Infinity;
  }
}
