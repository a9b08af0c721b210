/** A chunk's memory may be reused once the next one is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

/** Bytes that are not text. Whoever catches it adds the line and the column. */
export class BadBytes extends Error {}

/** As many bytes as it takes to tell gzip and the encodings apart. */
const SIGNATURE_BYTES = 4;

export function concatBytes(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

export function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** Returns the first bytes, and the chunks with those still in them. */
export async function peekHead(chunks: Chunks): Promise<[Uint8Array, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = new Uint8Array();
  let isDone = false;
  while (head.length < SIGNATURE_BYTES && !isDone) {
    const { done, value } = await iterator.next();
    if (done) isDone = true;
    else head = concatBytes(head, value).slice();
  }

  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, all()];
}
