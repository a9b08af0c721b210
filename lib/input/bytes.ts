/** A chunk's memory may be reused once the next one is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

/** Bytes that are not text. Whoever catches it adds the line and the column. */
export class BadBytes extends Error {
  /** @param remedy Words that can follow "try". */
  constructor(message: string, readonly remedy?: string) {
    super(message);
  }
}

/** The last character of an input lacks some of its bytes. */
export class CutCharacter extends BadBytes {
  constructor() {
    super("the input is truncated inside a character");
  }
}

/** The bytes are not valid in one encoding, and may be in another. */
export class WrongEncoding extends BadBytes {
  constructor(encoding: string) {
    super(
      `the text is not ${encoding.toUpperCase()}`,
      "naming its encoding with --encoding, such as windows-1252 or shift_jis",
    );
  }
}

/** As many bytes as it takes to tell gzip and the encodings apart. */
const SIGNATURE_BYTES = 4;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function concatBytes(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

let lastDecoded: { chunk: Uint8Array; text: string } | undefined;

/** UTF-8 as text. Two stages that decode the same chunk share the work. */
export function decodeChunk(chunk: Uint8Array): string {
  if (lastDecoded?.chunk !== chunk) {
    lastDecoded = { chunk, text: decoder.decode(chunk) };
  }
  return lastDecoded.text;
}

export function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** Returns the first bytes, and the chunks with those still in them. */
export async function peekHead(chunks: Chunks): Promise<[Uint8Array, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = new Uint8Array();
  while (head.length < SIGNATURE_BYTES) {
    const { done, value } = await iterator.next();
    if (done) break;
    head = concatBytes(head, value).slice();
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
