import type { Waits } from "../host.ts";
import { BadBytes, type Chunks } from "../input/bytes.ts";
import type { LineSkipper } from "../input/log_lines.ts";
import { characterStart, Cursor, ParseFailure } from "../json/cursor.ts";
import { grow } from "../json/grow.ts";
import { ASCII } from "../text/ascii.ts";
import { UserError } from "../user_error.ts";
import { advance, CONTEXT_BYTES, excerpt, type Place } from "./place.ts";

/** The UTF-8 of one input. */
export interface TextSource {
  /** What messages call it. */
  label: string;
  /** Present for a pipe, which may be slow. */
  waits?: Waits;
  /** Whether each line is to be read on its own. */
  isLines: boolean;
  /** Present if `--lines` may pass over the lines that cannot match. */
  skipper?: LineSkipper;
  chunks: Chunks;
}

/**
 * A record that has not fully arrived is parsed again after each wait for a
 * slow pipe. To keep that a small share of the time, the wait grows with the
 * record: with 5 MB of it read so far, the wait is 100 ms.
 */
const BYTES_PER_MS = 50_000;

/** The stretch of an input that is in memory, which slides along it. */
export class ByteWindow {
  /** A zero always follows `end`, as a `Cursor` needs. */
  bytes = new Uint8Array(1 << 12);
  end = 0;
  /** How many bytes of the input come before `bytes`. */
  start = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #inFlight?: Promise<IteratorResult<Uint8Array>>;
  /** Whether the input ends at `end`. */
  #isFinal = false;
  /** What is wrong with the bytes after `end`, if they are not text. */
  #badBytes?: BadBytes;
  /** Where the first byte is in the input. */
  #origin: Place = { line: 1, column: 1 };

  constructor(readonly source: TextSource) {
    this.#chunks = source.chunks[Symbol.asyncIterator]();
  }

  cursor(offset: number, end: number = this.end): Cursor {
    const isFinal = this.#isFinal && end === this.end;
    return new Cursor(this.bytes, offset, end, isFinal);
  }

  /** Reads until it has so many bytes, the input ends or the time is up. */
  async fillTo(size: number, patienceMs: number = Infinity): Promise<void> {
    const timeUp = Promise.withResolvers<void>();
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      while (this.end < size && !this.#isFinal && !this.#badBytes) {
        if (patienceMs < Infinity) {
          timer ??= setTimeout(timeUp.resolve, patienceMs);
        }
        this.#inFlight ??= this.#chunks.next();
        const result = await Promise.race([this.#inFlight, timeUp.promise]);
        if (!result) return;
        this.#inFlight = undefined;
        if (result.done) this.#isFinal = true;
        else this.#append(result.value, size);
      }
    } catch (error) {
      if (!(error instanceof BadBytes)) throw error;
      this.#badBytes = error;
    } finally {
      // Even `clearTimeout(undefined)` would load the timer code, which takes 8
      // ms.
      if (timer !== undefined) clearTimeout(timer);
    }
  }

  /**
   * Reads at least one more byte, and if possible until the window has `size`
   * bytes. A slow pipe is waited for longer the more `unfinished` bytes a
   * record has.
   */
  async readMore(size: number, unfinished: number): Promise<void> {
    this.checkText();
    await this.fillTo(this.end + 1);
    await this.fillTo(size, this.source.waits && unfinished / BYTES_PER_MS);
  }

  /**
   * Drops the bytes before an offset, but for a few that an error's excerpt may
   * need. Returns how many were dropped.
   */
  slideTo(offset: number): number {
    const keptFrom = Math.max(0, offset - CONTEXT_BYTES);
    const length = characterStart(this.bytes, keptFrom);
    this.#origin = advance(this.#origin, this.bytes.subarray(0, length));
    this.bytes.copyWithin(0, length, this.end + 1);
    this.start += length;
    this.end -= length;
    return length;
  }

  /** Throws if reading has stopped at bytes that are not valid text. */
  checkText(): void {
    if (this.#badBytes === undefined) return;
    const { message, remedy } = this.#badBytes;
    throw this.explain(new ParseFailure(message, this.end, { remedy }));
  }

  /**
   * Whether a parse failure is a real error, and enough follows it for an
   * excerpt. Near the end of the window, it may only mean that more bytes are
   * needed.
   */
  isCertain({ offset }: ParseFailure, end: number = this.end): boolean {
    return this.cursor(0, end).isFinal || offset + CONTEXT_BYTES < end ||
      this.bytes.subarray(offset, end).includes(ASCII.newline);
  }

  /** The error for a failure, with its line, column and excerpt. */
  explain({ offset, message, extras }: ParseFailure): UserError {
    const { line, column } = this.placeAt(offset);
    return new UserError(`${this.source.label}:${line}:${column}: ${message}`, {
      flags: extras.flags,
      remedy: extras.remedy,
      details: excerpt(this.bytes.subarray(0, this.end), offset),
    });
  }

  placeAt(offset: number): Place {
    return advance(this.#origin, this.bytes.subarray(0, offset));
  }

  async close(): Promise<void> {
    const closing = this.#chunks.return?.();
    // A read from a silent pipe cannot be cancelled, so do not wait for it.
    if (this.#inFlight === undefined) await closing;
  }

  #append(chunk: Uint8Array, wantedSize: number): void {
    const end = this.end + chunk.length;
    if (end >= this.bytes.length) {
      // Bytes that are never written take no memory, so reserve plenty. That
      // makes copies rare.
      const length = Math.max(4 * end, 2 * wantedSize);
      this.bytes = new Uint8Array(grow(this.bytes.buffer, this.end, length));
    }
    this.bytes.set(chunk, this.end);
    this.bytes[end] = 0;
    this.end = end;
  }
}
