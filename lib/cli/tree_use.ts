import type { CountSettings } from "../count.ts";
import type { DiagnosticOptions } from "../diagnostics/diagnostics.ts";
import { type Field, pickedFieldAt } from "../match/field.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import type { OutputOptions } from "../open_output.ts";
import type { LevelSettings } from "../top_levels.ts";
import { type FieldPaths, isAtAnyDepth } from "../tree/field_paths.ts";

/** What a command does with its records. */
export interface Stages {
  criteria?: Criteria;
  count?: CountSettings;
  levels?: LevelSettings;
  pick?: FieldPaths;
  omit?: FieldPaths;
  output: OutputOptions;
}

/** How far a command treats its records as trees. */
export interface TreeUse {
  /** Whether it is pointless without a tree, which is then worth a guess. */
  needsTree: boolean;
  /** Whether it reads nodes at all, as the SQL table `animals` also does. */
  readsNodes: boolean;
  visitsAllNodes: boolean;
  namesUsed: DiagnosticOptions["namesUsed"];
  /** Whether it prints a number or a row for each leaf, and no tree. */
  countsLeaves: boolean;
  editsFields: boolean;
  /** Whether that is all that it does. */
  onlyEditsFields: boolean;
  /** All the fields that it names. */
  fields: Field[];
  /** Those that show where the nodes are, other than by a test. */
  shown: Field[];
  /** The same, if they are picked or omitted. */
  editedFields: Field[];
  /** If present, an object with none of these has no bearing on the result. */
  onlyWith?: Field[];
}

const LEAF_PRINTERS = ["total", "count by", "columns"];

export function treeUseOf(stages: Stages): TreeUse {
  const { criteria, count, levels, pick, omit, output } = stages;
  const printsNames = output.printer === "tree" || output.printer === "csv";
  const queriesNames = output.printer === "query" && output.query.readsAnimals;
  const testsNames = criteria?.pattern !== undefined && !criteria.field;
  const countsLeaves = LEAF_PRINTERS.includes(output.printer);
  const editsFields = Boolean(pick || omit);
  const editsTree = Boolean(criteria || count || levels);
  const needsTree = editsTree || editsFields || printsNames || countsLeaves;

  let namesUsed: TreeUse["namesUsed"] = "none";
  if (count && count.into === undefined) namesUsed = "parents";
  if (printsNames || queriesNames || testsNames) namesUsed = "all";

  const tested = criteria ? fieldsOf(criteria) : [];
  const { fields, shown } = fieldsNamedBy(stages, tested);
  const onlyEditsFields = editsFields && !editsTree;
  const goesByFields = onlyEditsFields || (countsLeaves && fields.length > 0);
  return {
    needsTree,
    readsNodes: needsTree || queriesNames,
    visitsAllNodes: Boolean(criteria || count) || queriesNames ||
      countsLeaves || editsFields,
    namesUsed,
    countsLeaves,
    editsFields,
    onlyEditsFields,
    fields,
    shown,
    editedFields: editsFields ? shown : [],
    onlyWith: goesByFields ? [...tested, ...shown] : undefined,
  };
}

function fieldsNamedBy(
  { count, pick, omit, output }: Stages,
  tested: Field[],
): Pick<TreeUse, "fields" | "shown"> {
  const printed = "paths" in output ? output.paths : pick?.paths ?? [];
  const paths = [...printed, ...omit?.paths ?? []].filter((path) =>
    path !== count?.into
  );
  const others = [...new Set(paths)].map((path) =>
    tested.find((field) => field.path === path) ?? pickedFieldAt(path)
  );
  return {
    fields: [...new Set([...tested, ...others])],
    // `--omit=**.KEY` does its work under any reading.
    shown: others.filter(({ path }) =>
      printed.includes(path) || !isAtAnyDepth(path)
    ),
  };
}
