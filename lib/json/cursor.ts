import { ASCII, isLineBreak } from "../text/ascii.ts";
import type { Advice } from "../user_error.ts";
import { decodeText, escapeLength } from "./strings.ts";

/**
 * A syntax error at an offset, or the end of the bytes read so far. One is
 * thrown at the end of every chunk, so it does without an Error's stack trace.
 */
export class ParseFailure {
  constructor(
    readonly message: string,
    readonly offset: number,
    readonly extras: FailureExtras = {},
  ) {}
}

export interface FailureExtras extends Advice {
  /** For bad syntax, the message without any explanation after it. */
  problem?: string;
}

export const END = "";

const { space, tab, slash, backslash } = ASCII;
const { quote, apostrophe, backtick } = ASCII;

const SHOWN_TOKEN = /^(?:[\w$+.-]{1,20}|.)/su;
const CUT_ESCAPE = /^\\(?:[xu]\{?\p{AHex}{0,6})?$/u;
/** Enough bytes for the longest match that `take` is asked for. */
const LOOKAHEAD = 4096;

/**
 * A position in valid UTF-8, of which more may be to come. A method that needs
 * to see past `end` throws a `ParseFailure` there, and the caller tries again
 * when it has more bytes. The byte at `end` must be zero, which stops every
 * loop without a test of bounds.
 */
export class Cursor {
  constructor(
    readonly bytes: Uint8Array,
    public offset: number,
    readonly end: number,
    readonly isFinal: boolean,
  ) {}

  /** Runs `read` with a zero at `end`, and then puts the real byte back. */
  withZeroAtEnd<Result>(read: () => Result): Result {
    const hidden = this.bytes[this.end];
    this.bytes[this.end] = 0;
    const result = read();
    this.bytes[this.end] = hidden;
    return result;
  }

  /** Skips white space and comments, and shows the next byte or `END`. */
  peek(): string {
    const byte = this.bytes[this.offset];
    if (startsToken(byte)) return String.fromCharCode(byte);
    this.offset = this.skipSpace(this.offset);
    if (this.offset === this.end) return END;
    return String.fromCharCode(this.bytes[this.offset]);
  }

  /** Takes the next character if it is this one. */
  accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.offset++;
    return true;
  }

  expect(char: string, expected: string = `'${char}'`): void {
    if (!this.accept(char)) this.fail(expected);
  }

  /** Whether nothing is left but NULs and Ctrl-Z, which pad some files. */
  isAtEnd(): boolean {
    this.peek();
    const start = this.offset;
    while (this.accept("\0") || this.accept("\x1a"));
    if (this.peek() === END) return true;
    this.offset = start;
    return false;
  }

  /** Takes what an anchored pattern matches next, which may be nothing. */
  take(pattern: RegExp): string {
    this.peek();
    const taken = pattern.exec(this.ahead(LOOKAHEAD))?.[0] ?? "";
    this.offset += new TextEncoder().encode(taken).length;
    this.needMoreAt(this.offset);
    return taken;
  }

  /** The text of about this many of the next bytes. */
  ahead(length: number): string {
    const end = characterStart(this.bytes, this.offset + length);
    return decodeText(this.bytes, this.offset, Math.min(end, this.end));
  }

  /** Takes the JSON or JavaScript string whose quote is next. */
  skipString(): void {
    const { bytes } = this;
    const closer = bytes[this.offset];
    const isTemplate = closer === backtick;
    let at = this.offset + 1;
    for (let byte; (byte = bytes[at]) !== closer; at++) {
      if (byte === backslash) {
        const isBad = bytes[at + 1] === ASCII.dollar && !isTemplate;
        const length = isBad ? 0 : escapeLength(bytes, at);
        if (length === 0) this.#failAtEscape(at);
        at += length - 1;
      } else if (byte === 0 || (isLineBreak(byte) && !isTemplate)) {
        this.failAt(at, "the closing quote");
      } else if (isTemplate && byte === ASCII.dollar) {
        if (bytes[at + 1] !== ASCII.openBrace) continue;
        this.failAt(at, "plain text in the backticks", NEVER_EVALUATED);
      }
    }
    this.offset = at + 1;
  }

  /** The first offset from this one that is neither space nor comment. */
  skipSpace(at: number): number {
    const { bytes } = this;
    for (let length = 1; length > 0; at += length) {
      let byte = bytes[at];
      while (byte === space || isLineBreak(byte) || byte === tab) {
        byte = bytes[++at];
      }
      if (byte === slash) length = this.#commentEnd(at) - at;
      else length = byte > ASCII.delete ? wideSpaceLength(bytes, at) : 0;
    }
    this.needMoreAt(at);
    return at;
  }

  /**
   * Asks for more bytes if a token reaches the end, since `12` may go on as
   * `123`.
   */
  needMoreAt(offset: number): void {
    if (offset === this.end && !this.isFinal) this.failAtEnd("more");
  }

  fail(expected: string, remark?: string): never {
    const found = SHOWN_TOKEN.exec(this.ahead(32))?.[0];
    if (found === undefined) this.failAtEnd(expected);
    const message = `expected ${expected}, found '${found}'`;
    throw new ParseFailure(
      remark ? `${message}: ${remark}` : message,
      this.offset,
      { problem: message },
    );
  }

  failAt(offset: number, expected: string, remark?: string): never {
    this.offset = offset;
    this.fail(expected, remark);
  }

  failAtEnd(expected: string): never {
    const message = `the input is truncated: expected ${expected}`;
    throw new ParseFailure(message, this.end, { problem: message });
  }

  #failAtEscape(at: number): never {
    this.offset = at;
    if (CUT_ESCAPE.test(this.ahead(16))) this.failAtEnd("the closing quote");
    const advice = "\\n or \\u00e9, or \\\\ for a backslash";
    throw new ParseFailure(`expected an escape such as ${advice}`, at);
  }

  /** Where the comment at a slash ends: `start` if there is none. */
  #commentEnd(start: number): number {
    const { bytes, end } = this;
    let at = start + 2;
    if (bytes[start + 1] === slash) {
      while (at < end && !endsLine(bytes, at)) at++;
      return at;
    }
    if (bytes[start + 1] !== ASCII.asterisk && at <= end) return start;
    for (; at < end; at++) {
      if (bytes[at] === ASCII.asterisk && bytes[at + 1] === slash) {
        return at + 2;
      }
    }
    this.failAtEnd("the end of the comment");
  }
}

export const NEVER_EVALUATED = "variables and calls are never evaluated";

/** Whether a byte can start neither white space nor a comment. */
export function startsToken(byte: number): boolean {
  return byte > space && byte !== slash && byte < 0x80;
}

export function isOpener(char: string): boolean {
  return char === "{" || char === "[";
}

export function isQuote(byte: number): boolean {
  return byte === quote || byte === apostrophe || byte === backtick;
}

/** The start of the character that this byte is part of. */
export function characterStart(bytes: Uint8Array, at: number): number {
  while ((bytes[at] & 0xc0) === 0x80) at--;
  return at;
}

/** For JavaScript, U+2028 and U+2029 end a line too. */
function endsLine(bytes: Uint8Array, at: number): boolean {
  return isLineBreak(bytes[at]) ||
    (bytes[at] === 0xe2 &&
      /[\u2028\u2029]/.test(decodeText(bytes, at, at + 3)));
}

/**
 * The length of a no-break space, as pasted text has, or of a byte-order mark,
 * as joined files have. Both count as space. Returns 0 for anything else.
 */
function wideSpaceLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  return bytes[at] === 0xef && decodeText(bytes, at, at + 3) === "\ufeff"
    ? 3
    : 0;
}
