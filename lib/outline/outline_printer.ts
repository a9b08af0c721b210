import type { Intent } from "../intent.ts";
import type { RecordPrinter, Style } from "../output/printer.ts";
import { rowPrinter } from "../output/row_printer.ts";
import type { Writer } from "../output/writer.ts";
import { formatPath } from "../tree/path.ts";
import { Outline } from "./outline.ts";

export interface OutlineOptions {
  /** The paths that the start of the input shows to hold maps. */
  mapPaths?: ReadonlySet<string>;
  /** `-L`. */
  maxSteps?: number;
}

const COLUMNS = ["path", "type", "count", "examples"];

/**
 * A row for each path. With `--root` the paths start at the records. Without it
 * there are no records, and all of the input comes as wrapper.
 */
export function outlinePrinter(
  writer: Writer,
  style: Style,
  { tree }: Intent,
  { mapPaths = new Set(), maxSteps }: OutlineOptions,
): RecordPrinter {
  const outline = new Outline(mapPaths, maxSteps);
  const coversWrapper = tree.reading.roots.length === 0;
  // A table would show a null as NULL, which could pass for an example.
  const noExamples = style.format === "table" ? "" : null;

  return {
    print(): void {},
    endRecords: ({ positions }, { json }) =>
      outline.addValues(json, positions, []),
    printWrapper(event, { json }): void {
      if (!coversWrapper) return;
      if (event.type === "open") outline.addContainer(event.kind, event.path);
      if (event.type === "values") {
        outline.addValues(json, event.positions, event.path);
      }
    },
    end(): void {
      const rows = rowPrinter(writer, style, COLUMNS);
      for (const { steps, types, count, examples } of outline.summaries()) {
        rows.print([
          formatPath(steps),
          // Only a root with no records has no type.
          types.toString() || "none",
          { literal: `${count}` },
          examples.toTexts().join(", ") || noExamples,
        ]);
      }
      rows.end();
    },
  };
}
