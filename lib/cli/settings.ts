import type { CountMode, CountSettings } from "../count.ts";
import type { DiagnosticOptions } from "../diagnostics/diagnostics.ts";
import type { FilterSettings } from "../filter.ts";
import type { GuessOptions } from "../guess/guess_flags.ts";
import type { Reading } from "../guess/reading.ts";
import type { Host } from "../host.ts";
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
import {
  checkCombination,
  toCriteria,
  toEncoding,
  toFieldPaths,
  toFiles,
  toLimits,
  toNumber,
  toSchema,
} from "./flag_values.ts";
import { toOutput } from "./output_flags.ts";
import { type Flags, parseArgs, type ParsedArgs } from "./parse_args.ts";
import { type Stages, type TreeUse, treeUseOf } from "./tree_use.ts";

/**
 * What a command line asks for, as the settings of each stage. No stage sees a
 * flag: `--keep-shape`, for one, becomes several that say what they do.
 */
export interface Settings extends Stages {
  files: string[];
  encoding?: string;
  limits: Limits;
  /** Present if each line is read on its own. */
  lines?: { clue?: RegExp };
  /** Present if the result depends on a tree, and no `--children` gives it. */
  guess?: GuessOptions;
  records: ReadOptions;
  diagnostics: DiagnosticOptions;
  filter?: FilterSettings;
  quiet: boolean;
}

/** Guessed flags are read as any others are, so giving them repeats the run. */
export async function toSettings(
  args: ParsedArgs,
  host: Host,
  guessed: string[] = [],
): Promise<Settings> {
  const flags = new Map([...parseArgs(guessed).flags, ...args.flags]);
  checkCombination(flags);
  const reading = readingOf(flags);
  const schema = toSchema(flags);
  const criteria = toCriteria(flags);
  const output = await toOutput(flags, schema, criteria, host);
  const stages: Stages = {
    criteria,
    count: toCount(flags, output),
    levels: toLevels(flags),
    // Columns are picked as they are printed.
    pick: output.printer === "columns"
      ? undefined
      : toFieldPaths(flags, "pick"),
    omit: toFieldPaths(flags, "omit"),
    output,
  };
  const use = treeUseOf(stages);
  const sizes = host.bufferSizes ?? BUFFER_SIZES;
  const given = { ...readingOf(args.flags), fields: use.fields, criteria };
  const quiet = flags.has("quiet");

  return {
    ...stages,
    files: toFiles(args.files),
    encoding: toEncoding(flags),
    limits: toLimits(flags),
    lines: flags.has("lines")
      ? { clue: toLineClue(flags, criteria) }
      : undefined,
    guess: use.needsTree && schema.isDefault
      ? {
        ...given,
        ...use,
        schema,
        sizes,
        quiet,
        invert: flags.has("invert"),
        printsNames: use.namesUsed === "all",
        printsAtEnd: flags.has("total") || flags.has("count-by"),
      }
      : undefined,
    records: {
      schema,
      roots: reading.roots,
      sizes,
      // In SQL, the fields that follow an envelope's list are in every row.
      streamsEnvelope: use.needsTree && output.printer !== "query",
      detectsSequence: flags.has("keep-shape"),
      editedFields: use.editedFields,
      marksDocument: flags.has("keep-shape"),
      shapeCheck: toShapeCheck(flags, use),
    },
    diagnostics: {
      schema,
      fields: use.fields,
      criteria,
      omitted: output.printer === "document" ? stages.omit?.paths ?? [] : [],
      roots: reading.roots,
      given,
      reading,
      isLines: flags.has("lines"),
      checksSchema: use.readsNodes,
      // A file with no root loses nothing if its shape is kept.
      isRootOptional: args.files.length > 1 &&
        (flags.has("keep-shape") || guessed.length > 0),
      namesUsed: use.namesUsed,
      ignoresLeaves: use.onlyEditsFields,
    },
    filter: criteria && toFilter(flags, criteria, output),
    quiet,
  };
}

function readingOf(flags: Flags): Reading {
  return {
    roots: [...new Set(flags.get("root"))],
    children: flags.get("children"),
    name: flags.get("name")?.[0],
  };
}

/** What a line must have to be worth parsing, if others show in no result. */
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
  output: OutputOptions,
): FilterSettings {
  const test = createNodeTest(criteria);
  return {
    test: flags.has("any-level") ? checkingBelow(test) : test,
    invert: flags.has("invert"),
    anyLevel: flags.has("any-level"),
    keepEmptyLists: flags.has("keep-shape"),
    // To remove something from a document is to remove nothing else.
    keepEmptyParents: flags.has("keep-shape") && flags.has("invert"),
    keepEmptyDocument: output.printer === "document",
  };
}

function toCount(
  flags: Flags,
  output: OutputOptions,
): CountSettings | undefined {
  const into = flags.get("count-into")?.[0];
  if (!flags.has("count") && into === undefined) return undefined;
  const [mode] = (flags.get("count") ?? ["descendants"]) as CountMode[];
  return { mode, into, skipNameless: output.printer === "document" };
}

function toLevels(flags: Flags): LevelSettings | undefined {
  const depth = toNumber(flags, "levels");
  return depth ? { depth, keepEmptyLists: flags.has("keep-shape") } : undefined;
}

function toShapeCheck(
  flags: Flags,
  { readsNodes, visitsAllNodes }: TreeUse,
): ReadOptions["shapeCheck"] {
  // To be queried, taken out of a wrapper or copied, JSON need not be a tree.
  const takesAnyJson = flags.has("sql") || flags.has("root") ||
    flags.has("keep-shape");
  if (takesAnyJson && !readsNodes) return "never";
  return visitsAllNodes ? "on use" : "ahead";
}
