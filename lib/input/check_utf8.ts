// Passes UTF-8 through unchanged, and deals with the bytes that are not valid.
import { isLineBreak } from "../text/ascii.ts";
import { BROKEN_LINE_MARK } from "../text/broken_line.ts";
import {
  BadBytes,
  type Chunks,
  concatBytes,
  CutCharacter,
  decodeChunk,
  WrongEncoding,
} from "./bytes.ts";

const encoder = new TextEncoder();

/** Yields the text up to the first byte that is not valid, and then throws. */
export async function* refusingBadBytes(chunks: Chunks): Chunks {
  // If the text so far had a valid character such as `ü`, it is UTF-8. Another
  // encoding is then not advised, as it would garble that character.
  let hasMultiByte = false;
  for await (const bytes of inWholeCharacters(chunks)) {
    const valid = validStart(bytes);
    hasMultiByte ||= decodeChunk(valid).length < valid.length;
    yield valid;
    if (valid === bytes) continue;
    if (!hasMultiByte) throw new WrongEncoding("utf-8");
    throw new BadBytes(
      "this character is not valid UTF-8, although the text before it is",
      "mending the character; in a log, --lines skips its line",
    );
  }
}

/**
 * Replaces the rest of each line that is not valid with `BROKEN_LINE_MARK`. The
 * line breaks stay, so that line numbers do.
 */
export async function* markingBrokenLines(chunks: Chunks): Chunks {
  // A broken line may go on in the next chunk.
  let isInBrokenLine = false;

  function mend(piece: Uint8Array): string {
    if (isLineBreak(piece[0])) isInBrokenLine = false;
    if (isInBrokenLine) return "";
    isInBrokenLine = validStart(piece) !== piece;
    return isInBrokenLine ? BROKEN_LINE_MARK : decodeChunk(piece);
  }

  for await (const bytes of inWholeCharacters(chunks)) {
    const isIntact = !isInBrokenLine && validStart(bytes) === bytes;
    yield isIntact
      ? bytes
      : encoder.encode(linesAndBreaks(bytes).map(mend).toArray().join(""));
  }
}

/** Divides `a\nb` into `a`, `\n` and `b`. */
function* linesAndBreaks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + 1;
    if (!isLineBreak(bytes[start])) {
      while (end < bytes.length && !isLineBreak(bytes[end])) end++;
    }
    yield bytes.subarray(start, end);
  }
}

/** Moves a character that the end of a chunk divides into the next chunk. */
async function* inWholeCharacters(chunks: Chunks): Chunks {
  let carried: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = concatBytes(carried, chunk);
    const whole = wholeCharacters(bytes);
    carried = bytes.slice(whole.length);
    yield whole;
  }
  if (carried.length > 0) throw new CutCharacter();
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
