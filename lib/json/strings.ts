import { ASCII } from "../text/ascii.ts";

const { zero, nine } = ASCII;

// Any other escape is an error. JavaScript would accept "C:\data", but would
// silently drop its backslash.
const SHORT_ESCAPES: (number | undefined)[] = [];
for (const [letter, meaning] of ["b\b", "f\f", "n\n", "r\r", "t\t", "v\v"]) {
  SHORT_ESCAPES[letter.charCodeAt(0)] = meaning.charCodeAt(0);
}
for (const char of "\"'`/\\$") {
  SHORT_ESCAPES[char.charCodeAt(0)] = char.charCodeAt(0);
}

/** From this length on, a call to `TextDecoder` costs less than a loop. */
const NATIVE_BYTES = 64;
/** `String.fromCharCode` overflows the stack with many more arguments. */
const MAX_UNITS = 4096;

export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The length of the JSON or JavaScript escape at a backslash; 0 if bad. */
export function escapeLength(bytes: Uint8Array, at: number): number {
  const letter = bytes[at + 1];
  if (SHORT_ESCAPES[letter] !== undefined) return 2;
  if (letter === zero) return isDigit(bytes[at + 2]) ? 0 : 2;
  if (letter === ASCII.x) return hexAt(bytes, at + 2, at + 4) >= 0 ? 4 : 0;
  if (letter !== ASCII.u) return 0;
  if (hexAt(bytes, at + 2, at + 6) >= 0) return 6;

  const braced = /^\{(?:10|0?\p{AHex})?\p{AHex}{1,4}\}/u
    .exec(decoder.decode(bytes.subarray(at + 2, at + 10)));
  return braced ? 2 + braced[0].length : 0;
}

export function isDigit(byte: number): boolean {
  return byte >= zero && byte <= nine;
}

/** Whether some bytes are exactly this ASCII text. */
export function spells(
  bytes: Uint8Array,
  start: number,
  end: number,
  ascii: string,
): boolean {
  if (ascii.length !== end - start) return false;
  for (let index = 0; index < ascii.length; index++) {
    if (ascii.charCodeAt(index) !== bytes[start + index]) return false;
  }
  return true;
}

/** Valid UTF-8 as text. */
export function decodeText(
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  if (end - start >= NATIVE_BYTES) {
    return decoder.decode(bytes.subarray(start, end));
  }
  const units: number[] = [];
  while (start < end) start += pushCharacter(units, bytes, start);
  return String.fromCharCode(...units);
}

/** The bytes as text, if all of them are ASCII. */
export function decodeAscii(bytes: Uint8Array): string | undefined {
  // Where the start is not ASCII, decoding the rest would be in vain.
  if (bytes.subarray(0, 256).some((byte) => byte >= 0x80)) return undefined;
  const text = decoder.decode(bytes);
  // The end of the bytes may cut a character down to its first byte.
  const endsInAscii = !text.endsWith("\ufffd");
  return text.length === bytes.length && endsInAscii ? text : undefined;
}

/**
 * Text with one character for each byte, in which ASCII can be searched for. On
 * other scripts, that is ten times as fast as decoding them. `Buffer` is not
 * imported, as it takes 5 ms to load, and most runs do without it.
 */
export function decodeBytewise(bytes: Uint8Array): string {
  return globalThis.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString("latin1");
}

/** The text of a valid string, given with its quotes. */
export function decodeString(
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  let text = "";
  for (let at = start + 1; at < end - 1;) {
    const units: number[] = [];
    while (at < end - 1 && units.length < MAX_UNITS) {
      if (bytes[at] === ASCII.backslash) {
        at += pushEscape(units, bytes, at);
      } else if (bytes[at] === ASCII.carriageReturn) {
        // In backticks, JavaScript reads each kind of line end as \n.
        if (bytes[++at] !== ASCII.newline) units.push(ASCII.newline);
      } else {
        at += pushCharacter(units, bytes, at);
      }
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

/** Returns the number of bytes that it read, as does `pushEscape`. */
function pushCharacter(units: number[], bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0x80 ? 1 : Math.clz32(~lead << 24);
  let code = length === 1 ? lead : lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    code = code << 6 | bytes[at + index] & 0x3f;
  }
  pushCode(units, code);
  return length;
}

function pushEscape(units: number[], bytes: Uint8Array, at: number): number {
  const length = escapeLength(bytes, at);
  const brace = bytes[at + 2] === ASCII.openBrace ? 1 : 0;
  const code = length === 2
    ? SHORT_ESCAPES[bytes[at + 1]] ?? 0
    : hexAt(bytes, at + 2 + brace, at + length - brace);
  pushCode(units, code);
  return length;
}

function pushCode(units: number[], code: number): void {
  if (code <= 0xffff) units.push(code);
  else units.push(0xd7c0 + (code >> 10), 0xdc00 | code & 0x3ff);
}

/** The number that these digits write, or -1. */
function hexAt(bytes: Uint8Array, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const letter = (bytes[at] | 0x20) - ASCII.a;
    if (isDigit(bytes[at])) number = number * 16 + bytes[at] - zero;
    else if (letter >= 0 && letter < 6) number = number * 16 + 10 + letter;
    else return -1;
  }
  return number;
}
