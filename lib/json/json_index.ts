import { grow } from "./grow.ts";
import { type JsonView, type Kind, NONE } from "./json_view.ts";
import { PagedText } from "./paged_text.ts";
import { decodeString, decodeText, spells } from "./strings.ts";

// Each key and each value is an entry of three slots: where it starts, where it
// ends, and a tag. The bits above the tag hold a value's distance to its next
// sibling, or a key's hash. While a container is open, they hold its distance
// to its parent. A key is the entry just before its value.
const START = 0;
const END = 1;
const INFO = 2;
const ENTRY = 3;
const TAG_BITS = 4;
const KIND_MASK = 7;

const KINDS: Kind[] = ["object", "list", "string", "number", "boolean", "null"];

/** A tag is a kind, plus `verbatim` if the bytes are compact, strict JSON. */
export const TAG = {
  object: 0,
  list: 1,
  string: 2,
  number: 3,
  boolean: 4,
  null: 5,
  bareKey: 6,
  verbatim: 8,
} as const;

/** `{"a": 1}` takes three entries, and an object with two keys takes more. */
const ENTRIES_WITH_ONE_KEY = 3;
/** An odd number with well-mixed bits, by which `shapeHash` multiplies. */
const SHAPE_FACTOR = 0x9e3779b1 | 0;
const KEY_HASHES = 1 << 14;
/** For each hash of a key, the number of the last object that had it. */
const lastObjectByHash = new Int32Array(KEY_HASHES);
let objectCount = 0;

/**
 * A cache of decoded ASCII keys, by hash. It saves a quarter of a filter's
 * time.
 */
const knownKeys: string[] = new Array(1 << 10).fill("");
const LONGEST_KNOWN_KEY = 100;

/**
 * Where each value of some JSON text starts and ends, in document order. A
 * value is known by its position here, and is decoded only if it is read.
 *
 * For `{"a":[1]}` there are four entries: the object, the key, the list and 1.
 */
export class JsonIndex implements JsonView {
  bytes: Uint8Array = new Uint8Array();
  /** The position that the next entry will get. */
  length = 0;
  #slots = new Int32Array(ENTRY << 8);
  #text = new PagedText(this.bytes);

  /** How many keys and values there are. */
  get entryCount(): number {
    return this.length / ENTRY;
  }

  /** Starts anew, on the first `length` of some bytes. */
  reset(bytes: Uint8Array, length: number): void {
    this.bytes = bytes.subarray(0, length);
    this.length = 0;
    // Slots that are never written take no memory, so reserve plenty.
    if (this.#slots.length < length) this.#grow(2 * length);
    this.#text = new PagedText(this.bytes);
  }

  /** Adds a scalar. */
  add(start: number, end: number, tag: number): void {
    this.#push(start, end, ENTRY << TAG_BITS | tag);
  }

  addKey(start: number, end: number, tag: number, hash: number): void {
    // Hash tables use the low bits, which the parser's hash mixes least, so
    // fold in the high ones.
    this.#push(start, end, (hash ^ hash >>> 16) << TAG_BITS | tag);
  }

  /**
   * Adds a list or an object to `close` later, and returns its position. The
   * outermost one is its own parent.
   */
  open(start: number, tag: number, parent: number): number {
    const at = this.length;
    this.#push(start, NONE, (at - parent) << TAG_BITS | tag);
    return at;
  }

  /** The container around one that is still open. */
  parentOf(open: number): number {
    return open - (this.#slots[open + INFO] >>> TAG_BITS);
  }

  /** Ends a container. All the entries after it become its content. */
  close(at: number, end: number, tag: number): void {
    this.#slots[at + END] = end;
    this.#slots[at + INFO] = (this.length - at) << TAG_BITS | tag;
  }

  /**
   * Closes a value that the end of a sample cut off: `{"a": [1,` becomes
   * `{"a": [1]}`.
   */
  closeEarly(at: number, end: number): void {
    if (this.end(at) !== NONE) return;
    const tag = this.#tag(at);
    const keySize = tag === TAG.object ? ENTRY : 0;
    let entry = at + ENTRY;
    // A key that has no value yet is left out.
    while (entry + keySize < this.length) {
      entry += keySize;
      this.closeEarly(entry, end);
      entry += this.#slots[entry + INFO] >>> TAG_BITS;
    }
    this.length = entry;
    this.close(at, end, tag);
  }

  /**
   * Whether two keys of the object that was closed last share a hash. If none
   * do, no key is repeated, and the slower search for one is spared.
   */
  mayRepeatKeys(object: number): boolean {
    if (this.length - object <= ENTRIES_WITH_ONE_KEY * ENTRY) return false;
    const slots = this.#slots;
    const objectNumber = objectCount = (objectCount + 1) | 0;
    for (let key = object + ENTRY; key < this.length;) {
      const place = slots[key + INFO] >>> TAG_BITS & (KEY_HASHES - 1);
      if (lastObjectByHash[place] === objectNumber) return true;
      lastObjectByHash[place] = objectNumber;
      key += ENTRY + (slots[key + ENTRY + INFO] >>> TAG_BITS);
    }
    return false;
  }

  /** Reduces the object that was closed last to these members, in order. */
  rearrange(object: number, members: readonly number[]): void {
    const before = this.#slots.slice(object, this.length);
    this.length = object + ENTRY;
    for (const at of members) {
      const from = at - object;
      const size = before[from + INFO] >>> TAG_BITS;
      this.#slots.set(before.subarray(from - ENTRY, from + size), this.length);
      this.length += ENTRY + size;
    }
    this.close(object, this.end(object), TAG.object);
  }

  /**
   * Merges the last scalar into the value before it, if both have the same
   * type, so that `1` and `2` become one entry `1,2`. This saves memory in a
   * sample, where only the size and the text of a very long list matter.
   */
  tryJoin(at: number, last: number): boolean {
    const isAlike = this.#tag(at) === this.#tag(last);
    if (!isAlike || !this.isVerbatim(at)) return false;
    this.#slots[at + END] = this.end(last);
    this.length = last;
    return true;
  }

  kind(at: number): Kind {
    return KINDS[this.#slots[at + INFO] & KIND_MASK];
  }

  start(at: number): number {
    return this.#slots[at + START];
  }

  end(at: number): number {
    return this.#slots[at + END];
  }

  size(at: number): number {
    return this.end(at) - this.start(at);
  }

  isVerbatim(at: number): boolean {
    return (this.#slots[at + INFO] & TAG.verbatim) !== 0;
  }

  first(parent: number): number {
    return this.#memberAt(parent, parent + ENTRY);
  }

  next(parent: number, at: number): number {
    return this.#memberAt(parent, at + (this.#slots[at + INFO] >>> TAG_BITS));
  }

  nextContainer(parent: number, after: number): number {
    const slots = this.#slots;
    const info = slots[parent + INFO];
    const end = parent + (info >>> TAG_BITS);
    // Keys and scalars each take one entry, and neither has a container's tag.
    let at = after +
      (after === parent ? ENTRY : slots[after + INFO] >>> TAG_BITS);
    while (at < end && (slots[at + INFO] & KIND_MASK) > TAG.list) at += ENTRY;
    return at < end ? at : NONE;
  }

  isFlatObject(at: number): boolean {
    const slots = this.#slots;
    if ((slots[at + INFO] & KIND_MASK) !== TAG.object) return false;
    const end = at + (slots[at + INFO] >>> TAG_BITS);
    for (let member = at + 2 * ENTRY; member < end; member += 2 * ENTRY) {
      const tag = slots[member + INFO] & KIND_MASK;
      if (tag === TAG.object || tag === TAG.list) return false;
    }
    return true;
  }

  shapeHash(at: number): number {
    const slots = this.#slots;
    const end = at + (slots[at + INFO] >>> TAG_BITS);
    let hash = 0;
    for (let entry = at; entry < end; entry += ENTRY) {
      hash = Math.imul(
        hash ^ (slots[entry + INFO] & ~TAG.verbatim),
        SHAPE_FACTOR,
      );
      hash ^= hash >>> 15;
    }
    return hash;
  }

  /** The position of a member's key, which reads like a string. */
  keyAt(at: number): number {
    return at - ENTRY;
  }

  keyHash(at: number): number {
    return this.#slots[at - ENTRY + INFO] >>> TAG_BITS;
  }

  key(at: number): string {
    const entry = at - ENTRY;
    const quote = this.#tag(entry) === TAG.bareKey ? 0 : 1;
    const start = this.start(entry) + quote;
    const end = this.end(entry) - quote;
    if (quote && !this.isVerbatim(entry)) return this.text(entry);

    const place = this.keyHash(at) & (knownKeys.length - 1);
    if (spells(this.bytes, start, end, knownKeys[place])) {
      return knownKeys[place];
    }
    const key = decodeText(this.bytes, start, end);
    const isAscii = key.length === end - start;
    if (isAscii && key.length <= LONGEST_KNOWN_KEY) knownKeys[place] = key;
    return key;
  }

  keyInitial(at: number): number {
    const entry = at - ENTRY;
    const quote = this.#tag(entry) === TAG.bareKey ? 0 : 1;
    return this.bytes[this.start(entry) + quote];
  }

  text(at: number): string {
    const start = this.start(at);
    const end = this.end(at);
    switch (this.#tag(at)) {
      case TAG.string | TAG.verbatim:
        return this.#text.slice(start + 1, end - 1);
      case TAG.string:
        return decodeString(this.bytes, start, end);
      // Without `verbatim`, these are Python's True, False and None.
      case TAG.boolean:
        return this.#text.slice(start, end).toLowerCase();
      case TAG.null:
        return "null";
      default:
        return this.#text.slice(start, end);
    }
  }

  mayMatch(at: number, prefilter: RegExp): boolean {
    return this.#text.mayMatch(this.start(at), this.end(at), prefilter);
  }

  #tag(at: number): number {
    return this.#slots[at + INFO] & (KIND_MASK | TAG.verbatim);
  }

  #push(start: number, end: number, info: number): void {
    const at = this.length;
    if (at + ENTRY > this.#slots.length) this.#grow(2 * at);
    const slots = this.#slots;
    slots[at + START] = start;
    slots[at + END] = end;
    slots[at + INFO] = info;
    this.length = at + ENTRY;
  }

  #grow(length: number): void {
    const kept = this.length * Int32Array.BYTES_PER_ELEMENT;
    const bytes = length * Int32Array.BYTES_PER_ELEMENT;
    this.#slots = new Int32Array(grow(this.#slots.buffer, kept, bytes));
  }

  #memberAt(parent: number, entry: number): number {
    const info = this.#slots[parent + INFO];
    if (entry >= parent + (info >>> TAG_BITS)) return NONE;
    return (info & KIND_MASK) === TAG.object ? entry + ENTRY : entry;
  }
}
