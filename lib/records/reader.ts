import type { Chunks } from "../input/bytes.ts";
import { characterStart, Cursor, Fault } from "../json/cursor.ts";
import type { DocumentEvent, RootMatcher } from "../json/events.ts";
import { JsonIndex } from "../json/json_index.ts";
import { type BufferSizes, type Limits, MIB } from "../json/limits.ts";
import { nameOtherFormat } from "../json/other_formats.ts";
import { readSample, rereadSample, type Sample } from "../json/sample.ts";
import { Splitter, TooLarge } from "../json/splitter.ts";
import { ASCII } from "../text/ascii.ts";
import { UserError } from "../user_error.ts";
import { ByteWindow } from "./byte_window.ts";
import { advance, CONTEXT_BYTES, excerpt, type Place } from "./place.ts";
import { rootAdvice } from "./root.ts";

/** Events that were read together. The next batch of the input reuses `json`. */
export interface EventBatch {
  json: JsonIndex;
  events: DocumentEvent[];
  /** The size of the input in bytes, if this batch is all of it. */
  wholeSize?: number;
}

/** A slow pipe gets this long to fill the head, as its results are wanted soon. */
const HEAD_PATIENCE_MS = 300;
/** A pipe that has given two whole values gets this long to fill a sample. */
const SAMPLE_PATIENCE_MS = 1000;
/**
 * A fifth of the parser's speed. An unfinished record is parsed anew after each
 * wait for a pipe, so the longer the record, the longer the wait.
 */
const BYTES_PER_MS = 50_000;

/** Reads the UTF-8 of one input: first samples of its start, then its records. */
export class Reader {
  readonly #window: ByteWindow;
  readonly #index = new JsonIndex();
  /** Where the window's first byte is in the input. */
  #origin: Place = { line: 1, column: 1 };
  /** A copy of the start, which outlives the window. */
  #head?: Uint8Array;
  /** When a slow pipe has been sampled for long enough. */
  #deadline = Infinity;
  #sample?: Sample;

  constructor(
    chunks: Chunks,
    readonly label: string,
    readonly isPipe: boolean,
    readonly limits: Limits,
    readonly sizes: BufferSizes,
  ) {
    this.#window = new ByteWindow(chunks);
  }

  /**
   * Parses ever more of the start, until that is enough, is all of the input, is
   * more than a record may be, or is all that a slow sequence gives in time.
   */
  async sampleUntil(isEnough: (sample: Sample) => boolean): Promise<Sample> {
    const limit = this.limits.maxRecordSize * MIB + 1;
    this.#head ??= await this.#readHead();
    // Samples have set sizes, or a decision would depend on where a chunk ends.
    for (let size = this.sizes.head;;) {
      const sample = this.sample(size);
      const isLate = this.#patienceMs() <= 0;
      if (
        sample.isWhole || sample.size >= limit || isLate || isEnough(sample)
      ) return sample;
      if (sample.size === size) size = Math.min(4 * size, limit);

      const { end } = this.#window;
      if (end >= size) continue;
      if (this.#patienceMs() < Infinity) await this.readAhead(size);
      else await this.#readMore(end, size - end);
    }
  }

  /** Returns up to so many bytes of the start, unparsed. */
  async readAhead(size: number): Promise<Uint8Array> {
    const window = this.#window;
    await window.fill(size - window.end, this.#patienceMs());
    return window.bytes.subarray(0, Math.min(size, window.end));
  }

  /** Parses up to so many of the bytes that have come, and throws any error in them. */
  sample(maxSize: number): Sample {
    const size = Math.min(maxSize, this.#window.end);
    const cursor = this.#cursor(0, size);
    const last = this.#sample;
    // The same bytes read alike, unless they have since proved to be the last.
    if (last?.size !== size || (last.fault && cursor.isFinal)) {
      const hidden = cursor.bytes[size];
      cursor.bytes[size] = 0;
      this.#sample = readSample(cursor, this.#index, this.limits.maxDepth);
      cursor.bytes[size] = hidden;
    }
    const sample = this.#sample!;
    if (sample.fault && this.#isCertain(sample.fault, size)) {
      throw this.#explain(nameOtherFormat(this.#cursor(0), sample.fault));
    }
    if (size === this.#window.end) this.#failAtBadBytes();
    return sample;
  }

  /** The head once more, for advice after the input has moved on. */
  sampleAgain(): Sample {
    const head = this.#head ?? new Uint8Array();
    return rereadSample([head], head.length < this.sizes.head);
  }

  /** Reads from the start. What precedes an error is yielded before it is thrown. */
  async *batches(root: RootMatcher): AsyncGenerator<EventBatch> {
    const json = this.#index;
    let splitter = new Splitter(
      json,
      root,
      this.limits,
      this.sizes.wrapperValue,
    );
    let start = 0;
    while (!splitter.isDone) {
      const cursor = this.#cursor(start);
      const isFirst = start === 0;
      // After a sample or a huge record, the window may hold millions of records.
      const bytes = isFirst ? this.sizes.head : 2 * this.sizes.read;
      const { events, fault } = splitter.read(cursor, bytes);
      const failure = fault && this.#isCertain(fault, cursor.end) && fault;
      if (isFirst && cursor.offset < this.sizes.head) {
        if (failure) throw this.#explain(failure);
        // Most of the head is one unfinished record, which may yet fail. Nothing is
        // to be printed before that is known, so read on and start again.
        if (fault && cursor.end - cursor.offset >= this.sizes.head / 2) {
          splitter = new Splitter(
            json,
            root,
            this.limits,
            this.sizes.wrapperValue,
          );
          await this.#readMore(cursor.end - cursor.offset);
          continue;
        }
      }
      const wholeSize = isFirst && splitter.isDone ? cursor.end : undefined;
      yield { json, events, wholeSize };

      if (failure) throw this.#explain(failure);
      start = cursor.offset;
      if (fault === undefined) continue;
      start -= this.#dropBefore(start);
      await this.#readMore(this.#window.end - start);
    }
  }

  close(): Promise<void> {
    return this.#window.close();
  }

  #cursor(offset: number, end: number = this.#window.end): Cursor {
    const { bytes, isFinal } = this.#window;
    return new Cursor(bytes, offset, end, isFinal && end === this.#window.end);
  }

  async #readHead(): Promise<Uint8Array> {
    const window = this.#window;
    await window.fill(1);
    if (this.isPipe) this.#deadline = Date.now() + SAMPLE_PATIENCE_MS;
    await window.fill(
      this.sizes.head - window.end,
      this.isPipe ? HEAD_PATIENCE_MS : Infinity,
    );
    return window.bytes.slice(0, Math.min(window.end, this.sizes.head));
  }

  /** How much longer to wait for a larger sample. */
  #patienceMs(): number {
    const { values = [], isCut = false } = this.#sample ?? {};
    const wholeValues = values.length - Number(isCut);
    return wholeValues >= 2 ? this.#deadline - Date.now() : Infinity;
  }

  /** What is unfinished is parsed anew, so by default it doubles, for linear time. */
  async #readMore(
    unfinished: number,
    wanted: number = unfinished,
  ): Promise<void> {
    this.#failAtBadBytes();
    const window = this.#window;
    const room = this.limits.maxRecordSize * MIB - unfinished;
    const end = window.end + Math.min(wanted, room);
    await window.fill(this.isPipe ? 1 : this.sizes.read);
    await window.fill(
      end - window.end,
      this.isPipe ? unfinished / BYTES_PER_MS : Infinity,
    );
  }

  #failAtBadBytes(): void {
    const { problem, end } = this.#window;
    if (problem) throw this.#explain(new Fault(problem, end));
  }

  /** Slides the window, keeping enough for an excerpt. Returns how far it went. */
  #dropBefore(offset: number): number {
    const { bytes } = this.#window;
    const length = characterStart(bytes, Math.max(0, offset - CONTEXT_BYTES));
    this.#origin = advance(this.#origin, bytes.subarray(0, length));
    this.#window.drop(length);
    return length;
  }

  /** Whether more bytes could change neither the fault nor its excerpt. */
  #isCertain(fault: Fault, end: number): boolean {
    return fault instanceof TooLarge || this.#cursor(0, end).isFinal ||
      fault.offset + CONTEXT_BYTES < end ||
      this.#window.bytes.subarray(fault.offset, end).includes(ASCII.newline);
  }

  #explain(fault: Fault): UserError {
    const bytes = this.#window.bytes.subarray(0, this.#window.end);
    const { offset, message } = fault;
    const { line, column } = advance(this.#origin, bytes.subarray(0, offset));
    const advice = fault instanceof TooLarge
      ? rootAdvice(this.#index, fault)
      : "";
    return new UserError(
      `${this.label}:${line}:${column}: ${message}${advice}`,
      excerpt(bytes, offset),
    );
  }
}
