import type { OutputSettings } from "../cli/settings.ts";
import type { Host, Messages, Warning } from "../host.ts";
import { documentPrinter } from "../output/document_printer.ts";
import { listPrinter } from "../output/list_printer.ts";
import type { EventWriter, RecordPrinter } from "../output/printer.ts";
import { Writer } from "../output/writer.ts";
import type { Batch } from "../records/read_records.ts";
import type { Transform } from "../tree/node.ts";

export interface Output {
  /**
   * Prints what `transform` leaves of each record. Each record is printed
   * before the next one is read, so only one is in memory as nodes.
   */
  write(batch: Batch, transform: Transform): void;
  end(): void;
}

const GUARDED_CELL: Warning = {
  message:
    "a cell that starts like a formula, as with @, + or =, got a ' in front, " +
    "so that a spreadsheet does not run it",
  remedy: "using -r or --format=ndjson for the exact values",
};

const NON_FINITE_JSON: Warning = {
  message: "NaN or Infinity is printed as written, which is not strict JSON",
};

/** Opens standard output in the format that the options ask for. */
export async function openOutput(
  options: OutputSettings,
  host: Host,
  messages: Messages,
): Promise<Output> {
  const writer = new Writer(host.stdout);
  const printer = await createPrinter(writer, options, messages);
  const { intent } = options;
  // An outline filters nothing, and finds the items by itself.
  const writeEvent = intent.items && intent.output.printer !== "outline"
    ? (await import("../each/item_writer.ts"))
      .itemWriter(printer, intent.items, intent)
    : recordWriter(printer);
  return {
    write(batch, transform): void {
      for (const event of batch.events) writeEvent(event, batch, transform);
      writer.flush();
    },
    end(): void {
      printer.end?.();
      writer.flush();
      if (writer.hasGuardedCell) messages.hint(GUARDED_CELL);
      if (writer.hasNonFiniteJson) messages.warn(NON_FINITE_JSON);
    },
  };
}

function recordWriter(printer: RecordPrinter): EventWriter {
  return (event, batch, transform) => {
    if (event.type !== "records") return printer.printWrapper?.(event, batch);
    for (const at of event.positions) {
      const node = transform(event.read(at));
      if (node) printer.print(node, event, batch);
    }
    printer.endRecords?.(event, batch);
  };
}

/** Loads the rarer printers only when needed, which keeps the start quick. */
async function createPrinter(
  writer: Writer,
  { intent, style, query, outline }: OutputSettings,
  messages: Messages,
): Promise<RecordPrinter> {
  switch (intent.output.printer) {
    case "list":
      return listPrinter(writer, style, intent.selection);
    case "document":
      return documentPrinter(writer, style, intent.namedFields.omitted);
    case "tree": {
      const { treePrinter } = await import("../output/tree_printer.ts");
      return treePrinter(writer, style, intent);
    }
    case "csv": {
      const { branchPrinter } = await import("../output/branch_printer.ts");
      return branchPrinter(writer, style, intent.tree.schema.isDefault);
    }
    case "fields": {
      const { fieldsPrinter } = await import("../each/fields_printer.ts");
      return fieldsPrinter(writer, style, intent.items!);
    }
    case "query": {
      if (intent.items) {
        const { itemQueryPrinter } = await import(
          "../each/item_query_printer.ts"
        );
        return itemQueryPrinter(writer, style, intent, query!, messages);
      }
      const { queryPrinter } = await import("../sql/query_printer.ts");
      return queryPrinter(writer, style, intent.selection, query!, messages);
    }
    case "total": {
      const { totalPrinter } = await import("../output/total_printer.ts");
      return totalPrinter(writer, intent);
    }
    case "count by":
    case "columns": {
      const { columnPrinter } = await import("../output/column_printer.ts");
      return columnPrinter(writer, style, intent, messages);
    }
    case "outline": {
      const { outlinePrinter } = await import("../outline/outline_printer.ts");
      return outlinePrinter(writer, style, intent, outline, messages);
    }
    case "none":
      return { print(): void {} };
  }
}
