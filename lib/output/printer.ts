import type { KeyPath, RecordsEvent, WrapperEvent } from "../json/events.ts";
import type { OutputValue } from "../json/output_value.ts";
import type { Batch } from "../records/read_records.ts";
import type { Transform, TreeNode } from "../tree/node.ts";
import type { Cell } from "./cell.ts";

export const FORMATS = [
  "js",
  "json",
  "ndjson",
  "tree",
  "csv",
  "table",
  "raw",
] as const;

export type Format = typeof FORMATS[number];

export interface Style {
  format: Format;
  compact: boolean;
  ascii: boolean;
  color: boolean;
  /** Whether the output is a terminal, which must get no control character. */
  isTerminal: boolean;
  /** The width of the terminal, to which a table is cut. */
  maxWidth?: number;
  /** Whether a table's first column is never cut, as an outline's paths are not. */
  keepsFirstCellWhole?: boolean;
}

/** Prints records as they come. Without `end`, the output stays unfinished. */
export interface RecordPrinter {
  print(record: TreeNode, source: RecordsEvent, batch: Batch): void;
  /** Called once all that was kept of these records has been printed. */
  endRecords?(source: RecordsEvent, batch: Batch): void;
  printWrapper?(event: WrapperEvent, batch: Batch): void;
  /** Prints a value of the wrapper that has been edited, under its keys. */
  printValue?(value: OutputValue, path: KeyPath, batch: Batch): void;
  /** Is shown each item of `--each` that the filter has dropped. */
  noteDropped?(item: TreeNode): void;
  end?(): void;
}

/** Prints what `transform` leaves of the records, or the items, in an event. */
export type EventWriter = (
  event: Batch["events"][number],
  batch: Batch,
  transform: Transform,
) => void;

/** One line of a table. */
export type Row = readonly Cell[];

export interface RowPrinter {
  print(row: Row): void;
  end(): void;
}
