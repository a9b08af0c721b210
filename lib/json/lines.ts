// A log as programs write it, in which each line stands alone. Its record is
// the object that ends it: `web-1 | {"level": "info"}`.
import { ASCII } from "../text/ascii.ts";
import { Cursor, Fault } from "./cursor.ts";
import type { JsonIndex } from "./json_index.ts";
import { NONE } from "./json_view.ts";
import { Parser } from "./parser.ts";

const { newline, carriageReturn, space, openBrace, openBracket } = ASCII;

/** Moves to the next line that is not blank, and says whether there is one. */
export function seekLine(cursor: Cursor): boolean {
  const { bytes, end } = cursor;
  while (cursor.offset < end && isBlank(bytes[cursor.offset])) cursor.offset++;
  cursor.needMoreAt(cursor.offset);
  return cursor.offset < end;
}

/** Where the line at the cursor ends. A lone carriage return ends one too. */
export function lineEnd(cursor: Cursor): number {
  const { bytes, end } = cursor;
  let at = cursor.offset;
  for (;; at++) {
    while (bytes[at] > carriageReturn) at++;
    if (at === end || bytes[at] === newline || bytes[at] === carriageReturn) {
      break;
    }
  }
  cursor.needMoreAt(at);
  return at;
}

/**
 * Takes the line at the cursor, up to its end, and returns the position of its
 * record in the index, or `NONE`.
 */
export function takeLine(
  cursor: Cursor,
  end: number,
  index: JsonIndex,
  maxDepth: number,
): number {
  const line = new Cursor(cursor.bytes, cursor.offset, end, true);
  cursor.offset = end;
  return line.withZeroAtEnd(() => lastObjectOf(line, index, maxDepth));
}

/**
 * Parses at each brace, and goes on from where that ends or fails. So the time
 * is linear, and the inside of `{"cut": {"a": 1}` is never taken for a record.
 */
function lastObjectOf(
  line: Cursor,
  index: JsonIndex,
  maxDepth: number,
): number {
  const { bytes, end } = line;
  const { length } = index;
  for (let start = line.offset; start < end;) {
    if (!mayOpenData(bytes, start)) {
      start++;
      continue;
    }
    try {
      line.offset = start;
      const at = new Parser(line, index, maxDepth).value(0);
      const endsLine = !seekLine(line);
      if (endsLine && index.kind(at) === "object") return at;
      start = line.offset;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // A cut string ends at the `{"` of a record that was written after it.
      start = error.offset >= end ? end : Math.max(start + 1, error.offset - 2);
    }
    index.length = length;
  }
  return NONE;
}

/** An object, or a list of them. `[pod/web-1]` and `{{` are not worth a try. */
function mayOpenData(bytes: Uint8Array, at: number): boolean {
  const opensObject = bytes[at + 1] === openBrace;
  return bytes[at] === (opensObject ? openBracket : openBrace);
}

/** Controls count too, as NULs and Ctrl-Z pad some files. */
function isBlank(byte: number): boolean {
  return byte <= space;
}
