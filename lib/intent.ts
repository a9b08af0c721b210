import type { Items } from "./each/items.ts";
import type { Field } from "./match/field.ts";
import type { Criteria } from "./match/node_matcher.ts";
import type { FieldPaths } from "./tree/field_paths.ts";
import type { TreeSchema } from "./tree/schema.ts";

/** One way to read an input as a tree: values for the flags of these names. */
export interface Reading {
  roots: readonly string[];
  /** Without these, the default keys apply. */
  children?: readonly string[];
  name?: string;
}

/** The values of `--rows`: which nodes are counted, or listed as rows. */
export const ROW_LEVELS = ["leaves", "records", "nodes"] as const;

export type RowLevel = typeof ROW_LEVELS[number];

/**
 * The kinds of output. A "list" has only the records, and a "document" has them
 * in their wrapper. "columns" is `--pick` as a table, "fields" is a table of
 * every field of the items of `--each`, and "none" is `-q`.
 */
export type PrinterName =
  | "list"
  | "document"
  | "tree"
  | "csv"
  | "total"
  | "count by"
  | "columns"
  | "fields"
  | "query"
  | "outline"
  | "none";

/**
 * What a command asks for, worked out from its flags. The guess, the
 * diagnostics and the printers read this, and never the flags themselves.
 */
export interface Intent {
  input: InputIntent;
  tree: TreeIntent;
  /** `--each`. The items then take the place of the records, and have no children. */
  items?: Items;
  selection: Selection;
  namedFields: NamedFields;
  output: OutputIntent;
}

/** How the inputs are read. */
export interface InputIntent {
  /** `--lines`. */
  isLines: boolean;
  /** Whether one input may lack the roots, as long as another has them. */
  isRootOptional: boolean;
  /**
   * Whether the command looks at all values alike, as `--outline` does, so that no
   * value is a record or an item.
   */
  isAllWrapper: boolean;
}

/** What the tree is, and how much the command depends on it. */
export interface TreeIntent {
  /** The flags that the user typed. They win over a guess. */
  given: Reading;
  /** The flags that are in effect: the given ones and the guessed ones. */
  reading: Reading;
  /** The `--children` and `--name` of `reading`, ready to be applied. */
  schema: TreeSchema;
  /** Whether the command is pointless without a tree, as `--count` is. */
  isNeeded: boolean;
  /** Whether nodes are read at all. The SQL table `animals` reads them too. */
  readsNodes: boolean;
  /** Whose names matter: `--count` needs those of parents, `--filter` all. */
  namesUsed: "none" | "parents" | "all";
}

/** Which nodes are kept. */
export interface Selection {
  /** The pattern and the conditions. Without them, every node is kept. */
  criteria?: Criteria;
  /**
   * Whether there is a pattern, and the user did not say where to look for it
   * with `--name` or `--field=PATH`.
   */
  patternCouldBeAnywhere: boolean;
  /** `-v`. */
  invert: boolean;
  /** Whether parents are tested too. */
  anyLevel: boolean;
  /** Whether `--any-level` was typed, rather than guessed. */
  isAnyLevelGiven: boolean;
}

/**
 * The fields that the flags name, such as `state` in `--where=state=failed`.
 */
export interface NamedFields {
  all: readonly Field[];
  /** The fields of `--where` and `--field`. */
  tested: readonly Field[];
  /**
   * The fields of `--pick`, `--count-by` and `--omit`. A path such as
   * `--omit=**.id` is left out, as it is no field of a node.
   */
  printed: readonly Field[];
  /** The fields of `--count-by`. They are among the printed ones. */
  counted: readonly Field[];
  /** The paths of `--omit`. */
  omitted?: FieldPaths;
}

/** What is printed. */
export interface OutputIntent {
  printer: PrinterName;
  /** `-q`. */
  quiet: boolean;
  /** `--count` or `--count-into`. */
  isCounted: boolean;
  /** `-L`. */
  limitsLevels: boolean;
  /** Whether it prints nodes with `--pick` or `--omit` applied to them. */
  editsFields: boolean;
  /** Whether it does that without a filter, a count or `-L`. */
  onlyEditsFields: boolean;
  /** Whether it prints rows, or counts them, rather than printing a tree. */
  hasRows: boolean;
  /** The path of a column `**.KEY`. Its rows are values, and not nodes. */
  anyDepthColumn?: string;
  /** `--rows`, if it was given. */
  rows?: RowLevel;
  /**
   * Whether a parent that matches is one row, rather than each of its leaves.
   */
  countsMatches: boolean;
}
