import type { OutputStream } from "../host.ts";
import { ASCII } from "../text/ascii.ts";
import { reasonOf, UserError } from "../user_error.ts";

const { newline, space } = ASCII;

const BUFFER_BYTES = 1 << 16;
/** The most that `tryCopy` takes, and that `write` encodes in one go. */
const MAX_WRITE_BYTES = 1 << 14;
const MAX_BYTES_PER_UNIT = 3;
const FIRST_SURROGATE = 0xd800;

const encoder = new TextEncoder();

/** Buffers output as UTF-8, so that no result has to fit in one string. */
export class Writer {
  /** Whether it was given `NaN` or `Infinity` as JSON, which has neither. */
  hasNonFiniteJson = false;
  /** Whether a cell of CSV got an apostrophe, so as not to pass for a formula. */
  hasGuardedCell = false;
  readonly #stream: OutputStream;
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  #length = 0;

  constructor(stream: OutputStream) {
    this.#stream = stream;
  }

  /**
   * Writes text. Short text is encoded here, which is faster than
   * `TextEncoder`.
   */
  write(text: string): void {
    if (text.length * MAX_BYTES_PER_UNIT > MAX_WRITE_BYTES) {
      return this.#encode(text);
    }
    this.#makeRoom();
    const buffer = this.#buffer;
    let length = this.#length;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        buffer[length++] = code;
      } else if (code < 0x800) {
        buffer[length++] = 0xc0 | code >> 6;
        buffer[length++] = 0x80 | code & 0x3f;
      } else if (code < FIRST_SURROGATE) {
        buffer[length++] = 0xe0 | code >> 12;
        buffer[length++] = 0x80 | code >> 6 & 0x3f;
        buffer[length++] = 0x80 | code & 0x3f;
      } else {
        return this.#encode(text);
      }
    }
    this.#length = length;
  }

  writeByte(byte: number): void {
    if (this.#length === BUFFER_BYTES) this.flush();
    this.#buffer[this.#length++] = byte;
  }

  /** Starts a new line, and indents it by so many spaces. */
  breakLine(indent: number): void {
    if (this.#length + indent >= BUFFER_BYTES) this.flush();
    const buffer = this.#buffer;
    let length = this.#length;
    buffer[length++] = newline;
    for (let column = 0; column < indent; column++) buffer[length++] = space;
    this.#length = length;
  }

  /**
   * Copies some bytes, and returns whether it did. It copies none if they are
   * many, or if `stops` has a 1 for any of them.
   */
  tryCopy(
    bytes: Uint8Array,
    start: number,
    end: number,
    stops: Uint8Array,
  ): boolean {
    if (end - start > MAX_WRITE_BYTES) return false;
    this.#makeRoom();
    const buffer = this.#buffer;
    let length = this.#length;
    let found = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      found |= stops[byte];
      buffer[length++] = byte;
    }
    if (found === 0) this.#length = length;
    return found === 0;
  }

  flush(): void {
    try {
      writeAll(this.#stream, this.#buffer.subarray(0, this.#length));
      this.#length = 0;
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) throw error;
      throw explain(error);
    }
  }

  #makeRoom(): void {
    if (this.#length > BUFFER_BYTES - MAX_WRITE_BYTES) this.flush();
  }

  #encode(text: string): void {
    while (true) {
      const room = this.#buffer.subarray(this.#length);
      const { read, written } = encoder.encodeInto(text, room);
      this.#length += written;
      if (read === text.length) return;
      text = text.slice(read);
      this.flush();
    }
  }
}

/** Blocks until every byte is written, which gives the input back-pressure. */
export function writeAll(
  stream: OutputStream,
  data: Uint8Array | string,
): void {
  let rest = typeof data === "string" ? encoder.encode(data) : data;
  while (rest.length > 0) rest = rest.subarray(stream.writeSync(rest));
}

/**
 * Says why a write failed. `WouldBlock` cannot be retried: Deno does not say
 * how many bytes went out before it, so a second write could repeat some.
 */
function explain(error: unknown): UserError {
  const isFull = error instanceof Error && error.name === "WouldBlock";
  const reason = isFull ? "it is a full, non-blocking pipe" : reasonOf(error);
  const remedy = isFull ? "adding | cat after the command" : undefined;
  return new UserError(`cannot write the output: ${reason}`, { remedy });
}
