import type { JsonView } from "../../json/json_view.ts";

/** Records with more different shapes than this seldom repeat one. */
const MAX_SHAPES = 10_000;

/**
 * Remembers the shapes of records: their keys, and the kinds of their values. A
 * check that looks at nothing else learns nothing from a shape that it has seen.
 * Two shapes can share a hash, so this may spare only a check that merely warns.
 */
export class SeenShapes {
  readonly #hashes = new Set<number>();

  has(json: JsonView, record: number): boolean {
    return !this.#isFull && this.#hashes.has(hashOf(json, record));
  }

  add(json: JsonView, record: number): void {
    if (!this.#isFull) this.#hashes.add(hashOf(json, record));
  }

  get #isFull(): boolean {
    return this.#hashes.size === MAX_SHAPES;
  }
}

/** V8 keeps an integer of up to 31 bits unboxed, which makes a set much faster. */
function hashOf(json: JsonView, record: number): number {
  return json.shapeHash!(record) >> 1;
}
