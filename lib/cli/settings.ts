import type { CountMode, CountSettings } from "../count.ts";
import type { FilterSettings, KeepEmpty } from "../filter.ts";
import type { Host } from "../host.ts";
import type { Intent } from "../intent.ts";
import { BUFFER_SIZES, type Limits } from "../json/limits.ts";
import {
  clueOf,
  createNodeTest,
  type Criteria,
} from "../match/node_matcher.ts";
import type { OutputOptions } from "../open_output.ts";
import { checkingBelow } from "../records/node_reader.ts";
import type { ReadOptions } from "../records/read_records.ts";
import type { LevelSettings } from "../top_levels.ts";
import type { FieldPaths } from "../tree/field_paths.ts";
import { UserError } from "../user_error.ts";
import {
  checkCombination,
  toCriteria,
  toEncoding,
  toFieldPaths,
  toFiles,
  toLimits,
  toNumber,
} from "./flag_values.ts";
import { toOutput } from "./output_flags.ts";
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
  lineClue?: RegExp;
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
  const criteria = toCriteria(flags);
  const output = await toOutput(flags, criteria, host);
  const intent = toIntent(args, flags, criteria, output);
  if (flags.has("rows") && !intent.hasRows) {
    throw new UserError(
      "--rows needs --total, --count-by, -r, or --pick in csv or table",
    );
  }
  // Where every node is a row, each is tested as it is printed.
  const testsRows = intent.rows === "nodes";

  return {
    intent,
    files: toFiles(args.files),
    encoding: toEncoding(flags),
    limits: toLimits(flags),
    lineClue: intent.isLines ? toLineClue(flags, criteria) : undefined,
    records: {
      schema: intent.schema,
      roots: intent.roots,
      sizes: host.bufferSizes ?? BUFFER_SIZES,
      // In SQL, the fields that follow an envelope's list are in every row.
      streamsEnvelope: intent.needsTree && output.printer !== "query",
      detectsSequence: flags.has("keep-shape"),
      editedFields: intent.editsFields ? intent.shown : [],
      marksDocument: flags.has("keep-shape") && !testsRows,
      shapeCheck: toShapeCheck(flags, intent),
    },
    filter: criteria && !testsRows
      ? toFilter(flags, criteria, intent)
      : undefined,
    count: intent.isCounted ? toCount(flags, intent) : undefined,
    levels: toLevels(flags),
    // Columns are picked as they are printed.
    pick: intent.hasRows ? undefined : toFieldPaths(flags, "pick"),
    omit: intent.omitted,
    output,
  };
}

/** There is none if the lines that cannot match show in the result. */
function toLineClue(
  flags: Flags,
  criteria: Criteria | undefined,
): RegExp | undefined {
  // A root leaves a wrapper of each line. The default tree's may be guessed.
  const mayHaveRoot = flags.has("root") ||
    (flags.has("keep-shape") && !flags.has("children"));
  // SQL takes its columns from the records that do not match too.
  const needsAllLines = mayHaveRoot || flags.has("invert") || flags.has("sql");
  return criteria && !needsAllLines ? clueOf(criteria) : undefined;
}

function toFilter(
  flags: Flags,
  criteria: Criteria,
  { invert, anyLevel, printsWrapper }: Intent,
): FilterSettings {
  const test = createNodeTest(criteria);
  let keepEmpty: KeepEmpty = printsWrapper ? "document" : "lists";
  // To remove something from a document is to remove nothing else.
  if (invert) keepEmpty = "parents";
  return {
    test: anyLevel ? checkingBelow(test) : test,
    invert,
    anyLevel,
    keepEmpty: flags.has("keep-shape") ? keepEmpty : undefined,
  };
}

function toCount(flags: Flags, { printsWrapper }: Intent): CountSettings {
  const [mode] = (flags.get("count") ?? ["descendants"]) as CountMode[];
  return {
    mode,
    into: flags.get("count-into")?.[0],
    skipNameless: printsWrapper,
  };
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
