/**
 * Prune and count trees of plain objects. Import `filter` and `count` from this
 * file, by its path in a clone or by its URL. The examples give the path from
 * this folder.
 *
 * @example
 * ```ts
 * import { count, filter } from "./mod.ts";
 * import { assertEquals } from "../tests/support/assert.ts";
 *
 * const folders = [{ path: "docs", entries: ["usage.md", "logo.png"] }];
 * const keys = { children: ["entries"], name: "path" };
 *
 * const pages = filter(folders, (name) => name.endsWith(".md"), keys);
 *
 * assertEquals(count(pages, keys), [
 *   { path: "docs [1]", entries: ["usage.md"] },
 * ]);
 * ```
 *
 * @module
 */
import { count as countNode, type CountMode } from "./count.ts";
import { filter as filterNode } from "./filter.ts";
import { ObjectView } from "./json/object_view.ts";
import { nameTest } from "./match/node_matcher.ts";
import { createPattern } from "./match/pattern.ts";
import { type Transform, TreeNode } from "./tree/node.ts";
import { DEFAULT_NAME, TreeSchema } from "./tree/schema.ts";

export type { CountMode };

/**
 * Which keys, or paths, make a tree of nested objects. A key in another letter
 * case serves in an object that lacks the key as it is given.
 */
export interface TreeOptions {
  /**
   * The keys of the lists that hold children; the last one holds the leaves.
   * With `[]` there are no children, so the records are the leaves.
   * Default: `["people", "peoples", "animals"]`.
   */
  children?: readonly string[];
  /** The key of a node's name. Default: `"name"`. */
  name?: string;
}

/** A case-sensitive substring of a name, or a test of one. */
export type Pattern = string | ((name: string) => boolean);

/** Options for {@linkcode filter}. */
export interface FilterOptions extends TreeOptions {
  /** Keep the leaves that do not match. */
  invert?: boolean;
  /** Test parents too: one that matches is kept, or removed, whole. */
  anyLevel?: boolean;
}

/** Options for {@linkcode count}. */
export interface CountOptions extends TreeOptions {
  /** Default: `"descendants"`. */
  mode?: CountMode;
}

/**
 * Keeps the leaves whose name matches, with their parents, in order.
 * The input is not changed; the result shares the kept leaves with it.
 *
 * @example
 * ```ts
 * import { filter } from "./mod.ts";
 * import { assertEquals } from "../tests/support/assert.ts";
 *
 * const people = [
 *   { name: "Ada", animals: [{ name: "Oryx" }, { name: "Crow" }] },
 *   { name: "Bo", animals: [{ name: "Duck" }] },
 * ];
 *
 * assertEquals(filter(people, "ry"), [
 *   { name: "Ada", animals: [{ name: "Oryx" }] },
 * ]);
 * ```
 */
export function filter<T extends object | string>(
  records: readonly T[],
  pattern: Pattern,
  options: FilterOptions = {},
): T[] {
  const { invert, anyLevel } = options;
  const test = nameTest(
    typeof pattern === "string" ? createPattern([pattern]).test : pattern,
  );
  return mapRecords(
    records,
    options,
    (node) => filterNode(node, { test, invert, anyLevel }),
  );
}

/**
 * Appends ` [N]` to the name of every node but the leaves.
 * The input is not changed; the result shares its leaves with it.
 *
 * @example
 * ```ts
 * import { count } from "./mod.ts";
 * import { assertEquals } from "../tests/support/assert.ts";
 *
 * const countries = [
 *   { name: "Norland", people: [{ name: "Cy", animals: ["Dory", "Oryx"] }] },
 * ];
 *
 * assertEquals(count(countries)[0].name, "Norland [3]");
 * assertEquals(count(countries, { mode: "leaves" })[0].name, "Norland [2]");
 * ```
 */
export function count<T extends object | string>(
  records: readonly T[],
  options: CountOptions = {},
): T[] {
  const { mode = "descendants" } = options;
  return mapRecords(records, options, (node) => countNode(node, { mode }));
}

function mapRecords<T>(
  records: readonly T[],
  { children, name = DEFAULT_NAME }: TreeOptions,
  change: Transform,
): T[] {
  const chains = children && (children.length > 0 ? [children] : []);
  const schema = new TreeSchema(chains, name);
  return records.flatMap((record) => {
    const json = new ObjectView([record], name);
    const node = change(
      TreeNode.readRecord({ json, schema }, json.first(0), "list"),
    );
    return node ? [json.toPlain(node) as T] : [];
  });
}
