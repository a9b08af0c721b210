import type { Cursor, ParseFailure } from "../json/cursor.ts";
import type { DocumentEvent, RootMatcher } from "../json/events.ts";
import { JsonIndex } from "../json/json_index.ts";
import { TooLarge } from "../json/limit_failures.ts";
import { type BufferSizes, type Limits, MIB } from "../json/limits.ts";
import { Splitter } from "../json/splitter.ts";
import type { UserError } from "../user_error.ts";
import { ByteWindow, type TextSource } from "./byte_window.ts";
import { Sampler } from "./sampler.ts";

/** Events that were read together. The next batch reuses `json`. */
export interface EventBatch {
  json: JsonIndex;
  events: DocumentEvent[];
  /** The size of the input in bytes, if this batch is all of it. */
  wholeSize?: number;
}

interface FirstBatch {
  splitter: Splitter;
  cursor: Cursor;
  events: DocumentEvent[];
  failure?: ParseFailure;
}

/** Reads one input: samples of its start, and then all of it in batches. */
export class Reader {
  readonly label: string;
  readonly source: TextSource;
  readonly sampler: Sampler;
  readonly #window: ByteWindow;
  readonly #index = new JsonIndex();
  readonly #limits: Limits;
  readonly #sizes: BufferSizes;

  constructor(source: TextSource, limits: Limits, sizes: BufferSizes) {
    this.label = source.label;
    this.source = source;
    this.#window = new ByteWindow(source);
    this.#limits = limits;
    this.#sizes = sizes;
    this.sampler = new Sampler(this.#window, this.#index, limits, sizes.head);
  }

  /** Reads from the start. It yields what precedes an error, then throws. */
  async *batches(root?: RootMatcher): AsyncGenerator<EventBatch> {
    const json = this.#index;
    const window = this.#window;
    let { splitter, cursor, events, failure } = await this.#readHead(root);
    yield { json, events, wholeSize: splitter.isDone ? cursor.end : undefined };

    while (!splitter.isDone) {
      let start = cursor.offset;
      if (failure) {
        const error = this.#errorFor(failure);
        if (error) throw error;
        start -= window.slideTo(start);
        await this.#readMore(window.end - start);
      }
      cursor = window.cursor(start);
      // After a sample, the window may hold too many records for one batch.
      ({ events, failure } = splitter.read(cursor, this.#sizes.read / 2));
      yield { json, events };
    }
  }

  /** How many bytes of the input come before an offset in the current batch. */
  bytesBefore(offset: number): number {
    return this.#window.start + offset;
  }

  /** The line of an offset in the current batch. */
  lineAt(offset: number): number {
    return this.#window.placeAt(offset).line;
  }

  /** The same in words, such as "line 3 of app.log". */
  describeLineAt(offset: number): string {
    return `line ${this.lineAt(offset)} of ${this.label}`;
  }

  close(): Promise<void> {
    return this.#window.close();
  }

  /**
   * Reads the first batch. An error in the first MiB is thrown before any
   * output.
   */
  async #readHead(root?: RootMatcher): Promise<FirstBatch> {
    const { head, wrapperValue } = this.#sizes;
    while (true) {
      const splitter = new Splitter(
        this.#index,
        root,
        this.#limits,
        wrapperValue,
        this.source.isLines,
      );
      const cursor = this.#window.cursor(0);
      const { events, failure } = splitter.read(cursor, head);
      const batch = { splitter, cursor, events, failure };
      if (failure === undefined || cursor.offset >= head) return batch;

      const error = this.#errorFor(failure);
      if (error) throw error;
      // If most of the first MiB is one unfinished record, read on: an error in
      // that record should also come before any output.
      const unfinished = cursor.end - cursor.offset;
      if (unfinished < head / 2) return batch;
      await this.#readMore(unfinished);
    }
  }

  /**
   * An unfinished record is parsed again from its start. Reading as many bytes
   * again as it has so far keeps the total time linear.
   */
  #readMore(unfinished: number): Promise<void> {
    const window = this.#window;
    const room = this.#limits.maxRecordSize * MIB - unfinished;
    const least = this.source.waits ? 1 : this.#sizes.read;
    const wanted = Math.max(least, Math.min(unfinished, room));
    return window.readMore(window.end + wanted, unfinished);
  }

  /** Returns `undefined` for a failure that more bytes could mend. */
  #errorFor(failure: ParseFailure): UserError | undefined {
    if (failure instanceof TooLarge) return this.#window.explain(failure);
    if (!this.#window.isCertain(failure)) return undefined;
    return this.sampler.explainAsLog(failure) ?? this.#window.explain(failure);
  }
}
