import type { CountMode, CountSettings } from "../count.ts";
import type { FilterSettings, KeepEmpty } from "../filter.ts";
import type { Host } from "../host.ts";
import type { Intent } from "../intent.ts";
import { BUFFER_SIZES, type Limits } from "../json/limits.ts";
import { createNodeTest, prefilterOf } from "../match/node_matcher.ts";
import type { OutputOptions } from "../wiring/open_output.ts";
import { checkingBelow } from "../records/node_reader.ts";
import type { ReadOptions } from "../records/read_records.ts";
import type { LevelSettings } from "../top_levels.ts";
import type { FieldPaths } from "../tree/field_paths.ts";
import {
  checkCombination,
  checkRows,
  toEncoding,
  toFieldPaths,
  toFiles,
  toLimits,
  toNumber,
} from "./flag_values.ts";
import { toPrinter, toStyle } from "./output_flags.ts";
import { type Flags, parseArgs, type ParsedArgs } from "./parse_args.ts";
import { toIntent } from "./to_intent.ts";

/**
 * What each stage of the pipeline is to do, in order. A stage never sees a
 * flag: `--keep-shape`, for one, becomes several that say what they do.
 */
export interface Settings {
  intent: Intent;
  files: string[];
  encoding?: string;
  limits: Limits;
  /** What a line of a log must have to be worth parsing. */
  linePrefilter?: RegExp;
  records: ReadOptions;
  filter?: FilterSettings;
  count?: CountSettings;
  levels?: LevelSettings;
  pick?: FieldPaths;
  omit?: FieldPaths;
  output: OutputOptions;
}

/** Guessed flags are read as any others are, so giving them repeats the run. */
export async function toSettings(
  args: ParsedArgs,
  host: Host,
  guessed: string[] = [],
): Promise<Settings> {
  const flags = new Map([...parseArgs(guessed).flags, ...args.flags]);
  checkCombination(flags);
  const style = toStyle(flags, host);
  const sql = flags.get("sql")?.[0];
  const query = sql
    ? (await import("../sql/probe.ts")).checkQuery(sql)
    : undefined;
  const printer = toPrinter(flags, style.format);
  const intent = toIntent(args, flags, printer, query?.readsAnimals ?? false);
  checkRows(intent);
  // Where every node is a row, each is tested as it is printed.
  const testsRows = intent.rows === "nodes";

  return {
    intent,
    files: toFiles(args.files),
    encoding: toEncoding(flags),
    limits: toLimits(flags),
    linePrefilter: toLinePrefilter(flags, intent),
    records: {
      schema: intent.schema,
      roots: intent.roots,
      sizes: host.bufferSizes ?? BUFFER_SIZES,
      // In SQL, the fields that follow an envelope's list are in every row.
      streamsEnvelope: intent.needsTree && printer !== "query",
      detectsSequence: flags.has("keep-shape"),
      editedFields: intent.editsFields ? intent.shown : [],
      marksDocument: flags.has("keep-shape") && !testsRows,
      shapeCheck: toShapeCheck(flags, intent),
      allowsAnyName: intent.namesUsed === "none",
    },
    filter: testsRows ? undefined : toFilter(flags, intent),
    count: intent.isCounted ? toCount(flags, intent) : undefined,
    levels: toLevels(flags),
    // Columns are picked as they are printed.
    pick: intent.hasRows ? undefined : toFieldPaths(flags, "pick"),
    omit: intent.omitted,
    output: { intent, style, query },
  };
}

/**
 * What the command would want if advised flags replaced those of the same
 * names. Throws the usage error that the command would then give.
 */
export function toAdvisedIntent(
  args: ParsedArgs,
  host: Host,
  advised: readonly string[],
): Intent {
  const flags = new Map([...args.flags, ...parseArgs(advised).flags]);
  checkCombination(flags);
  const printer = toPrinter(flags, toStyle(flags, host).format);
  const intent = toIntent({ ...args, flags }, flags, printer, false);
  checkRows(intent);
  return intent;
}

/** There is none if the lines that cannot match show in the result. */
function toLinePrefilter(flags: Flags, intent: Intent): RegExp | undefined {
  const { isLines, criteria, invert } = intent;
  // A root leaves a wrapper of each line. The default tree's may be guessed.
  const mayHaveRoot = flags.has("root") ||
    (flags.has("keep-shape") && !flags.has("children"));
  // SQL takes its columns from the records that do not match too.
  const needsAllLines = mayHaveRoot || invert || flags.has("sql");
  return isLines && criteria && !needsAllLines
    ? prefilterOf(criteria)
    : undefined;
}

function toFilter(flags: Flags, intent: Intent): FilterSettings | undefined {
  const { criteria, invert, anyLevel, printer } = intent;
  if (criteria === undefined) return undefined;
  const test = createNodeTest(criteria);
  let keepEmpty: KeepEmpty = printer === "document" ? "document" : "lists";
  // To remove something from a document is to remove nothing else.
  if (invert) keepEmpty = "parents";
  return {
    test: anyLevel ? checkingBelow(test) : test,
    invert,
    anyLevel,
    keepEmpty: flags.has("keep-shape") ? keepEmpty : undefined,
  };
}

function toCount(flags: Flags, { printer }: Intent): CountSettings {
  const [mode] = (flags.get("count") ?? ["descendants"]) as CountMode[];
  const into = flags.get("count-into")?.[0];
  return { mode, into, skipNameless: printer === "document" };
}

function toLevels(flags: Flags): LevelSettings | undefined {
  const depth = toNumber(flags, "levels");
  return depth ? { depth, keepEmptyLists: flags.has("keep-shape") } : undefined;
}

function toShapeCheck(
  flags: Flags,
  { readsNodes, criteria, isCounted, hasRows, rows, editsFields }: Intent,
): ReadOptions["shapeCheck"] {
  // To be queried, taken out of a wrapper or copied, JSON need not be a tree.
  const takesAnyJson = flags.has("sql") || flags.has("root") ||
    flags.has("keep-shape");
  if (takesAnyJson && !readsNodes) return "never";
  const visitsAllNodes = criteria || isCounted ||
    (hasRows && rows !== "records") || editsFields ||
    flags.has("sql");
  return visitsAllNodes ? "on use" : "ahead";
}
