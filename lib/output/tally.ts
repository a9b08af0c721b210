import { MIB } from "../json/limits.ts";
import { copyText } from "../text/copy.ts";
import { compose } from "../text/normalize.ts";
import { UserError } from "../user_error.ts";

/** How many different keys, and how much text in them, fit in V8's heap. */
const LIMITS = { keys: 5e6, length: 256 * MIB };
const RECENT_KEYS = 1 << 13;

/** Counts how often each key comes, however its accents are spelled. */
export class Tally {
  readonly #limits: typeof LIMITS;
  /** The different keys as they first came, and how often each did. */
  readonly #keys: string[] = [];
  readonly #counts: number[] = [];
  /** The index in those arrays of each key, with its accents composed. */
  readonly #places = new Map<string, number>();
  /**
   * A cache of those indexes, by a cheap hash. It saves a sixth of a run's
   * time.
   */
  readonly #recent = new Int32Array(RECENT_KEYS);
  #length = 0;

  constructor(limits: typeof LIMITS = LIMITS) {
    this.#limits = limits;
  }

  add(key: string, times: number = 1): void {
    const slot = hashOf(key) & (RECENT_KEYS - 1);
    if (this.#keys[this.#recent[slot]] !== key) {
      this.#recent[slot] = this.#places.get(compose(key)) ??
        this.#addPlace(key);
    }
    this.#counts[this.#recent[slot]] += times;
  }

  /** Throws unless so many different keys would fit. */
  checkRoom(keyCount: number): void {
    const { keys, length } = this.#limits;
    if (keyCount <= keys && this.#length <= length) return;
    throw new UserError(
      `--count-by holds at most ${keys / 1e6} million different values, of ` +
        `${length / MIB} MiB in all`,
      { remedy: "filtering first, or counting by other fields" },
    );
  }

  /** The most frequent first, and ties as they came. */
  *inOrder(): Generator<[key: string, count: number]> {
    const byCount = Map.groupBy(this.#keys, (_, place) => this.#counts[place]);
    for (const [count, keys] of [...byCount].sort(([a], [b]) => b - a)) {
      for (const key of keys) yield [key, count];
    }
  }

  #addPlace(key: string): number {
    const place = this.#keys.length;
    this.#length += key.length;
    this.checkRoom(place + 1);
    const copy = copyText(key);
    this.#keys.push(copy);
    this.#counts.push(0);
    this.#places.set(compose(copy), place);
    return place;
  }
}

function hashOf(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) {
    hash = (Math.imul(hash, 31) + key.charCodeAt(index)) | 0;
  }
  return hash;
}
