// This is the only JSON parser. It checks the syntax, and adds an *entry* to an
// index for each key and each value. It also accepts comments, trailing commas,
// bare keys, JavaScript's strings and Python's constants.
//
// Compact, strict JSON is read here, a byte at a time. All that is rare, such as
// an escape, a comment or an error, is handed to the `Cursor`. A value whose
// text is compact, strict JSON is marked *verbatim*, and is printed by copying
// its bytes: `[1,"a"]` is verbatim, but `[1, 2]`, `[1,]` and `['a']` are not.
// Nor is a value that holds an escape, as `["a\n"]` does, or a repeated key.
//
// A *position* says where an entry is in the index, and `index.length` is that of
// the next entry to be added. `at` and `start` are offsets in the bytes. Whatever
// reads a token is given the offset of its start, and returns the offset after
// it. A `tryPlain…` function returns 0 if the token is of a rarer form.
import { ASCII, byteSet } from "../text/ascii.ts";
import {
  type Cursor,
  isQuote,
  NEVER_EVALUATED,
  startsToken,
} from "./cursor.ts";
import { type JsonIndex, TAG } from "./json_index.ts";
import { tooDeep, tooManyValues } from "./limit_failures.ts";
import { MAX_VALUES } from "./limits.ts";
import { mergeRepeatedKeys } from "./repeated_keys.ts";
import { decodeString } from "./strings.ts";
import { numberEnd, skipBareKey, takeWord } from "./words.ts";

const { quote, space, newline, comma, colon } = ASCII;
const { openBrace, closeBrace, openBracket, closeBracket } = ASCII;
const { object: OBJECT, list: LIST, verbatim: VERBATIM } = TAG;
const PLAIN_STRING = TAG.string | VERBATIM;
const PLAIN_NUMBER = TAG.number | VERBATIM;

/** The bytes that a string can hold with no escape. */
const IS_PLAIN = byteSet(/[ !#-[\]-\xff]/);
const IS_SEPARATOR = byteSet(/[,\]}]/);
const NO_CLOSER = -1;

/** The constants of FNV-1a, by which keys are hashed. */
const HASH_START = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x01000193;

const encoder = new TextEncoder();

export class Parser {
  readonly #cursor: Cursor;
  readonly #bytes: Uint8Array;
  readonly #index: JsonIndex;
  readonly #maxDepth: number;
  readonly #joinAfter: number;
  /**
   * The offset of the last thing that is not compact, strict JSON. A list or an
   * object that starts after it is verbatim.
   */
  #lastIrregularity = -1;

  /**
   * @param joinAfter Once the index has this many entries, a run of scalars such
   * as that in `[1,2,3]` gets one entry in all, and they can no longer be told
   * apart. This saves memory when an input is parsed only to guess its tree.
   */
  constructor(
    cursor: Cursor,
    index: JsonIndex,
    maxDepth: number,
    joinAfter: number = Infinity,
  ) {
    this.#cursor = cursor;
    this.#bytes = cursor.bytes;
    this.#index = index;
    this.#maxDepth = maxDepth;
    this.#joinAfter = joinAfter;
  }

  /**
   * Consumes the value at the cursor, and returns its position in the index.
   *
   * Each turn of the loop reads one member, or opens it if it is a list or an
   * object. The index is the stack: each open container knows its parent.
   *
   * @param depth How many lists and objects are open around the value.
   * @param maxValues It fails if the value holds more values than this.
   */
  value(depth: number, maxValues: number = MAX_VALUES): number {
    const bytes = this.#bytes;
    const index = this.#index;
    const position = index.length;
    const outerDepth = depth;
    let at = this.#cursor.offset;
    let valuesLeft = maxValues;
    /** The innermost open list or object. The outermost is its own parent. */
    let parent = position;
    /** The byte that would close `parent`. */
    let closer = NO_CLOSER;
    /** The entry that was last opened, read or closed, for `#tryJoin`. */
    let previous = position;

    do {
      if (!startsToken(bytes[at])) at = this.#skipSpace(at);
      if (bytes[at] === closer) {
        // There is no member, as in `[]`, or after the trailing comma of `[1,]`.
        if (bytes[at - 1] === comma) this.#lastIrregularity = at;
      } else {
        if (closer === closeBrace) {
          at = tryPlainKey(bytes, at, index) || this.#otherKey(at);
          if (!startsToken(bytes[at])) at = this.#skipSpace(at);
        }
        if (--valuesLeft < 0) throw tooManyValues(at);
        const byte = bytes[at];
        if (byte === openBrace || byte === openBracket) {
          if (++depth > this.#maxDepth) throw tooDeep(depth - 1, at);
          parent = index.open(at++, byte === openBrace ? OBJECT : LIST, parent);
          closer = closerOf(byte);
          previous = parent;
          continue;
        }
        const scalar = index.length;
        at = (byte === quote
          ? tryPlainString(bytes, at, index)
          : tryPlainNumber(bytes, at, index)) || this.#otherScalar(at);
        if (closer === closeBracket && !this.#tryJoin(previous, scalar)) {
          previous = scalar;
        }
      }

      // Close the containers that end here, up to the next comma.
      while (depth > outerDepth) {
        if (bytes[at] !== comma && bytes[at] !== closer) {
          at = this.#skipToSeparator(at, closer);
        }
        if (bytes[at++] === comma) break;
        const closed = parent;
        parent = index.parentOf(closed);
        this.#close(closed, at, closer === closeBrace ? OBJECT : LIST);
        previous = closed;
        closer = closerOf(bytes[index.start(parent)]);
        depth--;
      }
    } while (depth > outerDepth);

    this.#cursor.offset = at;
    return position;
  }

  /** Consumes the key at the cursor with its colon. Its value is to follow. */
  key(): string {
    const cursor = this.#cursor;
    const start = cursor.skipSpace(cursor.offset);
    cursor.offset = tryPlainKey(this.#bytes, start, this.#index) ||
      this.#otherKey(start);
    // The index finds a key by the position of its value, which is the next one.
    return this.#index.key(this.#index.length);
  }

  #close(container: number, end: number, tag: number): void {
    const index = this.#index;
    const isVerbatim = this.#lastIrregularity < index.start(container);
    index.close(container, end, isVerbatim ? tag | VERBATIM : tag);
    const mayRepeat = tag === OBJECT && index.mayRepeatKeys(container);
    if (mayRepeat && mergeRepeatedKeys(index, container)) {
      // The merged object is no longer verbatim, and nor are those around it.
      this.#lastIrregularity = end - 1;
    }
  }

  /** Merges a scalar into the one before it, if the index is large enough. */
  #tryJoin(previous: number, last: number): boolean {
    const index = this.#index;
    return index.entryCount > this.#joinAfter && index.tryJoin(previous, last);
  }

  /** Reads a scalar of any form, such as `true`, `"a\n"` or `'a'`. */
  #otherScalar(start: number): number {
    const cursor = this.#cursor;
    let tag: number = TAG.string;
    cursor.offset = start;
    if (isQuote(this.#bytes[start])) cursor.skipString();
    else tag = takeWord(cursor);
    if ((tag & VERBATIM) === 0) this.#lastIrregularity = start;
    this.#index.add(start, cursor.offset, tag);
    return cursor.offset;
  }

  /** Reads a key of any form, such as `"a\n"`, `'a'` or `a`, and its colon. */
  #otherKey(offset: number): number {
    const cursor = this.#cursor;
    const bytes = this.#bytes;
    cursor.offset = this.#lastIrregularity = offset;
    // Accept `['key']:`, which JavaScript needs for a key named `__proto__`.
    const isComputed = cursor.accept("[");
    const start = cursor.offset = cursor.skipSpace(cursor.offset);
    if (isQuote(bytes[start])) {
      cursor.skipString();
      const key = encoder.encode(decodeString(bytes, start, cursor.offset));
      const hash = hashOf(key, 0, key.length);
      this.#index.addKey(start, cursor.offset, TAG.string, hash);
    } else {
      if (isComputed) cursor.fail("a quoted key", NEVER_EVALUATED);
      skipBareKey(cursor);
      const hash = hashOf(bytes, start, cursor.offset);
      this.#index.addKey(start, cursor.offset, TAG.bareKey, hash);
    }
    if (isComputed) cursor.expect("]");
    cursor.expect(":", "':' after the key");
    return cursor.offset;
  }

  /** Skips white space and comments, and notes them as an irregularity. */
  #skipSpace(start: number): number {
    const bytes = this.#bytes;
    let at = this.#lastIrregularity = start;
    while (bytes[at] === space || bytes[at] === newline) at++;
    return startsToken(bytes[at]) ? at : this.#cursor.skipSpace(at);
  }

  /** As `#skipSpace`, but it fails unless a comma or the closer follows. */
  #skipToSeparator(start: number, closer: number): number {
    const at = this.#skipSpace(start);
    if (this.#bytes[at] === comma || this.#bytes[at] === closer) return at;
    return this.#cursor.failAt(at, `',' or '${String.fromCharCode(closer)}'`);
  }
}

/** Reads `"key":`. Returns 0 for a key with an escape, or in any other form. */
function tryPlainKey(
  bytes: Uint8Array,
  start: number,
  index: JsonIndex,
): number {
  if (bytes[start] !== quote) return 0;
  let hash = HASH_START;
  let at = start + 1;
  for (let byte; IS_PLAIN[byte = bytes[at]] === 1; at++) {
    hash = addToHash(hash, byte);
  }
  if (bytes[at] !== quote || bytes[at + 1] !== colon) return 0;
  index.addKey(start, at + 1, PLAIN_STRING, hash);
  return at + 2;
}

/** Reads a string in double quotes. Returns 0 for one with an escape. */
function tryPlainString(
  bytes: Uint8Array,
  start: number,
  index: JsonIndex,
): number {
  let at = start + 1;
  while (IS_PLAIN[bytes[at]] === 1) at++;
  if (bytes[at] !== quote) return 0;
  index.add(start, at + 1, PLAIN_STRING);
  return at + 1;
}

/** Reads a number that `,`, `]` or `}` follows. Returns 0 for anything else. */
function tryPlainNumber(
  bytes: Uint8Array,
  start: number,
  index: JsonIndex,
): number {
  const end = numberEnd(bytes, start);
  if (end === start || IS_SEPARATOR[bytes[end]] !== 1) return 0;
  index.add(start, end, PLAIN_NUMBER);
  return end;
}

function closerOf(opener: number): number {
  return opener === openBrace ? closeBrace : closeBracket;
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = HASH_START;
  for (let at = start; at < end; at++) hash = addToHash(hash, bytes[at]);
  return hash;
}

function addToHash(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, HASH_FACTOR);
}
