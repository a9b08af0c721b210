import type { Host } from "../host.ts";
import type { RowLevel } from "../intent.ts";
import { ANY_VALUE } from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import type { OutputOptions } from "../open_output.ts";
import type { Format, Style } from "../output/printer.ts";
import type { RowOptions } from "../output/rows.ts";
import type { TreeMarks } from "../output/tree_printer.ts";
import { UserError } from "../user_error.ts";
import { toColumns, toFieldPaths } from "./flag_values.ts";
import type { OptionName } from "./options.ts";
import type { Flags } from "./parse_args.ts";

const LITERALS: Format[] = ["js", "json", "ndjson"];
const COLORED: Format[] = ["js", "json", "tree"];
const FOR_LITERALS: OptionName[] = ["compact", "ascii", "count-into", "omit"];
/** The flags whose result can be a table. */
const TABULATING: OptionName[] = ["pick", "count-by", "total", "sql"];

/** Chooses the printer. */
export async function toOutput(
  flags: Flags,
  criteria: Criteria | undefined,
  host: Host,
): Promise<OutputOptions> {
  const style = toStyle(flags, host);
  const isFiltered = criteria !== undefined;
  const sql = flags.get("sql")?.[0];
  if (flags.has("quiet")) return { printer: "none" };
  if (sql !== undefined) {
    const { checkQuery } = await import("../sql/probe.ts");
    return { printer: "query", style, query: checkQuery(sql), isFiltered };
  }
  if (flags.has("total")) {
    return { printer: "total", style, rows: toRows(flags, criteria) };
  }
  if (flags.has("count-by")) {
    return { printer: "count by", style, rows: toRows(flags, criteria) };
  }
  const picksColumns = flags.has("pick") && !LITERALS.includes(style.format);
  if (picksColumns || style.format === "raw") {
    return { printer: "columns", style, rows: toRows(flags, criteria) };
  }
  if (style.format === "tree") {
    return { printer: "tree", style, marks: toMarks(flags, criteria) };
  }
  if (style.format === "csv") {
    return { printer: "csv", style, hasAnimalColumns: !flags.has("children") };
  }
  if (flags.has("keep-shape")) {
    return { printer: "document", style, omitted: toFieldPaths(flags, "omit") };
  }
  // With no match, the default format prints nothing, as grep does.
  const printsEmptyList = !isFiltered || style.format !== "js";
  return { printer: "list", style, printsEmptyList };
}

function toRows(flags: Flags, criteria: Criteria | undefined): RowOptions {
  const paths = [...toColumns(flags, "count-by"), ...toColumns(flags, "pick")];
  const [level] = (flags.get("rows") ?? []) as (RowLevel | undefined)[];
  const isInverted = flags.has("invert");
  // Unless rows are chosen or have fields, a parent that is kept whole is one.
  const countsMatches = level === undefined && paths.length === 0 &&
    flags.has("any-level") && !isInverted;
  const test = criteria && (countsMatches || level === "nodes")
    ? createNodeTest(criteria)
    : undefined;
  return {
    level: level ?? "leaves",
    paths,
    test: test && isInverted ? (node) => !test(node) : test,
    isCut: flags.has("levels"),
  };
}

function toMarks(flags: Flags, criteria: Criteria | undefined): TreeMarks {
  const testsNames = [undefined, ANY_VALUE].includes(criteria?.field);
  return {
    isCounted: flags.has("count"),
    pattern: testsNames ? criteria?.pattern : undefined,
    highlightsParents: flags.has("any-level"),
  };
}

function impliedFormat(flags: Flags): Format {
  if (flags.has("raw")) return "raw";
  if (flags.has("json")) return "json";
  if (flags.has("count-by")) return "table";
  return flags.has("keep-shape") ? "json" : "js";
}

/** Refuses the flags that cannot apply to the format. */
function toStyle(flags: Flags, host: Host): Style {
  const [format] = (flags.get("format") ?? [impliedFormat(flags)]) as Format[];
  const [color] = flags.get("color") ?? ["auto"];

  function refuse(isGiven: boolean, flag: string, fits: boolean): void {
    if (!isGiven || fits) return;
    throw new UserError(`${flag} cannot be used with --format=${format}`);
  }

  refuse(flags.has("json"), "--json", format === "json");
  refuse(flags.has("raw"), "-r", format === "raw");
  for (const name of FOR_LITERALS) {
    refuse(flags.has(name), `--${name}`, LITERALS.includes(format));
  }
  for (const name of TABULATING) {
    refuse(flags.has(name), `--${name}`, format !== "tree");
  }
  refuse(color === "always", "--color=always", COLORED.includes(format));
  if (format === "table" && !TABULATING.some((name) => flags.has(name))) {
    throw new UserError(`--format=table needs --${TABULATING.join(" or --")}`);
  }

  const isTerminal = host.stdout.isTerminal();
  const suitsColor = isTerminal && !host.noColor && COLORED.includes(format);
  return {
    format,
    compact: flags.has("compact") || format === "ndjson",
    ascii: flags.has("ascii"),
    color: color === "always" || (color === "auto" && suitsColor),
    isTerminal,
  };
}
