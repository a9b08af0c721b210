import {
  isContainer,
  type JsonView,
  type Kind,
  NONE,
  someMember,
} from "./json_view.ts";
import type { OutputValue } from "./output_value.ts";

type Parent = Record<PropertyKey, unknown>;

interface Slot {
  owner: Parent;
  key: PropertyKey;
  first?: number;
  isLast: boolean;
}

/**
 * JavaScript values seen as JSON, which is how the library shares the tree code
 * of the command. A value gets a position when it is reached. The list is at 0.
 */
export class ObjectView implements JsonView {
  readonly #slots: Slot[];
  readonly #nameKey: string;

  constructor(list: readonly unknown[], nameKey: string) {
    this.#slots = [{ owner: { list }, key: "list", isLast: true }];
    this.#nameKey = nameKey;
  }

  kind(at: number): Kind {
    const value = this.#valueAt(at);
    if (typeof value === "string") return "string";
    if (typeof value === "boolean") return "boolean";
    if (typeof value === "number" || typeof value === "bigint") return "number";
    if (Array.isArray(value)) return "list";
    // Any object in a list can be a node. In a field, a Date or a Map is
    // neither a name nor a child, and passes through like a null.
    const isObject = Array.isArray(this.#slots[at].owner)
      ? Object(value) === value
      : Object.prototype.toString.call(value) === "[object Object]";
    return isObject ? "object" : "null";
  }

  first(parent: number): number {
    return this.#slots[parent].first ??= this.#addMembers(parent);
  }

  next(_parent: number, at: number): number {
    return this.#slots[at].isLast ? NONE : at + 1;
  }

  nextContainer(parent: number, after: number): number {
    let at = after === parent ? this.first(parent) : this.next(parent, after);
    while (at !== NONE && !isContainer(this.kind(at))) {
      at = this.next(parent, at);
    }
    return at;
  }

  isFlatObject(at: number): boolean {
    return this.kind(at) === "object" &&
      !someMember(this, at, (member) => isContainer(this.kind(member)));
  }

  key(at: number): string {
    return String(this.#slots[at].key);
  }

  keyInitial(at: number): number {
    return this.key(at).charCodeAt(0);
  }

  text(at: number): string {
    return String(this.#valueAt(at));
  }

  /** An edited value as JavaScript. All that was not edited is shared. */
  toPlain(value: OutputValue): unknown {
    if (typeof value === "number") return this.#valueAt(value);
    if (typeof value === "string") return value;
    if ("toValue" in value) return this.toPlain(value.toValue());
    if ("literal" in value) return JSON.parse(value.literal);
    const { keys, values } = value;
    if (keys === undefined) return values.map((each) => this.toPlain(each));
    return Object.fromEntries(keys.flatMap((key, index) => {
      if (typeof key === "string") return [[key, this.toPlain(values[index])]];
      const { owner, key: own } = this.#slots[key];
      const isInherited = values[index] === key && !Object.hasOwn(owner, own);
      return isInherited ? [] : [[own, this.toPlain(values[index])]];
    }));
  }

  #valueAt(at: number): unknown {
    const { owner, key } = this.#slots[at];
    return owner[key];
  }

  #addMembers(parent: number): number {
    if (!isContainer(this.kind(parent))) return NONE;
    const owner = this.#valueAt(parent) as Parent;
    const keys = Array.isArray(owner) ? [...owner.keys()] : this.#keysOf(owner);
    const first = this.#slots.length;
    keys.forEach((key, index) =>
      this.#slots.push({ owner, key, isLast: index === keys.length - 1 })
    );
    return keys.length > 0 ? first : NONE;
  }

  /**
   * An object's enumerable keys, inherited ones and symbols too. The key of its
   * name is added even if it is not enumerable, as in a class with `get name()`.
   */
  #keysOf(object: Parent): PropertyKey[] {
    const keys: PropertyKey[] = [];
    for (const key in object) keys.push(key);
    const hasName = typeof object[this.#nameKey] === "string";
    if (hasName && !keys.includes(this.#nameKey)) keys.push(this.#nameKey);
    return keys.concat(
      Object.getOwnPropertySymbols(object).filter((symbol) =>
        Object.prototype.propertyIsEnumerable.call(object, symbol)
      ),
    );
  }
}
