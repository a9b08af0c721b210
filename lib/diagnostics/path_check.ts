// Checks that one input has a path of `--each`. A wrong path gives no error by
// itself: it would silently give no items. These fit `results.findings`:
//
//   {"results": [{"findings": […]}, {}]}    some object has each key
//   {"results": []}                         the lists are there, but empty
//
// `{"results": [{}]}` fits only `results.findings?`, and `{"results": null}` only
// `results?.findings`. `{"results": "timeout"}` fits neither.
import { formatItemPath, type ItemPath, takesKey } from "../each/item_path.ts";
import type { KeyPath } from "../json/events.ts";
import { type JsonView, type Kind, NONE } from "../json/json_view.ts";
import type { Batch } from "../records/read_records.ts";
import { nearest } from "../text/nearest.ts";
import { EACH, formatPath, withoutListSteps } from "../tree/path.ts";

/** Why a path does not fit. */
export interface Misfit {
  path: ItemPath;
  message: string;
  /** The path that would fit, with a key that is spelled nearly alike. */
  respelled?: ItemPath;
  /** The path that would fit, with a `?` added. */
  excused?: ItemPath;
}

/** A longer key, as `findingsCount` is for `findings`, is no misspelling. */
const MAX_EXTRA_LETTERS = 2;

export class PathCheck {
  readonly #path: ItemPath;
  /** The most steps of the path that the input has had so far. */
  #depth = 0;
  /** The kinds of the values after that many steps. A list has elements too. */
  readonly #kinds = new Set<Kind>();
  /** A key in those values that is spelled nearly like the next step. */
  #nearKey?: string;

  constructor(path: ItemPath) {
    this.#path = path;
  }

  /** What is wrong, once all of the input has been seen. */
  get misfit(): Misfit | undefined {
    const [path, depth] = [this.#path, this.#depth];
    const problem = this.#problem();
    if (problem === undefined) return undefined;
    const message = `nothing is at --each=${
      formatItemPath(path)
    }, as ${problem}`;
    if (this.#nearKey !== undefined) {
      const steps = path.steps.with(depth, this.#nearKey);
      return { path, message, respelled: { ...path, steps } };
    }
    if (this.#scalarInPlaceOfObjects()) return { path, message };
    const lacking = this.#kinds.has("object") ? depth : depth - 1;
    // A file in which even the first of several keys is missing or null is another
    // kind of file, or a failed report. A `?` there would let it pass a gate.
    if (lacking <= 0 && path.steps.length > 1) return { path, message };
    const optionalSteps = [...path.optionalSteps, lacking];
    return { path, message, excused: { ...path, optionalSteps } };
  }

  inspectBatch({ json, events }: Batch): void {
    for (const event of events) {
      if (this.#isDone) return;
      if (event.type === "open") this.#follow(event.path, event.kind);
      if (event.type !== "values") continue;
      for (const at of event.positions) {
        const depth = this.#follow(event.path, json.kind(at));
        if (depth !== undefined) this.#inspectInside(json, at, depth);
      }
    }
  }

  get #isDone(): boolean {
    return this.#depth === this.#path.steps.length;
  }

  #problem(): string | undefined {
    if (this.#isDone) return undefined;
    const { steps, optionalSteps } = this.#path;
    const [depth, kinds] = [this.#depth, this.#kinds];
    const before = depth === 0 ? "the top" : formatItemPath({
      ...this.#path,
      steps: steps.slice(0, depth),
      optionalSteps: [],
    });

    const scalar = this.#scalarInPlaceOfObjects();
    if (scalar) return `${before} holds a ${scalar} in place of objects`;
    if (kinds.has("object")) {
      const step = steps[depth];
      const mayLack = optionalSteps.includes(depth) &&
        this.#nearKey === undefined;
      // For `*`, the objects are empty maps, which are like empty lists.
      if (step === EACH || mayLack) return undefined;
      const objects = depth > 0 || !this.#path.isAtAnyDepth
        ? `object at ${before}`
        : "object";
      return `no ${objects} has the key "${formatPath([step])}"`;
    }
    const isExcused = kinds.has("list") || optionalSteps.includes(depth - 1);
    return isExcused ? undefined : `${before} is null`;
  }

  /**
   * A `*` or `**` also takes the scalars beside the objects, as it does `7` in
   * `{"version": 7, "app": {}}`. Those are not in their place.
   */
  #scalarInPlaceOfObjects(): Kind | undefined {
    const { steps, isAtAnyDepth } = this.#path;
    const takesAnyKey = this.#depth === 0
      ? isAtAnyDepth
      : steps[this.#depth - 1] === EACH;
    const kinds = this.#kinds;
    if (takesAnyKey && (kinds.has("object") || kinds.has("list"))) {
      return undefined;
    }
    return (["string", "number", "boolean"] as const).find((kind) =>
      kinds.has(kind)
    );
  }

  /**
   * Follows the keys to a value whose object was streamed. Returns how many steps
   * that takes, unless the value is off the path.
   */
  #follow(path: KeyPath, kind: Kind): number | undefined {
    const keys = withoutListSteps(path);
    const { steps } = this.#path;
    if (keys.length > steps.length) return undefined;
    const wrong = keys.findIndex((key, at) => !takesKey(steps[at], key));
    if (wrong < 0) return this.#noteValue(keys.length, kind);
    if (wrong === keys.length - 1) this.#noteOtherKey(wrong, keys[wrong], kind);
    return undefined;
  }

  /** @param depth How many steps of the path lead to the value. */
  #inspectInside(json: JsonView, value: number, depth: number): void {
    const { steps, isAtAnyDepth } = this.#path;
    const isList = json.kind(value) === "list";
    const inspect = (at: number, itsDepth: number) =>
      this.#inspectInside(json, at, this.#noteValue(itsDepth, json.kind(at)));

    for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
      if (this.#isDone) return;
      if (isList) {
        inspect(at, depth);
        continue;
      }
      if (takesKey(steps[depth], json.key(at))) inspect(at, depth + 1);
      else this.#noteOtherKey(depth, json.key(at), json.kind(at));
      if (isAtAnyDepth && depth === 0) inspect(at, 0);
    }
  }

  /** Returns the depth that it is given. */
  #noteValue(depth: number, kind: Kind): number {
    if (depth > this.#depth) {
      this.#depth = depth;
      this.#kinds.clear();
      this.#nearKey = undefined;
    }
    if (depth === this.#depth) this.#kinds.add(kind);
    return depth;
  }

  #noteOtherKey(depth: number, key: string, kind: Kind): void {
    const step = this.#path.steps[depth];
    if (depth < this.#depth || step === EACH) return;
    const extraLetters = key.length - step.length;
    const mayBeNear = Math.abs(extraLetters) <= MAX_EXTRA_LETTERS ||
      (kind === "list" && extraLetters > 0);
    if (mayBeNear && nearest(step, [key.toLowerCase()])) this.#nearKey ??= key;
  }
}
