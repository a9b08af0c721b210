import type {
  Intent,
  NamedFields,
  OutputIntent,
  PrinterName,
  Reading,
  RowLevel,
  Selection,
  TreeIntent,
} from "../intent.ts";
import { ANY_VALUE, editedFieldAt, fieldAt } from "../match/field.ts";
import { fieldsOf } from "../match/node_matcher.ts";
import { isAtAnyDepth } from "../tree/field_paths.ts";
import { hasAccessor } from "../tree/path.ts";
import { UserError } from "../user_error.ts";
import { toItems } from "./each_flags.ts";
import { toCriteria, toFieldPaths, toPaths, toSchema } from "./flag_values.ts";
import type { Flags, ParsedArgs } from "./parse_args.ts";

const ROW_PRINTERS: PrinterName[] = ["total", "count by", "columns"];
/** These print nothing of a node but its name. */
const NAME_PRINTERS: PrinterName[] = ["tree", "csv"];

/** What is known of a command besides its flags. */
interface Circumstances {
  printer: PrinterName;
  /** Whether a guess has added any of the flags. */
  isGuessed: boolean;
  /** Whether `--sql` reads the table `animals`. */
  queriesNames: boolean;
}

/**
 * Works out what a command asks for.
 *
 * @param args What the user typed.
 * @param flags The flags of `args`, together with the guessed ones.
 */
export function toIntent(
  args: ParsedArgs,
  flags: Flags,
  { printer, isGuessed, queriesNames }: Circumstances,
): Intent {
  const selection = toSelection(args.flags, flags);
  const namedFields = toNamedFields(flags, printer, selection);
  const output = toOutput(flags, printer, selection, namedFields);
  const tree = toTree(args.flags, flags, output, queriesNames);

  const items = toItems(flags, printer, tree.schema, namedFields.all);
  if (items && queriesNames) {
    throw new UserError("with --each, the only table is data");
  }

  const input = {
    isLines: flags.has("lines"),
    // Under `--keep-shape`, a file that lacks the root is printed whole.
    isRootOptional: args.files.length > 1 &&
      (flags.has("keep-shape") || isGuessed),
    isAllWrapper: !tree.isNeeded && !flags.has("root") && !items &&
      (printer === "outline" || output.anyDepthColumn !== undefined),
  };
  return { input, tree, items, selection, namedFields, output };
}

function toSelection(given: Flags, flags: Flags): Selection {
  const criteria = toCriteria(flags);
  const field = criteria?.field;
  const isPlaceGiven = field ? field !== ANY_VALUE : given.has("name");
  return {
    criteria,
    patternCouldBeAnywhere: flags.has("filter") && !isPlaceGiven,
    invert: flags.has("invert"),
    anyLevel: flags.has("any-level") || toRowLevel(flags) === "nodes",
    isAnyLevelGiven: given.has("any-level"),
  };
}

function toNamedFields(
  flags: Flags,
  printer: PrinterName,
  { criteria }: Selection,
): NamedFields {
  const tested = criteria ? fieldsOf(criteria) : [];
  const columns = [...toPaths(flags, "pick"), ...toPaths(flags, "count-by")];
  const paths = new Set([...columns, ...toPaths(flags, "omit")]);
  // The field of `--count-into` is added by us, so the input need not have it.
  paths.delete(flags.get("count-into")?.[0] ?? "");
  const hasRows = printsRows(flags, printer);
  const others = [...paths].map((path) => {
    // `--pick=a[0]` as JSON names a key, even if `--where=a[0]` names an element.
    const mayBeTested = hasRows || !hasAccessor(path);
    const same = mayBeTested && tested.find((field) => field.path === path);
    return same || (hasRows ? fieldAt(path) : editedFieldAt(path));
  });
  // `--omit=**.KEY` works on any value, so it says nothing about the nodes.
  const printed = others.filter(({ path }) =>
    columns.includes(path) || !isAtAnyDepth(path)
  );
  return {
    all: [...new Set([...tested, ...others])],
    tested,
    printed,
    // `--count-by` cannot be combined with `--pick` or `--omit`.
    counted: flags.has("count-by") ? printed : [],
    omitted: toFieldPaths(flags, "omit"),
  };
}

function toOutput(
  flags: Flags,
  printer: PrinterName,
  { criteria, anyLevel, invert }: Selection,
  { printed }: NamedFields,
): OutputIntent {
  const hasRows = printsRows(flags, printer);
  const rows = toRowLevel(flags);
  const editsFields = !hasRows && (flags.has("pick") || flags.has("omit"));
  return {
    printer,
    quiet: flags.has("quiet"),
    isCounted: flags.has("count") || flags.has("count-into"),
    limitsLevels: flags.has("levels"),
    editsFields,
    onlyEditsFields: editsFields && !editsTree(flags),
    hasRows,
    anyDepthColumn: hasRows
      ? printed.map(({ path }) => path).find(isAtAnyDepth)
      : undefined,
    rows,
    countsMatches: criteria !== undefined && anyLevel && !invert && !rows &&
      printed.length === 0,
  };
}

function toTree(
  given: Flags,
  flags: Flags,
  output: OutputIntent,
  queriesNames: boolean,
): TreeIntent {
  const hasRowsOfNodes = output.hasRows && output.anyDepthColumn === undefined;
  // The `-L` of an outline counts keys, and not the levels of a tree.
  const isNeeded = output.printer !== "outline" &&
    (flags.has("each") || editsTree(flags) || output.editsFields ||
      hasRowsOfNodes ||
      NAME_PRINTERS.includes(output.printer));
  return {
    given: toReading(given),
    reading: toReading(flags),
    schema: toSchema(flags),
    isNeeded,
    readsNodes: isNeeded || queriesNames,
    namesUsed: queriesNames ? "all" : toNamesUsed(flags, output),
  };
}

function toNamesUsed(
  flags: Flags,
  { printer, rows }: OutputIntent,
): TreeIntent["namesUsed"] {
  const testsNames = flags.has("filter") && !flags.has("field");
  if (testsNames || NAME_PRINTERS.includes(printer)) return "all";
  // Without `--pick`, `-r` prints the name of each row.
  if (printer === "columns" && !flags.has("pick")) {
    return rows === "records" ? "parents" : "all";
  }
  return flags.has("count") && !flags.has("count-into") ? "parents" : "none";
}

/** Under `--each`, the table of a query has the same rows as CSV would. */
function printsRows(flags: Flags, printer: PrinterName): boolean {
  return ROW_PRINTERS.includes(printer) ||
    (printer === "query" && flags.has("each"));
}

/** Whether the command drops nodes or adds counts to them. */
function editsTree(flags: Flags): boolean {
  return flags.has("filter") || flags.has("where") || flags.has("count") ||
    flags.has("count-into") || flags.has("levels");
}

function toRowLevel(flags: Flags): RowLevel | undefined {
  return flags.get("rows")?.[0] as RowLevel | undefined;
}

function toReading(flags: Flags): Reading {
  return {
    roots: [...new Set(flags.get("root"))],
    children: flags.get("children"),
    name: flags.get("name")?.[0],
  };
}
