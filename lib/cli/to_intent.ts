import type { Intent, Reading } from "../intent.ts";
import { ANY_VALUE, type Field, pickedFieldAt } from "../match/field.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import type { OutputOptions } from "../open_output.ts";
import { isAtAnyDepth } from "../tree/field_paths.ts";
import { toFieldPaths, toPaths, toSchema } from "./flag_values.ts";
import type { Flags, ParsedArgs } from "./parse_args.ts";

/** @param flags Those of the arguments, and those that were guessed. */
export function toIntent(
  args: ParsedArgs,
  flags: Flags,
  criteria: Criteria | undefined,
  output: OutputOptions,
): Intent {
  const printsNames = output.printer === "tree" || output.printer === "csv";
  const queriesNames = output.printer === "query" && output.query.readsAnimals;
  const testsNames = flags.has("filter") && !flags.has("field");
  const hasRows = "rows" in output;
  const rows = hasRows && flags.has("rows") ? output.rows.level : undefined;
  const editsFields = !hasRows && (flags.has("pick") || flags.has("omit"));
  const isCounted = flags.has("count") || flags.has("count-into");
  const editsTree = criteria !== undefined || isCounted || flags.has("levels");
  const needsTree = editsTree || editsFields || printsNames || hasRows;
  const isGuessed = flags.size > args.flags.size;
  const field = criteria?.field;
  const isPlaced = field ? field !== ANY_VALUE : args.flags.has("name");
  const listsNames = output.printer === "columns" && !flags.has("pick");

  let namesUsed: Intent["namesUsed"] = "none";
  if (flags.has("count") && !flags.has("count-into")) namesUsed = "parents";
  if (listsNames) namesUsed = rows === "records" ? "parents" : "all";
  if (printsNames || queriesNames || testsNames) namesUsed = "all";

  return {
    given: readingOf(args.flags),
    roots: readingOf(flags).roots,
    schema: toSchema(flags),
    // A file with no root loses nothing if its shape is kept.
    isRootOptional: args.files.length > 1 &&
      (flags.has("keep-shape") || isGuessed),
    isLines: flags.has("lines"),
    criteria,
    loosePattern: isPlaced ? undefined : criteria?.pattern,
    invert: flags.has("invert"),
    anyLevel: flags.has("any-level") || rows === "nodes",
    quiet: flags.has("quiet"),
    ...namedFields(flags, criteria ? fieldsOf(criteria) : []),
    omitted: toFieldPaths(flags, "omit"),
    namesUsed,
    needsTree,
    readsNodes: needsTree || queriesNames,
    isCounted,
    isCut: flags.has("levels"),
    editsTree,
    editsFields,
    hasRows,
    rows,
    printsAtEnd: flags.has("total") || flags.has("count-by"),
    printsWrapper: output.printer === "document",
  };
}

function readingOf(flags: Flags): Reading {
  return {
    roots: [...new Set(flags.get("root"))],
    children: flags.get("children"),
    name: flags.get("name")?.[0],
  };
}

function namedFields(
  flags: Flags,
  tested: Field[],
): Pick<Intent, "fields" | "tested" | "shown"> {
  const printed = [...toPaths(flags, "pick"), ...toPaths(flags, "count-by")];
  const paths = new Set([...printed, ...toPaths(flags, "omit")]);
  paths.delete(flags.get("count-into")?.[0] ?? "");
  const others = [...paths].map((path) =>
    tested.find((field) => field.path === path) ?? pickedFieldAt(path)
  );
  return {
    fields: [...new Set([...tested, ...others])],
    tested,
    // `--omit=**.KEY` does its work under any reading.
    shown: others.filter(({ path }) =>
      printed.includes(path) || !isAtAnyDepth(path)
    ),
  };
}
