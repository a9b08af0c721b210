// Counts the rows at each path, to say when a guess has drawn them from several. On
//
//   {"before": [{"type": "vm"}], "after": [{"type": "vm"}]}
//
// `--count-by=type` counts the one machine twice. Such a mix is often what the user
// wants, so this gives a remark and no warning.
import type { Intent } from "../../intent.ts";
import { groupAcrossDepths, repeatedKeysIn } from "../../outline/folds.ts";
import { createRowTest } from "../../rows.ts";
import type { NodeTest, TreeNode } from "../../tree/node.ts";
import {
  EACH,
  formatPath,
  parsePath,
  type Step,
  withoutListSteps,
} from "../../tree/path.ts";

/** The rows at one path, and the paths of `--children` that go on from there. */
interface Level {
  steps: Step[];
  rowCount: number;
  below: Map<string, Level>;
}

const MAX_PATHS = 3;

export class RowPaths {
  readonly #intent: Intent;
  readonly #isRow: NodeTest;
  readonly #roots = new Map<string, Level>();
  /** The records of one list share their source, and so their level. */
  #last?: { source: unknown; level: Level };

  constructor(intent: Intent) {
    this.#intent = intent;
    this.#isRow = createRowTest(intent);
  }

  /** Whether the rows of a command could be at more than one path. */
  static applies({ tree: { reading, schema }, output }: Intent): boolean {
    const hasSeveralPaths = reading.roots.length > 1 ||
      new Set(schema.chains.flat()).size > 1;
    return output.hasRows && output.anyDepthColumn === undefined &&
      output.rows !== "nodes" && hasSeveralPaths;
  }

  /** A text such as "rows: 96 at deps.evidence, 11 at deps.vulns". */
  get remark(): string | undefined {
    const counts = this.#countsByPath().sort((a, b) => b.count - a.count);
    if (counts.length < 2 || counts[0].count === 0) return undefined;
    const shown = counts.slice(0, MAX_PATHS).map(({ path, count }) =>
      `${count} at ${path}`
    );
    return `rows: ${shown.join(", ")}${counts.length > MAX_PATHS ? ", …" : ""}`;
  }

  /** @param result What stays of the record, if anything does. */
  inspectResult(record: TreeNode, result: TreeNode | undefined): void {
    const { source } = record.context;
    if (this.#last?.source !== source) {
      this.#last = { source, level: this.#rootOf(record) };
    }
    if (result) this.#countRows(result, this.#last!.level);
  }

  #rootOf({ context: { source } }: TreeNode): Level {
    const { roots } = this.#intent.tree.reading;
    const keys = withoutListSteps(source!.path);
    // One root may have a `*`, which stands for all the keys that it takes.
    const steps = roots.length === 1
      ? parsePath(roots[0])
      : [...keys, ...source!.form === "map" ? [EACH] : []];
    return this.#roots.getOrInsertComputed(
      formatPath(steps),
      () => newLevel(steps),
    );
  }

  #countRows(node: TreeNode, level: Level): void {
    if (node.kind === "null") return;
    if (this.#isRow(node)) return void level.rowCount++;
    node.forEachChild((child, { rule: { path } }) => {
      const below = level.below.getOrInsertComputed(
        path,
        () => newLevel([...level.steps, ...parsePath(path)]),
      );
      this.#countRows(child, below);
    });
  }

  /** All depths of a repeated key are one path. A root with no rows counts too. */
  #countsByPath(): { path: string; count: number }[] {
    const all = [...this.#roots.values()].map((root) => [...levelsFrom(root)]);
    const repeatedKeys = repeatedKeysIn(all.flat().map(({ steps }) => steps));
    const levels = all.flatMap((ofRoot) => {
      const withRows = ofRoot.filter(({ rowCount }) => rowCount > 0);
      return withRows.length > 0 ? withRows : [ofRoot[0]];
    });
    const groups = groupAcrossDepths(
      levels,
      ({ steps }) => steps,
      repeatedKeys,
    );
    return groups.map((group) => {
      const { steps } = group.at(-1)!;
      const lastKeys = steps.slice(
        steps.findLastIndex((step) => step !== EACH),
      );
      return {
        path: group.length > 1
          ? `**.${formatPath(lastKeys)}`
          : formatPath(steps),
        count: group.reduce((sum, { rowCount }) => sum + rowCount, 0),
      };
    });
  }
}

function newLevel(steps: Step[]): Level {
  return { steps, rowCount: 0, below: new Map() };
}

function* levelsFrom(level: Level): Generator<Level> {
  yield level;
  for (const below of level.below.values()) yield* levelsFrom(below);
}
