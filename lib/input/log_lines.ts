import { BROKEN_LINE_MARK } from "../text/broken_line.ts";
import { type Chunks, CutCharacter, decodeChunk } from "./bytes.ts";

const encoder = new TextEncoder();

/**
 * A log may end inside a character. A `?` takes its place, so that the last
 * line has no record and is skipped with a warning.
 */
export async function* allowingCutEnd(chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    if (!(error instanceof CutCharacter)) throw error;
    yield encoder.encode("?");
  }
}

/**
 * Empties the lines that do not match a prefilter, so that they are not parsed.
 * Their line breaks stay, which keeps the line numbers right.
 */
export class LineSkipper {
  /** Whether it has started to empty lines. */
  hasStarted = false;
  readonly #search: RegExp;

  constructor(prefilter: RegExp) {
    this.#search = new RegExp(prefilter, `${prefilter.flags}g`);
  }

  /** @param mayStart Says whether to start, given how many bytes have passed. */
  async *apply(chunks: Chunks, mayStart: (bytes: number) => boolean): Chunks {
    let bytes = 0;
    for await (const chunk of chunks) {
      this.hasStarted ||= mayStart(bytes);
      yield this.hasStarted
        ? encoder.encode(emptyLines(decodeChunk(chunk), this.#search))
        : chunk;
      bytes += chunk.length;
    }
  }
}

/** The first and last lines may go on in other chunks, so they always stay. */
function emptyLines(text: string, search: RegExp): string {
  // A broken line may have lost the text that is sought, and must be counted.
  if (text.includes(BROKEN_LINE_MARK)) return text;
  let start = text.indexOf("\n") + 1;
  let kept = text.slice(0, start);
  while (start > 0 && start < text.length) {
    search.lastIndex = start;
    const found = search.exec(text)?.index ?? text.length;
    const lineStart = text.lastIndexOf("\n", found) + 1;
    const lineEnd = text.indexOf("\n", found) + 1 || text.length;
    kept += "\n".repeat(countBreaks(text, start, lineStart)) +
      text.slice(lineStart, lineEnd);
    start = lineEnd;
  }
  return kept || text;
}

function countBreaks(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at = text.indexOf("\n", at) + 1) count++;
  return count;
}
