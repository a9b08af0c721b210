import { BadBytes, type Chunks } from "../input/bytes.ts";
import { grow } from "../json/grow.ts";

/** The stretch of an input that is in memory. It slides along as that is read. */
export class ByteWindow {
  /** A zero always follows `end`, as a `Cursor` needs. */
  bytes = new Uint8Array(1 << 12);
  end = 0;
  /** Whether the input ends at `end`. */
  isFinal = false;
  /** What is wrong with the bytes after `end`, if they are not text. */
  problem?: string;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #inFlight?: Promise<IteratorResult<Uint8Array>>;

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** Takes in at least `wanted` bytes, or as many as come in time. */
  async fill(wanted: number, patienceMs: number = Infinity): Promise<void> {
    if (this.isFinal || this.problem) return;
    const start = this.end;
    const timeUp = Promise.withResolvers<void>();
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      while (this.end - start < wanted) {
        if (patienceMs < Infinity) {
          timer ??= setTimeout(timeUp.resolve, patienceMs);
        }
        this.#inFlight ??= this.#chunks.next();
        const result = await Promise.race([this.#inFlight, timeUp.promise]);
        if (!result) return;
        this.#inFlight = undefined;
        if (result.done) return void (this.isFinal = true);
        this.#append(result.value, start + wanted);
      }
    } catch (error) {
      if (!(error instanceof BadBytes)) throw error;
      this.problem = error.message;
    } finally {
      // The first use of a timer function loads code for 8 ms.
      if (timer !== undefined) clearTimeout(timer);
    }
  }

  drop(length: number): void {
    this.bytes.copyWithin(0, length, this.end + 1);
    this.end -= length;
  }

  async close(): Promise<void> {
    const closing = this.#chunks.return?.();
    // A read from a silent pipe cannot be cancelled, so do not wait for it.
    if (this.#inFlight === undefined) await closing;
  }

  /** `target` is the size that the window is being filled to. */
  #append(chunk: Uint8Array, target: number): void {
    const end = this.end + chunk.length;
    if (end >= this.bytes.length) {
      // Untouched bytes take no memory, so reserve plenty and copy seldom.
      const length = Math.max(4 * end, 2 * target);
      this.bytes = new Uint8Array(grow(this.bytes.buffer, this.end, length));
    }
    this.bytes.set(chunk, this.end);
    this.bytes[this.end = end] = 0;
  }
}
