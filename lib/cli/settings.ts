import type { CountMode, CountSettings } from "../count.ts";
import type { DiagnosticOptions } from "../diagnostics/diagnostics.ts";
import type { FilterSettings } from "../filter.ts";
import type { GuessOptions } from "../guess/guess_flags.ts";
import type { Reading } from "../guess/reading.ts";
import type { Host } from "../host.ts";
import { BUFFER_SIZES, type Limits } from "../json/limits.ts";
import { type Field, fieldAt } from "../match/field.ts";
import {
  createNodeTest,
  type Criteria,
  fieldsOf,
} from "../match/node_matcher.ts";
import type { OutputOptions } from "../open_output.ts";
import { checkingBelow } from "../records/node_reader.ts";
import type { ReadOptions } from "../records/read_records.ts";
import type { LevelSettings } from "../top_levels.ts";
import {
  checkCombination,
  toCriteria,
  toEncoding,
  toFiles,
  toLimits,
  toNumber,
  toSchema,
} from "./flag_values.ts";
import { toOutput } from "./output_flags.ts";
import { type Flags, parseArgs, type ParsedArgs } from "./parse_args.ts";

/**
 * What a command line asks for, as the options of each stage. No stage sees
 * a flag: `--keep-shape`, for one, becomes several options that say what they
 * do.
 */
export interface Settings {
  files: string[];
  encoding?: string;
  limits: Limits;
  /** Present if the result depends on a tree, and no `--children` gives it. */
  guess?: GuessOptions;
  records: ReadOptions;
  diagnostics: DiagnosticOptions;
  filter?: FilterSettings;
  count?: CountSettings;
  levels?: LevelSettings;
  output: OutputOptions;
  quiet: boolean;
}

/** How far a command treats its records as trees. */
interface TreeUse {
  /** Whether it is pointless without a tree, which is then worth a guess. */
  needsTree: boolean;
  /** Whether it reads nodes at all, as the SQL table `animals` also does. */
  readsNodes: boolean;
  visitsAllNodes: boolean;
  /** Whether it prints a number or a row for each leaf, and no tree. */
  countsLeaves: boolean;
  namesUsed: DiagnosticOptions["namesUsed"];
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
  const count = toCount(flags, output);
  const levels = toLevels(flags);
  const use = treeUseOf(criteria, count, levels, output);
  const sizes = host.bufferSizes ?? BUFFER_SIZES;
  const shown = toShownFields(output);
  const fields = [...criteria ? fieldsOf(criteria) : [], ...shown];
  const given = { ...readingOf(args.flags), fields, criteria };
  const [invert, quiet] = [flags.has("invert"), flags.has("quiet")];

  return {
    files: toFiles(args.files),
    encoding: toEncoding(flags),
    limits: toLimits(flags),
    guess: use.needsTree && schema.isDefault
      ? {
        ...given,
        schema,
        sizes,
        shown,
        countsLeaves: use.countsLeaves,
        printsAtEnd: flags.has("total") || flags.has("count-by"),
        onlyWith: use.countsLeaves && fields.length > 0 ? fields : undefined,
        invert,
        quiet,
        printsNames: use.namesUsed === "all",
      }
      : undefined,
    records: {
      schema,
      roots: reading.roots,
      sizes,
      // In SQL, the fields that follow an envelope's list are in every row.
      streamsEnvelope: use.needsTree && output.printer !== "query",
      detectsSequence: flags.has("keep-shape"),
      marksDocument: flags.has("keep-shape"),
      shapeCheck: toShapeCheck(flags, use),
    },
    diagnostics: {
      schema,
      fields,
      criteria,
      roots: reading.roots,
      given,
      reading,
      checksSchema: use.readsNodes,
      // A file with no root loses nothing if its shape is kept.
      isRootOptional: args.files.length > 1 &&
        (flags.has("keep-shape") || guessed.length > 0),
      namesUsed: use.namesUsed,
    },
    filter: criteria && toFilter(flags, criteria, output),
    count,
    levels,
    output,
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

function toShownFields(output: OutputOptions): Field[] {
  return output.printer === "count by" ? output.paths.map(fieldAt) : [];
}

function treeUseOf(
  criteria: Criteria | undefined,
  count: CountSettings | undefined,
  levels: LevelSettings | undefined,
  output: OutputOptions,
): TreeUse {
  const printsNames = output.printer === "tree" || output.printer === "csv";
  const queriesNames = output.printer === "query" && output.query.readsAnimals;
  const testsNames = criteria?.pattern !== undefined && !criteria.field;
  const countsLeaves = output.printer === "total" ||
    output.printer === "count by";
  const needsTree = Boolean(
    criteria || count || levels || printsNames || countsLeaves,
  );

  let namesUsed: TreeUse["namesUsed"] = "none";
  if (count && count.into === undefined) namesUsed = "parents";
  if (printsNames || queriesNames || testsNames) namesUsed = "all";
  return {
    needsTree,
    readsNodes: needsTree || queriesNames,
    visitsAllNodes: Boolean(criteria || count || queriesNames || countsLeaves),
    countsLeaves,
    namesUsed,
  };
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
