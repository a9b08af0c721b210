// The tokens that have no quotes: numbers, constants and bare keys.
import { ASCII, byteSet } from "../text/ascii.ts";
import { type Cursor, NEVER_EVALUATED } from "./cursor.ts";
import { TAG } from "./json_index.ts";
import { decodeText, isDigit, spells } from "./strings.ts";

const { minus, plus, dot, zero, e } = ASCII;

const IN_WORD = byteSet(/[\w$+.-]/);
const IN_NAME = byteSet(/[\w$]/);
const BARE_KEY =
  /^(?:[\p{ID_Start}$_][\p{ID_Continue}$]{0,999}|0|[1-9]\d{0,14})/u;

/** JSON's constants, and those that Python and JavaScript write. */
const CONSTANTS: [word: string, tag: number][] = [
  ["null", TAG.null | TAG.verbatim],
  ["true", TAG.boolean | TAG.verbatim],
  ["false", TAG.boolean | TAG.verbatim],
  ["None", TAG.null],
  ["True", TAG.boolean],
  ["False", TAG.boolean],
  ["NaN", TAG.number],
  ["Infinity", TAG.number],
  ["-Infinity", TAG.number],
];

/** Takes the number or constant that is next, and returns its tag. */
export function takeWord(cursor: Cursor): number {
  const { bytes, offset: start } = cursor;
  const afterNumber = numberEnd(bytes, start);
  let end = afterNumber;
  while (IN_WORD[bytes[end]] === 1) end++;
  cursor.needMoreAt(end);
  cursor.offset = end;

  if (end > start && end === afterNumber) return TAG.number | TAG.verbatim;
  for (const constant of CONSTANTS) {
    if (spells(bytes, start, end, constant[0])) return constant[1];
  }
  if (end === cursor.end) cursor.failAtEnd("a value");
  cursor.offset = start;
  failAtWord(cursor, decodeText(bytes, start, end));
}

export function skipBareKey(cursor: Cursor): void {
  const { bytes, offset: start } = cursor;
  let end = start;
  while (IN_NAME[bytes[end]] === 1) end++;
  const isUsual = end > start && !isDigit(bytes[start]) &&
    bytes[end] <= ASCII.delete;
  if (isUsual) cursor.offset = end;
  else if (cursor.take(BARE_KEY) === "") cursor.fail("a key or '}'");
}

function failAtWord(cursor: Cursor, word: string): never {
  if (/^[+-]?\.?\d/.test(word)) cursor.fail("a number as JSON writes it");
  if (word === "undefined") {
    cursor.fail("a value", "JSON has no such value; write null instead");
  }
  cursor.fail("a value", /^[a-z$_]/i.test(word) ? NEVER_EVALUATED : undefined);
}

/** The end of the longest JSON number here: `start` if there is none. */
export function numberEnd(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === minus ? start + 1 : start;
  if (!isDigit(bytes[at])) return start;
  at = bytes[at] === zero ? at + 1 : digitsEnd(bytes, at);
  if (bytes[at] === dot && isDigit(bytes[at + 1])) {
    at = digitsEnd(bytes, at + 1);
  }
  if ((bytes[at] | 0x20) !== e) return at;
  const isSigned = bytes[at + 1] === plus || bytes[at + 1] === minus;
  const exponent = isSigned ? at + 2 : at + 1;
  return isDigit(bytes[exponent]) ? digitsEnd(bytes, exponent) : at;
}

function digitsEnd(bytes: Uint8Array, at: number): number {
  while (isDigit(bytes[at])) at++;
  return at;
}
