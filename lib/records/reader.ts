import type { Chunks } from "../input/bytes.ts";
import { characterStart, Cursor, Fault } from "../json/cursor.ts";
import type { DocumentEvent, RootMatcher } from "../json/events.ts";
import { JsonIndex } from "../json/json_index.ts";
import { type BufferSizes, type Limits, MIB } from "../json/limits.ts";
import { nameOtherFormat } from "../json/other_formats.ts";
import { readSample, type Sample } from "../json/sample.ts";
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

/** A slow pipe is not waited for: its results are wanted as they come. */
const HEAD_PATIENCE_MS = 300;
/** A fifth of the parser's speed: waiting costs more than parsing again. */
const BYTES_PER_MS = 50_000;

/** Reads the UTF-8 of one input: first samples of its start, then its records. */
export class Reader {
  readonly #window: ByteWindow;
  readonly #index = new JsonIndex();
  /** Where the window's first byte is in the input. */
  #origin: Place = { line: 1, column: 1 };
  #head?: Uint8Array;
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

  /** Parses ever more of the start, until it is enough or no more is allowed. */
  async sampleUntil(isEnough: (sample: Sample) => boolean): Promise<Sample> {
    const window = this.#window;
    if (this.#head === undefined) {
      await window.fill(
        this.sizes.head,
        this.isPipe ? HEAD_PATIENCE_MS : Infinity,
      );
      this.#head = window.bytes.slice(0, Math.min(window.end, this.sizes.head));
    }
    // Samples have set sizes, or a decision would depend on where a chunk ends.
    for (let size = this.sizes.head;;) {
      const sample = this.#sampleOf(Math.min(size, window.end));
      if (sample.fault && this.#isCertain(sample.fault, sample.size)) {
        throw this.#explain(nameOtherFormat(this.#cursor(0), sample.fault));
      }
      if (sample.size === window.end) this.#failAtBadBytes();
      const isFull = sample.size > this.limits.maxRecordSize * MIB;
      if (isEnough(sample) || !sample.fault || isFull) return sample;
      if (size < window.end) size *= 4;
      else await this.#readMore(window.end);
    }
  }

  /** The first sample once more, for advice after the input has moved on. */
  sampleAgain(): Sample {
    const head = this.#head ?? new Uint8Array();
    const bytes = new Uint8Array(head.length + 1);
    bytes.set(head);
    const cursor = new Cursor(
      bytes,
      0,
      head.length,
      head.length < this.sizes.head,
    );
    return readSample(cursor, new JsonIndex(), this.limits.maxDepth);
  }

  /** All from the start. What precedes a fault is given before it is thrown. */
  async *batches(root: RootMatcher): AsyncGenerator<EventBatch> {
    const json = this.#index;
    let splitter = new Splitter(json, root, this.limits, this.sizes.batch);
    let start = 0;
    while (!splitter.isDone) {
      const cursor = this.#cursor(start);
      const { events, fault } = splitter.read(cursor);
      const isFirst = start === 0;
      const failure = fault && this.#isCertain(fault, cursor.end) && fault;
      if (isFirst && cursor.offset < this.sizes.head) {
        if (failure) throw this.#explain(failure);
        // A large record came early: hold back what precedes it, and start anew.
        if (fault && cursor.end - cursor.offset >= this.sizes.head / 2) {
          splitter = new Splitter(json, root, this.limits, this.sizes.batch);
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

  #sampleOf(size: number): Sample {
    const cursor = this.#cursor(0, size);
    const last = this.#sample;
    // The same bytes read alike, unless they have since proved to be the last.
    if (last?.size === size && !(last.fault && cursor.isFinal)) return last;
    const hidden = cursor.bytes[size];
    cursor.bytes[size] = 0;
    this.#sample = readSample(cursor, this.#index, this.limits.maxDepth);
    cursor.bytes[size] = hidden;
    return this.#sample;
  }

  /** What is unfinished is parsed anew, so doubling it keeps the time linear. */
  async #readMore(unfinished: number): Promise<void> {
    this.#failAtBadBytes();
    const room = this.limits.maxRecordSize * MIB - unfinished;
    const least = this.isPipe ? 1 : this.sizes.read;
    await this.#window.fill(
      Math.max(least, Math.min(unfinished, room)),
      this.isPipe ? unfinished / BYTES_PER_MS : Infinity,
    );
  }

  #failAtBadBytes(): void {
    const { problem, end } = this.#window;
    if (problem) throw this.#explain(new Fault(problem, end));
  }

  /** Keeps enough for an excerpt, and gives the number of bytes dropped. */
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
