import type { Host, Messages } from "./host.ts";
import { documentPrinter } from "./output/document_printer.ts";
import { listPrinter } from "./output/list_printer.ts";
import type { RecordPrinter, Style } from "./output/printer.ts";
import type { RowOptions } from "./output/rows.ts";
import type { TreeMarks } from "./output/tree_printer.ts";
import { Writer } from "./output/writer.ts";
import type { Batch } from "./records/read_records.ts";
import type { CheckedQuery } from "./sql/probe.ts";
import type { FieldPaths } from "./tree/field_paths.ts";
import type { Transform } from "./tree/node.ts";

/** Which printer to use, and what it needs to know. */
export type OutputOptions =
  | { printer: "list"; style: Style; printsEmptyList: boolean }
  | { printer: "document"; style: Style; omitted?: FieldPaths }
  | { printer: "tree"; style: Style; marks: TreeMarks }
  | { printer: "csv"; style: Style; hasAnimalColumns: boolean }
  | { printer: "query"; style: Style; query: CheckedQuery; isFiltered: boolean }
  | {
    printer: "total" | "count by" | "columns";
    style: Style;
    rows: RowOptions;
  }
  | { printer: "none" };

export interface Output {
  /**
   * Prints what `transform` leaves of each record. Each is printed before the
   * next is read, so only one is held as nodes.
   */
  write(batch: Batch, transform: Transform): void;
  end(): void;
}

/** Opens standard output in the format that the options ask for. */
export async function openOutput(
  options: OutputOptions,
  host: Host,
  messages: Messages,
): Promise<Output> {
  const writer = new Writer(host.stdout);
  const printer = await createPrinter(writer, options, messages);
  return {
    write(batch, transform): void {
      for (const event of batch.events) {
        if (event.type !== "records") {
          printer.printWrapper?.(event, batch);
          continue;
        }
        for (const at of event.positions) {
          const node = transform(event.read(at));
          if (node) printer.print(node, event, batch);
        }
        printer.endRecords?.(event, batch);
      }
      writer.flush();
    },
    end(): void {
      printer.end?.();
      writer.flush();
      if (!writer.hasNonFiniteJson) return;
      messages.warn(
        "NaN or Infinity is printed as written, which is not strict JSON",
      );
    },
  };
}

/** Loads the rarer printers only when needed, which keeps the start quick. */
async function createPrinter(
  writer: Writer,
  options: OutputOptions,
  messages: Messages,
): Promise<RecordPrinter> {
  switch (options.printer) {
    case "list":
      return listPrinter(writer, options.style, options.printsEmptyList);
    case "document":
      return documentPrinter(writer, options.style, options.omitted);
    case "tree": {
      const { treePrinter } = await import("./output/tree_printer.ts");
      return treePrinter(writer, options.style, options.marks);
    }
    case "csv": {
      const { branchPrinter } = await import("./output/branch_printer.ts");
      return branchPrinter(writer, options.style, options.hasAnimalColumns);
    }
    case "query": {
      const { queryPrinter } = await import("./sql/query_printer.ts");
      return queryPrinter(writer, options, messages);
    }
    case "total": {
      const { totalPrinter } = await import("./output/total_printer.ts");
      return totalPrinter(writer, options.rows);
    }
    case "count by": {
      const { countByPrinter } = await import("./output/count_by_printer.ts");
      return countByPrinter(writer, options.style, options.rows);
    }
    case "columns": {
      const { columnPrinter } = await import("./output/column_printer.ts");
      return columnPrinter(writer, options.style, options.rows);
    }
    case "none":
      return { print(): void {} };
  }
}
