import { ASCII } from "../text/ascii.ts";
import {
  type Cursor,
  isQuote,
  NEVER_EVALUATED,
  startsToken,
} from "./cursor.ts";
import { type JsonIndex, TAG } from "./json_index.ts";
import { NONE } from "./json_view.ts";
import { tooDeep, tooManyValues } from "./limit_failures.ts";
import { MAX_VALUES } from "./limits.ts";
import { mergeRepeatedKeys } from "./repeated_keys.ts";
import { decodeString } from "./strings.ts";
import { skipBareKey, takeWord } from "./words.ts";

const { quote, backslash, space, comma, colon } = ASCII;
const { openBrace, closeBrace, openBracket, closeBracket } = ASCII;
const { object: OBJECT, list: LIST, verbatim: VERBATIM } = TAG;
const PLAIN_STRING = TAG.string | VERBATIM;

/** The constants of FNV-1a. */
const HASH_START = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x01000193;

const encoder = new TextEncoder();

/**
 * Checks JSON and enters it in an index. It also takes comments, trailing
 * commas, bare keys, JavaScript's strings and Python's constants.
 * For speed, the private methods take an offset and return the one after.
 */
export class Parser {
  readonly #cursor: Cursor;
  readonly #bytes: Uint8Array;
  readonly #index: JsonIndex;
  readonly #maxDepth: number;
  readonly #maxEntries: number;
  /**
   * The offset of the last thing that is not compact, strict JSON. A container
   * that starts after it can be printed by copying its bytes.
   */
  #lastNonCanonical = NONE;
  #valuesLeft = 0;
  #keyHash = 0;

  /**
   * @param maxEntries Beyond this many, neighbours in a list of scalars share
   * an entry.
   */
  constructor(
    cursor: Cursor,
    index: JsonIndex,
    maxDepth: number,
    maxEntries: number = Infinity,
  ) {
    this.#cursor = cursor;
    this.#bytes = cursor.bytes;
    this.#index = index;
    this.#maxDepth = maxDepth;
    this.#maxEntries = maxEntries;
  }

  /** Takes the next value, inside `depth` others, and returns its position. */
  value(depth: number, maxValues: number = MAX_VALUES): number {
    const cursor = this.#cursor;
    const position = this.#index.length;
    this.#valuesLeft = maxValues;
    cursor.offset = this.#value(this.#skip(cursor.offset), depth);
    return position;
  }

  /** Takes the next key with its colon, for the value that is to follow. */
  key(): string {
    const cursor = this.#cursor;
    cursor.offset = this.#key(this.#skip(cursor.offset));
    return this.#index.key(this.#index.length);
  }

  #value(start: number, depth: number): number {
    if (--this.#valuesLeft < 0) throw tooManyValues(start);
    const byte = this.#bytes[start];
    if (byte === quote) return this.#string(start);
    if (byte !== openBrace && byte !== openBracket) return this.#other(start);
    if (depth >= this.#maxDepth) throw tooDeep(depth, start);
    return byte === openBrace
      ? this.#object(start, depth + 1)
      : this.#list(start, depth + 1);
  }

  #list(start: number, depth: number): number {
    const list = this.#index.add(start, NONE, LIST);
    let previous = NONE;
    let at = this.#skip(start + 1);
    while (this.#bytes[at] !== closeBracket) {
      const element = this.#index.length;
      at = this.#separator(this.#value(at, depth), closeBracket);
      const isJoined = this.#index.entryCount > this.#maxEntries &&
        this.#index.tryJoin(previous, element);
      if (!isJoined) previous = element;
    }
    const tag = this.#lastNonCanonical < start ? LIST | VERBATIM : LIST;
    this.#index.close(list, at + 1, tag);
    return at + 1;
  }

  #object(start: number, depth: number): number {
    const object = this.#index.add(start, NONE, OBJECT);
    // A Bloom filter of the keys' hashes spares most objects the search for
    // repeated keys, which saves a tenth of a filter's time.
    let seenLow = 0;
    let seenHigh = 0;
    let mayRepeat = false;
    let at = this.#skip(start + 1);
    while (this.#bytes[at] !== closeBrace) {
      at = this.#skip(this.#key(at));
      const low = 1 << this.#keyHash;
      const high = 1 << (this.#keyHash >> 5);
      mayRepeat ||= (seenLow & low) !== 0 && (seenHigh & high) !== 0;
      seenLow |= low;
      seenHigh |= high;
      at = this.#separator(this.#value(at, depth), closeBrace);
    }
    const tag = this.#lastNonCanonical < start ? OBJECT | VERBATIM : OBJECT;
    this.#index.close(object, at + 1, tag);
    if (mayRepeat && mergeRepeatedKeys(this.#index, object)) {
      this.#lastNonCanonical = at;
    }
    return at + 1;
  }

  /** Returns the offset of the next member, or of the closer. */
  #separator(start: number, closer: number): number {
    const bytes = this.#bytes;
    if (bytes[start] === closer) return start;
    let at = bytes[start] === comma ? start : this.#skip(start);
    if (bytes[at] === comma) {
      at = this.#skip(at + 1);
      if (bytes[at] === closer) this.#lastNonCanonical = at;
    } else if (bytes[at] !== closer) {
      this.#cursor.failAt(at, `',' or '${String.fromCharCode(closer)}'`);
    }
    return at;
  }

  #string(start: number): number {
    const bytes = this.#bytes;
    let at = start + 1;
    let byte = bytes[at];
    while (byte !== quote && byte !== backslash && byte >= space) {
      byte = bytes[++at];
    }
    if (byte !== quote) return this.#other(start);
    this.#index.add(start, at + 1, PLAIN_STRING);
    return at + 1;
  }

  /** Any scalar but a plain string. */
  #other(start: number): number {
    const cursor = this.#cursor;
    let tag: number = TAG.string;
    cursor.offset = start;
    if (isQuote(this.#bytes[start])) cursor.skipString();
    else tag = takeWord(cursor);
    if ((tag & VERBATIM) === 0) this.#lastNonCanonical = start;
    this.#index.add(start, cursor.offset, tag);
    return cursor.offset;
  }

  #key(start: number): number {
    const bytes = this.#bytes;
    let hash = HASH_START;
    let at = start + 1;
    let byte = bytes[start] === quote ? bytes[at] : 0;
    while (byte !== quote && byte !== backslash && byte >= space) {
      hash = Math.imul(hash ^ byte, HASH_FACTOR);
      byte = bytes[++at];
    }
    if (byte === quote) this.#addKey(start, ++at, PLAIN_STRING, hash);
    else at = this.#otherKey(start);
    return bytes[at] === colon ? at + 1 : this.#colon(at);
  }

  #otherKey(offset: number): number {
    const cursor = this.#cursor;
    const bytes = this.#bytes;
    cursor.offset = this.#lastNonCanonical = offset;
    // JavaScript has no other way to write the key ['__proto__'].
    const isComputed = cursor.accept("[");
    const start = cursor.offset = cursor.skipSpace(cursor.offset);
    if (isQuote(bytes[start])) {
      cursor.skipString();
      const key = encoder.encode(decodeString(bytes, start, cursor.offset));
      const hash = hashOf(key, 0, key.length);
      this.#addKey(start, cursor.offset, TAG.string, hash);
    } else {
      if (isComputed) cursor.fail("a quoted key", NEVER_EVALUATED);
      skipBareKey(cursor);
      const hash = hashOf(bytes, start, cursor.offset);
      this.#addKey(start, cursor.offset, TAG.bareKey, hash);
    }
    if (isComputed) cursor.expect("]");
    return cursor.offset;
  }

  #addKey(start: number, end: number, tag: number, hash: number): void {
    // Hash tables use the low bits, which FNV-1a mixes least, so fold in the
    // high ones.
    this.#keyHash = hash ^ hash >>> 16;
    this.#index.addKey(start, end, tag, this.#keyHash);
  }

  #colon(start: number): number {
    this.#cursor.offset = this.#lastNonCanonical = start;
    this.#cursor.expect(":", "':' after the key");
    return this.#cursor.offset;
  }

  #skip(at: number): number {
    if (startsToken(this.#bytes[at])) return at;
    return this.#cursor.skipSpace(this.#lastNonCanonical = at);
  }
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = HASH_START;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ bytes[at], HASH_FACTOR);
  }
  return hash;
}
