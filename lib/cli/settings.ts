import type { CountMode, CountSettings } from "../count.ts";
import { streamingFor } from "../each/streaming.ts";
import type { FilterSettings, KeepEmpty } from "../filter.ts";
import type { Host } from "../host.ts";
import type { Intent, PrinterName, Selection } from "../intent.ts";
import {
  BUFFER_SIZES,
  type BufferSizes,
  type Limits,
  MIB,
} from "../json/limits.ts";
import { isUnaskedNull } from "../match/condition.ts";
import { createNodeTest, prefilterOf } from "../match/node_matcher.ts";
import { asNode, nodePassesPrefilter } from "../match/search.ts";
import type { OutlineOptions } from "../outline/outline_printer.ts";
import type { Style } from "../output/printer.ts";
import { checkingBelow } from "../records/node_reader.ts";
import type { ReadOptions } from "../records/read_records.ts";
import { ruleOut } from "../rule_out.ts";
import type { CheckedQuery } from "../sql/probe.ts";
import type { LevelSettings } from "../top_levels.ts";
import type { FieldPaths } from "../tree/field_paths.ts";
import type { Transform, TreeNode } from "../tree/node.ts";
import { UserError } from "../user_error.ts";
import { checkEachHasNoTree } from "./each_flags.ts";
import {
  checkCombination,
  checkRows,
  toEncoding,
  toFieldPaths,
  toFiles,
  toLimits,
  toNumber,
} from "./flag_values.ts";
import { type OptionName, OPTIONS } from "./options.ts";
import { toPrinter, toStyle } from "./output_flags.ts";
import { type Flags, parseArgs, type ParsedArgs } from "./parse_args.ts";
import { toIntent } from "./to_intent.ts";

/**
 * What each stage of the pipeline is to do, in the order of the stages. A stage
 * never sees a flag. `--keep-shape`, for example, becomes the filter's
 * `keepEmpty`, the count's `skipNameless` and the choice of a printer.
 */
export interface Settings {
  intent: Intent;
  files: string[];
  encoding?: string;
  limits: Limits;
  /** Under `--lines`, a line that does not match this need not be parsed. */
  linePrefilter?: RegExp;
  records: ReadOptions;
  /** Removes at once what the filter could not keep. It only saves time. */
  ruleOut?: Transform;
  filter?: FilterSettings;
  count?: CountSettings;
  levels?: LevelSettings;
  pick?: FieldPaths;
  omit?: FieldPaths;
  output: OutputSettings;
}

export interface OutputSettings {
  intent: Intent;
  style: Style;
  query?: CheckedQuery;
  outline: OutlineOptions;
}

/**
 * Checks the flags, and turns them into settings. Guessed flags are parsed like
 * typed ones, so a user who types them gets the same run.
 */
export async function toSettings(
  args: ParsedArgs,
  host: Host,
  guessed: string[] = [],
): Promise<Settings> {
  const probe = args.flags.has("sql")
    ? await import("../sql/probe.ts")
    : undefined;
  const { flags, intent, style, query } = interpret(
    args,
    host,
    guessed,
    probe?.checkQuery,
  );
  const { tree, selection, namedFields, output } = intent;
  const { printer } = output;
  // Under `--rows=nodes` the printer tests each node, and nothing is filtered.
  const filter = output.rows === "nodes" ? undefined : toFilter(flags, intent);

  return {
    intent,
    files: toFiles(args.files),
    encoding: toEncoding(flags),
    limits: toLimits(flags),
    linePrefilter: toLinePrefilter(flags, selection),
    records: toReadOptions(flags, intent, host.bufferSizes ?? BUFFER_SIZES),
    ruleOut: filter && toRuleOut(filter, intent),
    filter,
    count: output.isCounted ? toCount(flags, printer) : undefined,
    levels: tree.isNeeded ? toLevels(flags) : undefined,
    // For rows, the printer picks the columns itself.
    pick: output.hasRows ? undefined : toFieldPaths(flags, "pick"),
    omit: namedFields.omitted,
    output: {
      intent,
      style,
      query,
      outline: { maxSteps: toNumber(flags, "levels") },
    },
  };
}

/**
 * What the command would want if advised flags replaced those of the same
 * names. `--each` also replaces the flags that it cannot go with, such as
 * `--root`. Returns `undefined` if the command would then be a usage error.
 */
export function toAdvisedIntent(
  args: ParsedArgs,
  host: Host,
  advised: readonly string[],
): Intent | undefined {
  const flags = new Map([...args.flags, ...parseArgs(advised).flags]);
  if (flags.has("each")) {
    for (const name of OPTIONS.get("each")!.conflicts!) {
      flags.delete(name as OptionName);
    }
  }
  try {
    return interpret({ ...args, flags }, host, []).intent;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/**
 * Checks the typed and the guessed flags together, and works out what they ask
 * for.
 *
 * @param checkQuery Without this, the query of `--sql` is not looked at.
 */
function interpret(
  args: ParsedArgs,
  host: Host,
  guessed: string[],
  checkQuery?: (sql: string) => CheckedQuery,
): { flags: Flags; intent: Intent; style: Style; query?: CheckedQuery } {
  const flags = new Map([...parseArgs(guessed).flags, ...args.flags]);
  checkCombination(flags);
  checkEachHasNoTree(flags);
  const style = toStyle(flags, host);
  const sql = flags.get("sql")?.[0];
  const query = sql === undefined ? undefined : checkQuery?.(sql);
  const intent = toIntent(args, flags, {
    printer: toPrinter(flags, style.format),
    isGuessed: guessed.length > 0,
    queriesNames: query?.readsAnimals ?? false,
  });
  checkRows(intent);
  return { flags, intent, style, query };
}

function toReadOptions(
  flags: Flags,
  intent: Intent,
  sizes: BufferSizes,
): ReadOptions {
  const { tree, items, output } = intent;
  const options: ReadOptions = {
    schema: tree.schema,
    roots: tree.reading.roots,
    isAllWrapper: intent.input.isAllWrapper,
    sizes,
    // SQL repeats an envelope's own fields in every row, so it needs them all.
    streamsEnvelope: tree.isNeeded && output.printer !== "query",
    detectsSequence: flags.has("keep-shape"),
    isAskedAbout: (json, at) => isAskedAbout(intent, asNode(json, at)),
    marksDocument: flags.has("keep-shape") && output.rows !== "nodes",
    shapeCheck: toShapeCheck(flags, intent),
    allowsAnyName: tree.namesUsed === "none",
  };
  if (items === undefined) return options;

  const printsDocument = output.printer === "document";
  const headSize = sizes.head;
  return {
    ...options,
    detectsSequence: printsDocument,
    // A value that need not be held must be opened before it is over the limit,
    // even under `--max-record-size=1`.
    sizes: { ...sizes, wrapperValue: Math.min(sizes.wrapperValue, MIB / 2) },
    streaming: (sample, isSequence) =>
      streamingFor(items, sample, { printsDocument, isSequence, headSize }),
  };
}

/**
 * Whether an object has a field that is picked or omitted, or else all the fields
 * that are tested. `--where=ok=false` asks about `{"ok": false, "errors": []}`.
 */
function isAskedAbout(
  { tree: { schema }, selection, namedFields: { printed, tested }, output }:
    Intent,
  object: TreeNode,
): boolean {
  if (output.editsFields && printed.some((field) => field.isInNode(object))) {
    return true;
  }
  // Under `--children=findings`, the user has said that findings are tested.
  if (!schema.isDefault && !schema.isFlat) return false;
  const conditions = selection.criteria?.conditions ?? [];
  // Every value has the path `.`, so that path does not point to the object.
  return tested.some(({ path }) => path !== ".") &&
    tested.every((field) =>
      field.isInNode(object) && !isUnaskedNull(object, field, conditions)
    );
}

/** Returns `undefined` if lines that cannot match still affect the result. */
function toLinePrefilter(
  flags: Flags,
  { criteria, invert }: Selection,
): RegExp | undefined {
  // With a root, each line's wrapper is printed, whether or not it has a match.
  // Without `--children`, a root may be guessed later.
  const mayHaveRoot = flags.has("root") ||
    (flags.has("keep-shape") && !flags.has("children"));
  // SQL takes its columns from all records, also those that do not match.
  // `--strict` is to notice every skipped line and every misspelt field.
  const needsAllLines = mayHaveRoot || invert || flags.has("sql") ||
    flags.has("strict");
  if (!flags.has("lines") || needsAllLines) return undefined;
  return criteria && prefilterOf(criteria);
}

function toFilter(
  flags: Flags,
  { selection, output: { printer } }: Intent,
): FilterSettings | undefined {
  const { criteria, invert, anyLevel } = selection;
  if (criteria === undefined) return undefined;
  const test = createNodeTest(criteria);
  let keepEmpty: KeepEmpty = printer === "document" ? "document" : "lists";
  // `-v --keep-shape` removes only what matches, so emptied parents stay.
  if (invert) keepEmpty = "parents";
  return {
    test: anyLevel ? checkingBelow(test) : test,
    invert,
    anyLevel,
    keepEmpty: flags.has("keep-shape") ? keepEmpty : undefined,
  };
}

/**
 * Rules out a node whose text lacks the pattern, so that its leaves need not be
 * tested one by one. The document is printed even with no match.
 */
function toRuleOut(
  filter: FilterSettings,
  { selection, items }: Intent,
): Transform | undefined {
  // Items have no children, and lib/each/ does the same for the lists around them.
  const prefilter = !filter.invert && !items &&
    prefilterOf(selection.criteria!);
  if (!prefilter) return undefined;
  const isRuledOut = checkingBelow((node) =>
    !node.isDocument && !nodePassesPrefilter(node, prefilter)
  );
  return (record) => ruleOut(record, isRuledOut, filter);
}

function toCount(flags: Flags, printer: PrinterName): CountSettings {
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
  intent: Intent,
): ReadOptions["shapeCheck"] {
  const { tree, selection, output } = intent;
  // These flags alone only query, extract or copy JSON, which may be any JSON.
  const takesAnyJson = flags.has("sql") || flags.has("root") ||
    flags.has("keep-shape") || intent.input.isAllWrapper;
  if (takesAnyJson && !tree.readsNodes) return "never";
  const visitsAllNodes = selection.criteria || output.isCounted ||
    (output.hasRows && output.rows !== "records") || output.editsFields ||
    flags.has("sql");
  return visitsAllNodes ? "on use" : "ahead";
}
