import type { Warning } from "../host.ts";
import type { Field } from "../match/field.ts";
import { findInFields } from "../match/search.ts";
import { nearest } from "../text/nearest.ts";
import { ANY_DEPTH, isAtAnyDepth } from "../tree/field_paths.ts";
import type { TreeNode } from "../tree/node.ts";
import { formatFieldPath, formatPath, parsePath } from "../tree/path.ts";

/** The first values show the paths well enough for a piece of advice. */
const MAX_VALUES_SEEN = 20_000;
/** As many as a message can name. */
const MAX_NAMED_PATHS = 8;
/** What jq and JSONPath write, as in `$.tests[0].state` or `.tests[]`. */
const FOREIGN_SYNTAX = /^\$?\.|\[[\d*]*\]/g;

/** Notes whether the nodes of one input have the fields that the flags name. */
export class FieldCheck {
  missing: readonly Field[];
  /** The paths that nodes do have. */
  readonly #paths = new Set<string>();
  #valuesSeen = 0;

  constructor(fields: readonly Field[]) {
    this.missing = fields;
  }

  get isSatisfied(): boolean {
    return this.missing.length === 0;
  }

  /** @param foundElsewhere Paths that were seen, and so are no mistake. */
  warnings(foundElsewhere?: ReadonlySet<string>): Warning[] {
    const paths = [...this.#paths];
    return this.missing
      .filter(({ path }) => !foundElsewhere?.has(path))
      .map(({ path }) => warningOf(path, paths));
  }

  /** Looks at a node and all below it. */
  note(node: TreeNode): void {
    if (this.isSatisfied) return;
    const { context: { json }, at } = node;
    this.missing = this.missing.filter((field) => !field.isIn(json, at));
    findInFields(node, ({ path }) => {
      if (path.at(-1) !== undefined) this.#paths.add(formatFieldPath(path));
      return ++this.#valuesSeen > MAX_VALUES_SEEN;
    });
    node.forEachChild((child) => this.note(child));
  }
}

/** Names the path that was likely meant, or else some that there are. */
function warningOf(missing: string, paths: string[]): Warning {
  const message = `no node has the field "${missing}"`;
  const meant = nearestPath(missing, paths);
  if (meant !== undefined) {
    const key = ANY_DEPTH + formatPath(parsePath(meant).slice(-1));
    return { message, remedy: isAtAnyDepth(missing) ? key : meant };
  }
  const others = paths.slice(0, MAX_NAMED_PATHS).join(", ");
  return { message: others ? `${message}; some have ${others}` : message };
}

/**
 * Tries each end of a path, the longest first, since `suites.tests.state` may
 * start above the nodes. `status` also finds `http.status`.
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
