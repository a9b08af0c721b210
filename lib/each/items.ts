// This folder is `--each`. The *items* are the values at its paths. Under
// `--each=suites.tests`,
//
//   {"run": 7, "suites": [{"title": "cart", "tests": [A, B]}, {"tests": C}]}
//
// has the items A, B and C. A list adds nothing to a path, and is never an item
// itself: its elements are. A null is no item either. Each item is handed on as a
// `TreeNode` with no children, which the filter and the printers work on.
//
// - A `*` in a path takes any key. An object at that step is a *map*, and its
//   members are *entries*. `**.tests` is the key `tests` at any depth.
// - A *field* is a path that starts at an item, as in `--where=state=failed`. The
//   field `../title` is in the object that holds the item, its *parent*.
// - A *trail* is the keys from the top down to a value. It knows whether a path
//   ends at that value, or goes on below it.
// - A JSON value is known by its *position* in the parser's index, a number that
//   is usually called `at`. The position of an object's member also gives its key.
// - The reader gives *events*. A "values" event has the positions of some values
//   that were parsed whole, and the keys that lead to them. A large list or object
//   is *streamed*: it comes in pieces, between an "open" and a "close" event.
//
// 1. item_path.ts parses a path.
// 2. streaming.ts tells the reader which values it must parse whole.
// 3. This file finds the items in those values, with the help of trail.ts.
// 4. item_writer.ts sends each item through the filter to a printer. For json and
//    js, prune.ts puts the items that stay back into their document.
// 5. For CSV, tables and SQL, columns.ts makes a column of each field, which
//    fields_printer.ts and item_query_printer.ts print.
//
// Whether the paths fit the input is checked in lib/diagnostics/path_check.ts.
import type { DocumentEvent } from "../json/events.ts";
import { type JsonView, NONE, textOf } from "../json/json_view.ts";
import { type ValueFinder, valuesAt } from "../match/field.ts";
import { isPosition } from "../match/find_values.ts";
import { passesPrefilter } from "../match/search.ts";
import { TreeNode } from "../tree/node.ts";
import { EACH, endsInList, parentsIn, type Step } from "../tree/path.ts";
import { PathMatcher } from "../tree/path_matcher.ts";
import type { TreeContext, TreeSchema } from "../tree/schema.ts";
import type { ItemPath } from "./item_path.ts";
import { Trail } from "./trail.ts";

export type ItemVisitor = (item: TreeNode, trail: Trail) => void;

export class Items {
  readonly #fromTop: PathMatcher<ItemPath>;
  readonly #fromAnywhere?: PathMatcher<ItemPath>;
  /** Present for a name such as `--name=../title`, which a node cannot find. */
  readonly #nameFinders?: ValueFinder[];
  /** The items of one list share their trail, and so also their context. */
  #lastRead?: { trail: Trail; context: TreeContext };

  /**
   * @param schema Tells a node which of its fields is its name, from `--name`.
   * @param parentCount The most `../` that any field has. Only that many objects
   * above an item are kept within its reach.
   */
  constructor(
    readonly paths: readonly ItemPath[],
    readonly schema: TreeSchema,
    readonly parentCount: number,
  ) {
    const anywhere = paths.filter((path) => path.isAtAnyDepth);
    this.#fromTop = matcherOf(paths.filter((path) => !path.isAtAnyDepth));
    if (anywhere.length > 0) this.#fromAnywhere = matcherOf(anywhere);
    if (schema.namePaths.some((path) => parentsIn(path) > 0)) {
      this.#nameFinders = schema.namePaths.map(valuesAt);
    }
  }

  /** The trail of a top-level value. */
  top(json: JsonView): Trail {
    return new Trail(json, [this.#fromTop], this.#fromAnywhere);
  }

  /**
   * Visits the items in an event, in the document's order. That includes an item
   * inside another, as `**.tests` can find.
   *
   * @param prefilter A list or an object whose text does not match this is not
   * searched for items.
   */
  forEach(
    json: JsonView,
    event: DocumentEvent,
    visit: ItemVisitor,
    prefilter?: RegExp,
  ): void {
    const walk = (value: number, trail: Trail, isElement: boolean): void => {
      const kind = json.kind(value);
      if (trail.isItem(kind)) visit(this.read(value, trail, isElement), trail);

      const isList = kind === "list";
      const mayHoldItems = isList || (kind === "object" && trail.goesDeeper);
      if (!mayHoldItems || !passesPrefilter(json, value, prefilter)) return;
      for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
        const inner = isList ? trail : trail.intoMember(value, at);
        if (inner) walk(at, inner, isList);
      }
    };

    if (event.type !== "values") return;
    const trail = this.top(json).along(event.path);
    if (!trail.isOnPath) return;
    for (const at of event.positions) walk(at, trail, endsInList(event.path));
  }

  /** The items in some top-level values. */
  allIn(json: JsonView, values: number[]): TreeNode[] {
    const items: TreeNode[] = [];
    const event: DocumentEvent = {
      type: "values",
      path: [],
      positions: values,
    };
    this.forEach(json, event, (item) => items.push(item));
    return items;
  }

  /**
   * An item as a node. If a `*` took it directly, its name is its key.
   *
   * @param isElement Whether it is in a list, rather than directly under a key.
   */
  read(at: number, trail: Trail, isElement: boolean): TreeNode {
    const { steps } = trail.ending!;
    if (this.#lastRead?.trail !== trail) {
      const context = this.#contextAt(trail, steps, this.parentCount);
      this.#lastRead = { trail, context };
    }
    const isEntry = !isElement && steps[steps.length - 1] === EACH;
    const { context } = this.#lastRead;
    // A node takes its key for its name only if it is read as part of a map.
    const item = TreeNode.readRecord(context, at, isEntry ? "map" : "list");
    const isNamedByField = !isEntry && trail.json.kind(at) === "object";
    return this.#nameFinders && isNamedByField
      ? namedBy(item, this.#nameFinders)
      : item;
  }

  /** @param steps The steps of the item's path that lead to this trail. */
  #contextAt(
    trail: Trail,
    steps: readonly Step[],
    parentCount: number,
  ): TreeContext {
    const { json, last } = trail;
    const parent = last && parentCount > 0
      ? {
        at: last.holder,
        context: this.#contextAt(
          last.above,
          steps.slice(0, -1),
          parentCount - 1,
        ),
      }
      : undefined;
    const item = { parent, mapKeys: mapKeysOf(trail, steps) };
    return { json, schema: this.schema, item };
  }
}

function matcherOf(paths: ItemPath[]): PathMatcher<ItemPath> {
  return new PathMatcher(
    paths.map((path) => ({ steps: path.steps, target: path })),
  );
}

/** The keys that the `*` steps took: `/pets` and `get` for `paths.*.*`. */
function mapKeysOf(trail: Trail, steps: readonly Step[]): string[] {
  if (!steps.includes(EACH)) return [];
  return trail.keys.slice(-steps.length)
    .filter((_, index) => steps[index] === EACH);
}

/** Names an item by the first text that the finders give. */
function namedBy(item: TreeNode, finders: ValueFinder[]): TreeNode {
  const nameAt = finders.flatMap((find) => find(item)).filter(isPosition)
    .find((at) => textOf(item.context.json, at) !== undefined);
  return item.withNameAt(nameAt ?? NONE);
}
