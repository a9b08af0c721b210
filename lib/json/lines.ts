// Reads a log for `--lines`, one line at a time. The record of a line is the
// object that ends it, with or without a comma: `web-1 | {"level": "info"}`.
import { ASCII, byteSet } from "../text/ascii.ts";
import { Cursor, isQuote, ParseFailure } from "./cursor.ts";
import type { JsonIndex } from "./json_index.ts";
import { NONE } from "./json_view.ts";
import { Parser } from "./parser.ts";

export interface Line {
  /** Positions in the index. Two writers may share a line: `{…}{…}`. */
  records: number[];
  /** Whether other text follows an object, which is therefore no record. */
  hasStrayObject: boolean;
  /** Whether an object starts but is not whole, as in `{"msg":"cu{"msg":"b"}`. */
  hasCutRecord: boolean;
  /** How many of the records have a comma after them. */
  commas: number;
}

const { newline, carriageReturn, space, openBrace, openBracket } = ASCII;

const IN_COLOR_CODE = byteSet(/[[\d;]/);
const ENDS_COLOR_CODE = byteSet(/[mK]/);
/**
 * What comes before the value in `"a": {…}`, `a={…}`, `a => {…}` or `f({…}`.
 */
const INTRODUCES_VALUE = byteSet(/[:=>(]/);

/** Moves past blanks and color codes, and says whether any text follows. */
export function seekLine(cursor: Cursor): boolean {
  const { bytes, end } = cursor;
  let at = cursor.offset;
  while (at < end && isBlank(bytes[at])) {
    at = bytes[at] === ASCII.escape ? afterColorCode(cursor, at) : at + 1;
  }
  cursor.offset = at;
  cursor.needMoreAt(at);
  return at < end;
}

/**
 * The offset after a code such as `ESC[1;31m`, or else after its first byte.
 */
function afterColorCode(cursor: Cursor, start: number): number {
  let at = start + 1;
  while (IN_COLOR_CODE[cursor.bytes[at]]) at++;
  cursor.needMoreAt(at);
  return ENDS_COLOR_CODE[cursor.bytes[at]] ? at + 1 : start + 1;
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

/** Takes the line at the cursor, up to its end. */
export function takeLine(
  cursor: Cursor,
  end: number,
  index: JsonIndex,
  maxDepth: number,
): Line {
  const line = new Cursor(cursor.bytes, cursor.offset, end, true);
  cursor.offset = end;
  return line.withZeroAtEnd(() => parseLine(line, index, maxDepth));
}

/**
 * Tries to parse a value at each opening brace, and goes on from where that
 * value ends or fails. So the time is linear, and the inner object of a line
 * that was cut off, such as `{"cut": {"a": 1}`, is never taken for a record.
 */
function parseLine(line: Cursor, index: JsonIndex, maxDepth: number): Line {
  const { bytes, end, offset: lineStart } = line;
  let records: number[] = [];
  let hasStrayObject = false;
  let hasCutRecord = false;
  let commas = 0;
  while (line.offset < end) {
    const start = line.offset;
    const at = mayOpenData(bytes, start)
      ? tryValue(line, index, maxDepth)
      : NONE;
    hasCutRecord ||= at === NONE && opensRecord(bytes, start);
    const isObject = at !== NONE && index.kind(at) === "object";
    seekLine(line);
    const hasComma = isObject && bytes[line.offset] === ASCII.comma &&
      !isMemberValue(bytes, lineStart, start);
    if (hasComma) {
      line.offset++;
      seekLine(line);
    }
    const fillsLine = start === lineStart && line.offset === end;
    // Empty braces beside other text are code, as in `func main() {}`.
    if (isObject && (fillsLine || index.first(at) !== NONE)) {
      records.push(at);
      if (hasComma) commas++;
    } else {
      hasStrayObject ||= records.length > 0;
      records = [];
      commas = 0;
      while (line.offset < end && !mayOpenData(bytes, line.offset)) {
        line.offset++;
      }
    }
  }
  return { records, hasStrayObject, hasCutRecord, commas };
}

/**
 * Whether an object follows a key, as in `"ctx": {"id": 2},`. With a comma
 * after it, that is a member of a larger object that was printed over several
 * lines.
 */
function isMemberValue(
  bytes: Uint8Array,
  lineStart: number,
  objectStart: number,
): boolean {
  let at = objectStart - 1;
  while (at >= lineStart && isBlank(bytes[at])) at--;
  return at >= lineStart && INTRODUCES_VALUE[bytes[at]] === 1;
}

/** Takes the next value and returns its position, or else `NONE`. */
function tryValue(line: Cursor, index: JsonIndex, maxDepth: number): number {
  const { offset: start, end } = line;
  const { length } = index;
  try {
    return new Parser(line, index, maxDepth).value(0);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    index.length = length;
    // In `{"msg":"cut{"a":1}`, a record follows a cut string, and the parser
    // has taken its `{"` for that string's end. So go back by two bytes.
    line.offset = error.offset >= end
      ? end
      : Math.max(start + 1, error.offset - 2);
    return NONE;
  }
}

/**
 * Whether an object, or a list of objects, may start here. `[pod/1]` and `{{`
 * do not.
 */
function mayOpenData(bytes: Uint8Array, at: number): boolean {
  const opensObject = bytes[at + 1] === openBrace;
  return bytes[at] === (opensObject ? openBracket : openBrace);
}

/** Whether `{"` starts here, and not a prefix such as `{main}`. */
function opensRecord(bytes: Uint8Array, start: number): boolean {
  let at = bytes[start] === openBracket ? start + 1 : start;
  if (bytes[at++] !== openBrace) return false;
  while (bytes[at] === space) at++;
  return isQuote(bytes[at]);
}

/**
 * Control characters count as blank too, since NULs and Ctrl-Z pad some files.
 */
function isBlank(byte: number): boolean {
  return byte <= space;
}
