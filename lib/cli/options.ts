import type { CountMode } from "../count.ts";
import { ROW_LEVELS } from "../intent.ts";
import { DEFAULT_LIMITS } from "../json/limits.ts";
import { FORMATS } from "../output/printer.ts";
import { DEFAULT_NAME } from "../tree/schema.ts";

export interface Option {
  group: "Select" | "Match" | "Tree" | "Input" | "Output" | "Help";
  summary: string;
  short?: string;
  /** Whether `-h` shows it, on its one screen. */
  isCommon?: boolean;
  /** What help calls the value. A switch has none. */
  value?: string;
  choices?: readonly string[];
  /** The value of the bare flag. Another must then follow an `=`. */
  implied?: string;
  mayBeEmpty?: boolean;
  repeats?: boolean;
  /** It is of no use without one of these options. */
  needs?: readonly string[];
  conflicts?: readonly string[];
}

export const SHELLS = ["bash", "zsh", "fish"] as const;

const COUNT_MODES: CountMode[] = ["descendants", "children", "leaves"];

const SELECTORS = ["filter", "where"];
/** What these do shows only where nodes are printed. */
const TREE_EDITS = ["count", "count-into", "levels"];
/** These print something else than nodes. */
const SUMMARIES = ["total", "count-by", "sql"];

const TABLE = {
  "outline": {
    group: "Select",
    summary: "List each path of the input, with a count and examples",
    isCommon: true,
    conflicts: [
      ...SELECTORS,
      "count",
      "count-into",
      ...SUMMARIES,
      "pick",
      "omit",
      "rows",
    ],
  },
  "each": {
    group: "Select",
    summary: "Take the values at this path as the items",
    isCommon: true,
    value: "PATH",
    repeats: true,
    conflicts: ["root", "children", "any-level", "rows"],
  },
  "filter": {
    group: "Select",
    summary: "Keep the items whose name has PATTERN; repeat for any",
    isCommon: true,
    value: "PATTERN",
    repeats: true,
  },
  "where": {
    group: "Select",
    summary: "Keep if FIELD=VALUE, != ~ !~ < <= > >=; repeat for all",
    isCommon: true,
    value: "CONDITION",
    repeats: true,
  },
  "total": {
    group: "Select",
    summary: "Print how many items match",
    isCommon: true,
    conflicts: ["count-by", ...TREE_EDITS, "sql"],
  },
  "count-by": {
    group: "Select",
    summary: "Print how many items have each value of these fields",
    isCommon: true,
    value: "FIELD,...",
    repeats: true,
    conflicts: [...TREE_EDITS, "sql"],
  },
  "pick": {
    group: "Select",
    summary: "Keep only these fields; in csv or table, as columns",
    isCommon: true,
    value: "FIELD,...",
    repeats: true,
    conflicts: SUMMARIES,
  },
  "omit": {
    group: "Select",
    summary: "Remove these fields",
    isCommon: true,
    value: "FIELD,...",
    repeats: true,
    conflicts: SUMMARIES,
  },
  "sql": {
    group: "Select",
    summary: "Run a query on the table data, a row for each item",
    value: "QUERY",
    conflicts: TREE_EDITS,
  },
  "name": {
    group: "Match",
    summary: `Name an item by this field (default: ${DEFAULT_NAME})`,
    value: "FIELD,...",
  },
  "field": {
    group: "Match",
    summary: "Test this field, not the name; ** is every value",
    value: "FIELD",
    needs: ["filter"],
  },
  "ignore-case": {
    group: "Match",
    summary: "Ignore letter case",
    short: "i",
    needs: SELECTORS,
  },
  "regex": {
    group: "Match",
    summary: "PATTERN is a regular expression",
    short: "E",
    needs: ["filter"],
  },
  "exact": {
    group: "Match",
    summary: "Match the whole name",
    short: "x",
    needs: ["filter"],
  },
  "invert": {
    group: "Match",
    summary: "Keep what does not match",
    isCommon: true,
    short: "v",
    needs: SELECTORS,
  },
  "count": {
    group: "Tree",
    summary: "Append a count of",
    isCommon: true,
    value: "WHAT",
    choices: COUNT_MODES,
    implied: "descendants",
  },
  "count-into": {
    group: "Tree",
    summary: "Write the count in this field, not in the name",
    value: "KEY",
  },
  "levels": {
    group: "Tree",
    summary: "Print only the top N levels",
    short: "L",
    value: "N",
  },
  "root": {
    group: "Tree",
    summary: "Where the records are",
    value: "PATH",
    repeats: true,
  },
  "children": {
    group: "Tree",
    summary: "Where the children are (default: people,animals)",
    value: "PATH,...",
    mayBeEmpty: true,
    repeats: true,
  },
  "any-level": {
    group: "Tree",
    summary: "Test parents too, keeping or removing them whole",
  },
  "rows": {
    group: "Tree",
    summary: "Take as the items",
    value: "WHAT",
    choices: ROW_LEVELS,
  },
  "keep-shape": {
    group: "Tree",
    summary: "Print the same document, less what was pruned",
  },
  "lines": {
    group: "Input",
    summary: "Read a log: the JSON object at the end of each line",
  },
  "encoding": {
    group: "Input",
    summary: "Encoding other than UTF-8 or UTF-16",
    value: "LABEL",
  },
  "max-depth": {
    group: "Input",
    summary: `Deepest nesting (default: ${DEFAULT_LIMITS.maxDepth})`,
    value: "N",
  },
  "max-record-size": {
    group: "Input",
    summary: `Largest record (default: ${DEFAULT_LIMITS.maxRecordSize})`,
    value: "MIB",
  },
  "format": {
    group: "Output",
    summary: "Print as",
    isCommon: true,
    value: "FORMAT",
    choices: FORMATS,
  },
  "json": { group: "Output", summary: "Short for --format=json" },
  "raw": {
    group: "Output",
    summary: "Print bare values, a row a line; short for --format=raw",
    isCommon: true,
    short: "r",
  },
  "compact": { group: "Output", summary: "Print js or json on one line" },
  "ascii": { group: "Output", summary: "Escape all that is not ASCII" },
  "color": {
    group: "Output",
    summary: "Use colors",
    value: "WHEN",
    choices: ["auto", "always", "never"],
  },
  "quiet": {
    group: "Output",
    summary: "Print nothing; exit 0 if anything is kept, else 1",
    short: "q",
    needs: SELECTORS,
    conflicts: [
      ...TREE_EDITS,
      ...SUMMARIES,
      "pick",
      "omit",
      "format",
      "json",
      "raw",
      "compact",
      "ascii",
    ],
  },
  "strict": { group: "Output", summary: "Exit with 2 if there is any warning" },
  "completions": {
    group: "Help",
    summary: "Print a completion script for",
    value: "SHELL",
    choices: SHELLS,
  },
  "help": { group: "Help", summary: "Print this help", short: "h" },
  "version": { group: "Help", summary: "Print the version", short: "V" },
} satisfies Record<string, Option>;

export type OptionName = keyof typeof TABLE;

/** Every option, once: parsing, help and completions all come from here. */
export const OPTIONS = new Map(Object.entries(TABLE) as [OptionName, Option][]);

/** The summary as a whole phrase, with the choices that complete it. */
export function describe({ summary, choices }: Option): string {
  return choices ? `${summary}: ${choices.join(", ")}` : summary;
}
