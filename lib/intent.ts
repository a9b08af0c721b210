import type { Field } from "./match/field.ts";
import type { Criteria } from "./match/node_matcher.ts";
import type { TextPattern } from "./match/pattern.ts";
import type { FieldPaths } from "./tree/field_paths.ts";
import type { TreeSchema } from "./tree/schema.ts";

/** One way to read an input as a tree: values for the flags of these names. */
export interface Reading {
  roots: readonly string[];
  /** Without these, the default keys apply. */
  children?: readonly string[];
  name?: string;
}

/** What `--total`, `--count-by` and the columns of `--pick` go by. */
export const ROW_LEVELS = ["leaves", "records", "nodes"] as const;

export type RowLevel = typeof ROW_LEVELS[number];

/** What is printed. A list is the records, and a document has their wrapper. */
export type Printer =
  | "list"
  | "document"
  | "tree"
  | "csv"
  | "total"
  | "count by"
  | "columns"
  | "query"
  | "none";

/** What a command wants. The guess, the checks and the printers go by this. */
export interface Intent {
  /** What the user said of the tree. It wins over a guess, and is not doubted. */
  given: Reading;
  /** The tree that is read, with what a guess has filled in. */
  reading: Reading;
  roots: readonly string[];
  schema: TreeSchema;
  /** Whether an input may lack the roots, as long as another has one. */
  isRootOptional: boolean;
  isLines: boolean;

  criteria?: Criteria;
  /** The pattern, unless a given `--field` or `--name` says where it is. */
  loosePattern?: TextPattern;
  invert: boolean;
  anyLevel: boolean;
  /** Whether `--any-level` was typed, rather than guessed. */
  isAnyLevelGiven: boolean;
  quiet: boolean;

  /** All the fields that the flags name. */
  fields: readonly Field[];
  /** Those that the criteria test. */
  tested: readonly Field[];
  /** Those that are counted, picked or omitted at a set place in a node. */
  shown: readonly Field[];
  omitted?: FieldPaths;
  /** The nodes whose names the result goes by. */
  namesUsed: "none" | "parents" | "all";

  /** Whether it is pointless without a tree, which is then worth a guess. */
  needsTree: boolean;
  /** Whether it reads nodes at all, as the SQL table `animals` also does. */
  readsNodes: boolean;
  isCounted: boolean;
  /** Whether `-L` leaves out the lower levels. */
  limitsLevels: boolean;
  /** Whether it picks or omits fields of the nodes that it prints. */
  editsFields: boolean;
  /** Whether it does so without filtering, counting or cutting the tree. */
  onlyEditsFields: boolean;
  /** Whether it prints rows, or a number of them, and no tree. */
  hasRows: boolean;
  /** Present if the user has chosen what those are. */
  rows?: RowLevel;
  /** Whether a parent that is kept whole is one row, as in a total. */
  countsMatches: boolean;
  printer: Printer;
}
