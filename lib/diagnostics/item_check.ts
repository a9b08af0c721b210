// The checks of one input that only `--each` needs. Besides running path_check.ts
// for each path, it finds:
//
// - a `**.KEY` that takes both objects and scalars, as `**.tests` does in
//   `{"stats": {"tests": 1}, "suites": [{"tests": [{…}]}]}`;
// - a key of `--omit='**.KEY'` that is in the document, though in no item;
// - a streamed object with two spellings of a key, such as `tests` and `Tests`.
import { formatItemPath, type ItemPath } from "../each/item_path.ts";
import type { Items } from "../each/items.ts";
import type { Warning } from "../host.ts";
import type { NamedFields } from "../intent.ts";
import type { KeyPath } from "../json/events.ts";
import type { Field } from "../match/field.ts";
import type { Batch } from "../records/read_records.ts";
import { FieldPaths, isAtAnyDepth } from "../tree/field_paths.ts";
import {
  describeKeys,
  EACH,
  endsInList,
  foldKey,
  formatPath,
  withoutListSteps,
} from "../tree/path.ts";
import { UserError } from "../user_error.ts";
import { type Misfit, PathCheck } from "./path_check.ts";

/** The keys that lead to the first object, and the first scalar, of a path. */
interface FirstItems {
  object?: string[];
  scalar?: string[];
}

export class ItemCheck {
  /** The paths of `--omit` that start with `**.`, and have been seen. */
  readonly omittedPathsFound: string[] = [];
  readonly #items: Items;
  readonly #paths: PathCheck[];
  readonly #firstItems: Map<ItemPath, FirstItems>;
  readonly #omitted: { field: Field; paths: FieldPaths }[];
  /** For each open list or object, those of its keys that a path names. */
  readonly #namedKeys: Map<string, string>[] = [];

  constructor(items: Items, { all, omitted }: NamedFields) {
    this.#items = items;
    this.#paths = items.paths.map((path) => new PathCheck(path));
    this.#firstItems = new Map(
      items.paths
        .filter(({ isAtAnyDepth, steps }) => isAtAnyDepth && steps.at(-1))
        .map((path) => [path, {}]),
    );
    this.#omitted = all
      .filter(({ path }) => isAtAnyDepth(path) && omitted?.paths.includes(path))
      .map((field) => ({ field, paths: new FieldPaths([field.path]) }));
  }

  get misfits(): Misfit[] {
    return this.#paths.flatMap(({ misfit }) => misfit ?? []);
  }

  get warnings(): Warning[] {
    return [...this.#firstItems].flatMap(([path, { object, scalar }]) => {
      if (!object || !scalar) return [];
      const longer = object.slice(-path.steps.length - 1);
      return {
        message: `--each=${formatItemPath(path)} takes both objects and ` +
          `scalars, such as the one at ${describeKeys(scalar)}`,
        remedy: `a path that is more exact, such as **.${formatPath(longer)}`,
      };
    });
  }

  /** Throws if it is not clear which of two keys holds the items. */
  inspectBatch(batch: Batch): void {
    for (const check of this.#paths) check.inspectBatch(batch);
    for (const event of batch.events) {
      if (event.type === "close") this.#namedKeys.pop();
      if (event.type !== "open" && event.type !== "values") continue;
      this.#checkSpelling(batch, event.path);
      if (event.type === "open") this.#namedKeys.push(new Map());
      this.#noteOmitted(
        batch,
        event.path,
        "positions" in event ? event.positions : [],
      );
      if (this.#firstItems.size === 0) continue;
      this.#items.forEach(batch.json, event, ({ at }, trail) => {
        const first = this.#firstItems.get(trail.ending!);
        const type = batch.json.kind(at) === "object" ? "object" : "scalar";
        if (first) first[type] ??= trail.keys;
      });
    }
  }

  /**
   * In `{"Tests": […], "tests": […]}`, the path `tests` means the second list. If
   * the object is streamed, the first has been taken before that is known.
   */
  #checkSpelling({ json, reader }: Batch, path: KeyPath): void {
    if (endsInList(path)) return;
    const key = path.at(-1)!;
    const keys = withoutListSteps(path);
    const isNamed = this.#items.paths.some(({ steps }) => {
      const step = steps[keys.length - 1] ?? EACH;
      return step !== EACH && foldKey(step) === foldKey(key);
    });
    if (!isNamed || !this.#items.top(json).along(path).isOnPath) return;
    const first = this.#namedKeys.at(-1)!.getOrInsert(foldKey(key), key);
    if (first === key) return;
    throw new UserError(
      `${reader.label}: a streamed object has both "${first}" and "${key}", ` +
        "so it is not clear which one holds the items",
    );
  }

  #noteOmitted({ json }: Batch, path: KeyPath, positions: number[]): void {
    for (const { field, paths } of this.#omitted) {
      if (this.omittedPathsFound.includes(field.path)) continue;
      const isFound = paths.matchesInWrapper(path) ||
        positions.some((at) => field.isIn(json, at));
      if (isFound) this.omittedPathsFound.push(field.path);
    }
  }
}
