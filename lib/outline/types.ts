import type { Kind } from "../json/json_view.ts";

/** The kinds of value that were seen in one place, such as `number or [string]`. */
export class Types {
  readonly #kinds: Kind[] = [];
  #elements?: Types;

  /** The kinds of the elements of the lists in this place. */
  get elements(): Types {
    return this.#elements ??= new Types();
  }

  add(kind: Kind): void {
    const kinds = this.#kinds;
    if (kinds[0] !== kind && !kinds.includes(kind)) kinds.push(kind);
  }

  isOnly(kind: Kind): boolean {
    return this.#kinds.length === 1 && this.#kinds[0] === kind;
  }

  merge(other: Types): void {
    for (const kind of other.#kinds) this.add(kind);
    if (other.#elements) this.elements.merge(other.#elements);
  }

  /** The kinds in the order in which they were seen. Brackets mean a list. */
  toString(): string {
    return this.#kinds
      .map((kind) => kind === "list" ? `[${this.elements}]` : kind)
      .join(" or ");
  }
}
