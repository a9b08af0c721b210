import { innerItemsOf } from "../each/inner_items.ts";
import type { Messages } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { RecordPrinter, Style } from "../output/printer.ts";
import { rowPrinter } from "../output/row_printer.ts";
import type { Writer } from "../output/writer.ts";
import { formatPath } from "../tree/path.ts";
import { foldingFlags } from "./folds.ts";
import { Outline } from "./outline.ts";

export interface OutlineOptions {
  /** The paths that the start of the input shows to hold maps. */
  mapPaths?: ReadonlySet<string>;
  /** `-L`. */
  maxSteps?: number;
}

const COLUMNS = ["path", "type", "count", "examples"];
/** An outline of more rows than this does not fit a small window. */
const SCREEN_ROWS = 24;

/**
 * A row for each path. The paths start at the items of `--each`, at the records of
 * `--root`, or else at the top of the input, all of which then comes as wrapper.
 */
export function outlinePrinter(
  writer: Writer,
  style: Style,
  { input, items }: Intent,
  { mapPaths = new Set(), maxSteps }: OutlineOptions,
  messages: Messages,
): RecordPrinter {
  const outline = new Outline(mapPaths, maxSteps);
  // A table would show a null as NULL, which could pass for an example.
  const noExamples = style.format === "table" ? "" : null;

  return {
    print(): void {},
    endRecords: ({ positions }, { json }) =>
      outline.addValues(json, positions, []),
    printWrapper(event, { json }): void {
      items?.forEach(
        json,
        event,
        ({ at }, trail) =>
          outline.addValues(json, [at], [], innerItemsOf(at, trail)),
      );
      if (!input.isAllWrapper) return;
      if (event.type === "open") outline.addContainer(event.kind, event.path);
      if (event.type === "values") {
        outline.addValues(json, event.positions, event.path);
      }
    },
    end(): void {
      const summaries = [...outline.summaries()];
      const rows = rowPrinter(
        writer,
        { ...style, keepsFirstCellWhole: true },
        COLUMNS,
      );
      for (const { steps, types, count, examples, keys } of summaries) {
        rows.print([
          formatPath(steps),
          // The type is missing only if there are no records, or no items.
          types.toString() || "none",
          { literal: `${count}` },
          examples.toTexts().join(", ") || keys?.toTexts().join(", ") ||
          noExamples,
        ]);
      }
      rows.end();

      const isLong = input.isAllWrapper && summaries.length > SCREEN_ROWS;
      const flags = isLong && messages.isTerminal && foldingFlags(summaries);
      if (!flags) return;
      writer.flush();
      messages.hint({
        message: "many of these rows repeat, and can be folded",
        flags,
      });
    },
  };
}
