import type { Intent, Printer, Reading, RowLevel } from "../intent.ts";
import { ANY_VALUE, type Field, pickedFieldAt } from "../match/field.ts";
import { fieldsOf } from "../match/node_matcher.ts";
import { isAtAnyDepth } from "../tree/field_paths.ts";
import { toCriteria, toFieldPaths, toPaths, toSchema } from "./flag_values.ts";
import type { Flags, ParsedArgs } from "./parse_args.ts";

const ROW_PRINTERS: Printer[] = ["total", "count by", "columns"];

/**
 * @param flags Those of the arguments, and those that were guessed.
 * @param queriesNames Whether `--sql` reads the table `animals`.
 */
export function toIntent(
  args: ParsedArgs,
  flags: Flags,
  printer: Printer,
  queriesNames: boolean,
): Intent {
  const criteria = toCriteria(flags);
  const named = namedFields(flags, criteria ? fieldsOf(criteria) : []);
  const hasRows = ROW_PRINTERS.includes(printer);
  const rows = flags.get("rows")?.[0] as RowLevel | undefined;
  const invert = flags.has("invert");
  const anyLevel = flags.has("any-level") || rows === "nodes";
  const isCounted = flags.has("count") || flags.has("count-into");
  const editsTree = criteria !== undefined || isCounted || flags.has("levels");
  const editsFields = !hasRows && (flags.has("pick") || flags.has("omit"));
  const printsNames = printer === "tree" || printer === "csv";
  const needsTree = editsTree || editsFields || printsNames || hasRows;
  const isGuessed = flags.size > args.flags.size;
  const field = criteria?.field;
  const isPlaced = field ? field !== ANY_VALUE : args.flags.has("name");
  const testsNames = flags.has("filter") && !field;

  let namesUsed: Intent["namesUsed"] = "none";
  if (flags.has("count") && !flags.has("count-into")) namesUsed = "parents";
  if (printer === "columns" && !flags.has("pick")) {
    namesUsed = rows === "records" ? "parents" : "all";
  }
  if (printsNames || queriesNames || testsNames) namesUsed = "all";

  return {
    given: readingOf(args.flags),
    reading: readingOf(flags),
    roots: readingOf(flags).roots,
    schema: toSchema(flags),
    // A file with no root loses nothing if its shape is kept.
    isRootOptional: args.files.length > 1 &&
      (flags.has("keep-shape") || isGuessed),
    isLines: flags.has("lines"),
    criteria,
    loosePattern: isPlaced ? undefined : criteria?.pattern,
    invert,
    anyLevel,
    isAnyLevelGiven: args.flags.has("any-level"),
    quiet: flags.has("quiet"),
    ...named,
    omitted: toFieldPaths(flags, "omit"),
    namesUsed,
    needsTree,
    readsNodes: needsTree || queriesNames,
    isCounted,
    limitsLevels: flags.has("levels"),
    editsFields,
    onlyEditsFields: editsFields && !editsTree,
    hasRows,
    rows,
    countsMatches: criteria !== undefined && anyLevel && !invert && !rows &&
      named.shown.length === 0,
    printer,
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
