import {
  BadBytes,
  type Chunks,
  concatBytes,
  CutCharacter,
  decodeChunk,
  peekHead,
  startsWith,
} from "./bytes.ts";
import { sniffEncoding } from "./sniff_encoding.ts";

const GZIP_MARK = [0x1f, 0x8b];
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const TRUNCATED = "the input is truncated inside a character";

const encoder = new TextEncoder();

/** Unpacks and decodes bytes into valid UTF-8, substituting nothing. */
export async function* toUtf8(
  source: Chunks,
  label: string,
  requested?: string,
): Chunks {
  let [head, chunks] = await peekHead(source);
  if (startsWith(head, GZIP_MARK)) {
    const { gunzip } = await import("./gunzip.ts");
    [head, chunks] = await peekHead(gunzip(chunks, label));
  }
  const encoding = sniffEncoding(head, requested);
  const text = encoding === "utf-8" ? check(chunks) : convert(chunks, encoding);
  let isFirst = true;
  for await (const chunk of text) {
    const hasMark = isFirst && startsWith(chunk, UTF8_MARK);
    isFirst = false;
    yield hasMark ? chunk.subarray(UTF8_MARK.length) : chunk;
  }
}

async function* check(chunks: Chunks): Chunks {
  let carried: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = concatBytes(carried, chunk);
    const whole = wholeCharacters(bytes);
    const valid = validStart(whole);
    carried = bytes.slice(whole.length);
    yield valid;
    if (valid !== whole) throw notValid("utf-8");
  }
  if (carried.length > 0) throw new CutCharacter(TRUNCATED);
}

/** The bytes, less a last character that is cut short. */
function wholeCharacters(bytes: Uint8Array): Uint8Array {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - back] << 24));
    if (leadingOnes === 1) continue;
    return leadingOnes > back ? bytes.subarray(0, -back) : bytes;
  }
  return bytes;
}

/** The bytes before the first that is not UTF-8. */
function validStart(bytes: Uint8Array): Uint8Array {
  const text = decodeChunk(bytes);
  if (!text.includes("\ufffd")) return bytes;
  // The data may really hold U+FFFD: then it encodes to the same bytes.
  const mismatch = encoder.encode(text).findIndex((byte, i) =>
    byte !== bytes[i]
  );
  return mismatch < 0 ? bytes : wholeCharacters(bytes.subarray(0, mismatch));
}

/** The strict decoder knows whether bytes are bad, the lenient one where. */
async function* convert(chunks: Chunks, encoding: string): Chunks {
  const strict = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const lenient = new TextDecoder(encoding, { ignoreBOM: true });
  for await (const chunk of chunks) {
    const text = lenient.decode(chunk, { stream: true });
    const isValid = decodes(strict, chunk);
    yield encoder.encode(isValid ? text : text.split("\ufffd", 1)[0]);
    if (!isValid) throw notValid(encoding);
  }
  if (!decodes(strict)) throw new CutCharacter(TRUNCATED);
}

/** Whether a chunk is valid. With none, whether the input may end here. */
function decodes(decoder: TextDecoder, chunk?: Uint8Array): boolean {
  try {
    decoder.decode(chunk, { stream: chunk !== undefined });
    return true;
  } catch {
    return false;
  }
}

function notValid(encoding: string): BadBytes {
  return new BadBytes(
    `the text is not ${encoding.toUpperCase()}; name its encoding with ` +
      "--encoding=LABEL, such as windows-1252 or shift_jis",
  );
}
