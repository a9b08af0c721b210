import { ASCII } from "../text/ascii.ts";
import {
  type Chunks,
  CutCharacter,
  peekHead,
  startsWith,
  WrongEncoding,
} from "./bytes.ts";
import { markingBrokenLines, refusingBadBytes } from "./check_utf8.ts";
import { sniffEncoding } from "./sniff_encoding.ts";

const GZIP_MARK = [0x1f, 0x8b];
const UTF8_MARK = [0xef, 0xbb, 0xbf];

const encoder = new TextEncoder();

/**
 * Unpacks and decodes bytes into valid UTF-8. No bad byte is silently replaced.
 */
export async function* toUtf8(
  source: Chunks,
  label: string,
  requested: string | undefined,
  isLines: boolean,
): Chunks {
  let [head, chunks] = await peekHead(source);
  if (startsWith(head, GZIP_MARK)) {
    const { gunzip } = await import("./gunzip.ts");
    [head, chunks] = await peekHead(gunzip(chunks, label));
  }
  const encoding = sniffEncoding(head, requested);
  const check = isLines ? markingBrokenLines : refusingBadBytes;
  const text = encoding === "utf-8" ? check(chunks) : convert(chunks, encoding);
  let isFirst = true;
  for await (const chunk of text) {
    const hasMark = isFirst && startsWith(chunk, UTF8_MARK);
    isFirst = false;
    yield hasMark ? chunk.subarray(UTF8_MARK.length) : chunk;
  }
}

/**
 * Converts another encoding to UTF-8. The strict decoder says whether a chunk
 * has bad bytes, and the lenient one gives the text up to them, for the error's
 * place.
 */
async function* convert(chunks: Chunks, encoding: string): Chunks {
  const strict = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const lenient = new TextDecoder(encoding, { ignoreBOM: true });
  let length = 0;
  let lastByte: number | undefined;
  for await (const chunk of chunks) {
    length += chunk.length;
    lastByte = chunk.at(-1) ?? lastByte;
    const text = lenient.decode(chunk, { stream: true });
    const isValid = decodes(strict, chunk);
    yield encoder.encode(isValid ? text : text.split("\ufffd", 1)[0]);
    if (!isValid) throw new WrongEncoding(encoding);
  }
  // A tool that knows nothing of UTF-16 may have added a line feed of one byte.
  const hasStrayLineFeed = encoding.startsWith("utf-16") && length % 2 === 1 &&
    lastByte === ASCII.newline;
  if (!hasStrayLineFeed && !decodes(strict)) throw new CutCharacter();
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
