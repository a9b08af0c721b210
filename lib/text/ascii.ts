/** Character codes, for the loops that are too hot to compare strings. */
export const ASCII = {
  tab: 0x09,
  newline: 0x0a,
  carriageReturn: 0x0d,
  escape: 0x1b,
  space: 0x20,
  quote: 0x22,
  dollar: 0x24,
  apostrophe: 0x27,
  asterisk: 0x2a,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  dot: 0x2e,
  slash: 0x2f,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  backtick: 0x60,
  a: 0x61,
  e: 0x65,
  u: 0x75,
  x: 0x78,
  openBrace: 0x7b,
  closeBrace: 0x7d,
  delete: 0x7f,
} as const;

export function isLineBreak(byte: number): boolean {
  return byte === ASCII.newline || byte === ASCII.carriageReturn;
}

/** A table with 1 for each byte that, as a character, fits the pattern. */
export function byteSet(pattern: RegExp): Uint8Array {
  return new Uint8Array(256)
    .map((_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}
