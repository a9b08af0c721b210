import type { Literal } from "../json/output_value.ts";

export const FORMATS = [
  "js",
  "json",
  "ndjson",
  "tree",
  "csv",
  "table",
] as const;

export type Format = typeof FORMATS[number];

export interface Style {
  format: Format;
  compact: boolean;
  ascii: boolean;
  color: boolean;
  /** Whether the output is a terminal, which must get no control character. */
  isTerminal: boolean;
}

/** The cells of one line of a table. A number is as it is to be written. */
export type Row = readonly (null | string | Literal)[];

/** Prints items as they come. Without `end`, the output stays unfinished. */
export interface Printer<T> {
  print(item: T): void;
  end(): void;
}
