// Checks that some node of an input has each field that the flags name. For a
// missing one it suggests the nearest path: `level` for `--where=levle=info`.
import type { Warning } from "../host.ts";
import type { NamedFields } from "../intent.ts";
import type { Field } from "../match/field.ts";
import { findInFields } from "../match/search.ts";
import { nearest } from "../text/nearest.ts";
import { ANY_DEPTH, isAtAnyDepth } from "../tree/field_paths.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  divisionsOf,
  formatFieldPath,
  formatPath,
  parsePath,
} from "../tree/path.ts";

/**
 * Paths are gathered from only this many values, which is enough for advice.
 */
const MAX_VALUES_SEEN = 20_000;
/** A message names at most this many paths. */
const MAX_NAMED_PATHS = 8;
/** What jq and JSONPath write, as in `$.tests[0].state` or `.tests[]`. */
const FOREIGN_SYNTAX = /^\$?\.|\[[\d*]*\]/g;

export class FieldCheck {
  /** The named fields that no node has had so far. */
  missing: readonly Field[];
  /** The paths that nodes do have. */
  readonly #paths = new Set<string>();
  /** Those of them that lead to a list. */
  readonly #listPaths = new Set<string>();
  readonly #tested: readonly Field[];
  #valuesSeen = 0;

  constructor({ all, tested }: NamedFields) {
    this.missing = all;
    this.#tested = tested;
  }

  get isDone(): boolean {
    return this.missing.length === 0;
  }

  /** @param foundElsewhere Paths that are in the input, though in no node. */
  warnings(foundElsewhere?: ReadonlySet<string>): Warning[] {
    return this.missing
      .filter(({ path }) => !foundElsewhere?.has(path))
      .map(({ path }) => ({
        message: `no node has the field "${path}"`,
        remedy: this.#remedyFor(path),
      }));
  }

  /** Looks at a node and all below it. */
  inspectTree(node: TreeNode): void {
    if (this.isDone) return;
    const { context: { json }, at } = node;
    this.missing = this.missing.filter((field) => !field.isIn(json, at));
    findInFields(node, ({ at, path }) => {
      if (json.kind(at) === "list") this.#listPaths.add(formatFieldPath(path));
      if (path.at(-1) !== undefined) this.#paths.add(formatFieldPath(path));
      return ++this.#valuesSeen > MAX_VALUES_SEEN;
    });
    node.forEachChild((child) => this.inspectTree(child));
  }

  /** Names the path that was likely meant, or else some that there are. */
  #remedyFor(missing: string): string {
    const paths = [...this.#paths];
    const meant = nearestPath(missing, paths);
    if (meant === undefined) {
      const others = paths.slice(0, MAX_NAMED_PATHS).join(", ");
      return others && `one of these paths: ${others}`;
    }
    if (isAtAnyDepth(missing)) {
      return `the path ${ANY_DEPTH}${formatPath(parsePath(meant).slice(-1))}`;
    }
    return this.#shorterTest(missing, meant) ?? `the path ${meant}`;
  }

  /**
   * `--where='results.year>2000'` tests the object around the results, which has
   * no `title`. The path `results.title` would give the titles of every year, so
   * it is the condition that should change.
   */
  #shorterTest(missing: string, meant: string): string | undefined {
    for (const { path } of this.#tested) {
      for (const [list, rest] of divisionsOf(path)) {
        if (!this.#listPaths.has(list) || meant !== `${list}.${missing}`) {
          continue;
        }
        return `the path ${rest} in place of ${path}, to test each of the ${list}`;
      }
    }
    return undefined;
  }
}

/**
 * The existing path that a typed one most likely meant. In order, that is:
 *
 * 1. an end of it: `state` for `suites.tests.state`, which starts above the
 *    nodes;
 * 2. a path that ends in it: `http.status` for `status`;
 * 3. a path spelled nearly like an end of it: `level` for `levle`;
 * 4. a path whose last key is spelled nearly like its own: `http.code` for
 *    `cdoe`.
 */
function nearestPath(typed: string, paths: string[]): string | undefined {
  const steps = typed.replace(FOREIGN_SYNTAX, "").toLowerCase().split(".");
  const ends = steps.map((_, index) => steps.slice(index).join("."));
  const byFolded = new Map(paths.map((path) => [path.toLowerCase(), path]));
  const folded = [...byFolded.keys()];
  const [meant] = [
    ...ends.filter((end) => byFolded.has(end)),
    ...folded.filter((path) => path.endsWith(`.${ends[0]}`)),
    ...ends.flatMap((end) => nearest(end, folded) ?? []),
    ...folded.filter((path) =>
      nearest(steps.at(-1)!, path.split(".").slice(-1))
    ),
  ];
  return byFolded.get(meant);
}
