export type Kind = "object" | "list" | "string" | "number" | "boolean" | "null";

/** The position of no value. */
export const NONE = -1;

/**
 * JSON values that are known by their positions, and read only on demand. By
 * convention, a position is called `at`. `JsonIndex` implements this for text,
 * and `ObjectView` for JavaScript values.
 *
 * @example
 * ```ts
 * import { assertEquals } from "../../tests/support/assert.ts";
 * import { ObjectView } from "./object_view.ts";
 *
 * const json: JsonView = new ObjectView([{ legs: 4 }], "name");
 * const legs = json.first(json.first(0));
 *
 * assertEquals([json.key(legs), json.kind(legs), json.text(legs)], ["legs", "number", "4"]);
 * ```
 */
export interface JsonView {
  kind(at: number): Kind;
  /** The first member of a list or an object, or `NONE`. */
  first(parent: number): number;
  /** The member after this one, or `NONE`. */
  next(parent: number, at: number): number;
  /**
   * The next member that is a list or an object, or `NONE`. It is far quicker than
   * `next` at passing over scalars.
   *
   * @param after A member, or the parent itself to get the first.
   */
  nextContainer(parent: number, after: number): number;
  /** Whether a value is an object with no list or object in it. */
  isFlatObject(at: number): boolean;
  /** The key of an object's member. */
  key(at: number): string;
  /** The code of the key's first character as written, undecoded. */
  keyInitial(at: number): number;
  /** A scalar as text: a string decoded, a number as written. */
  text(at: number): string;
  /**
   * Returns false only if a value's JSON text has no match for a prefilter. A
   * view that has no text lacks this.
   */
  mayMatch?(at: number, prefilter: RegExp): boolean;
  /**
   * A hash of all the keys in a value, and of the kinds and sizes of their values.
   * `{"a": [1]}` and `{"a": [2]}` have the same, and `{"a": [{}]}` has another.
   */
  shapeHash?(at: number): number;
}

export function isContainer(kind: Kind): kind is "object" | "list" {
  return kind === "object" || kind === "list";
}

/** The text of a string, a number or a boolean. Nothing else has any. */
export function textOf(json: JsonView, at: number): string | undefined {
  const kind = json.kind(at);
  return isContainer(kind) || kind === "null" ? undefined : json.text(at);
}

/** The members of a list or an object. A scalar has none. */
export function membersOf(json: JsonView, parent: number): number[] {
  const members: number[] = [];
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    members.push(at);
  }
  return members;
}

/** The first member that passes a test, or `NONE`. */
export function findMember(
  json: JsonView,
  parent: number,
  test: (at: number) => boolean,
): number {
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    if (test(at)) return at;
  }
  return NONE;
}

export function someMember(
  json: JsonView,
  parent: number,
  test: (at: number) => boolean,
): boolean {
  return findMember(json, parent, test) !== NONE;
}

export function isListOfObjects(json: JsonView, at: number): boolean {
  return json.kind(at) === "list" &&
    someMember(json, at, (element) => json.kind(element) === "object");
}

/** The keys, and in lists the indexes, from a value down to one inside it. */
export function stepsTo(
  json: JsonView,
  from: number,
  to: number,
): (string | number)[] {
  if (from === to) return [];
  // Positions are in document order, so the last member up to `to` holds it.
  const members = membersOf(json, from);
  const index = members.findLastIndex((member) => member <= to);
  const step = json.kind(from) === "list" ? index : json.key(members[index]);
  return [step, ...stepsTo(json, members[index], to)];
}
