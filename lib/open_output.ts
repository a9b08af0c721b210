import type { Reporter } from "./cli/reporter.ts";
import type { Settings } from "./cli/settings.ts";
import type { Records, WrapperEvent } from "./json/events.ts";
import { DocumentPrinter } from "./output/document_printer.ts";
import { ListPrinter } from "./output/list_printer.ts";
import type { LiteralWriter } from "./output/literal.ts";
import type { Printer } from "./output/printer.ts";
import type { Writer } from "./output/writer.ts";
import type { Batch } from "./records/read_records.ts";
import type { TreeNode } from "./tree/node.ts";
import { keyOf } from "./tree/rebuild.ts";

/** Where the records go once they are filtered and counted. */
export interface Sink {
  /** Whether it reads the names of a tree's leaves, whatever the flags. */
  readsLeaves?: boolean;
  /** Takes what was kept of some records. */
  add(kept: Iterable<TreeNode>, records: Records, batch: Batch): void;
  wrap?(part: WrapperEvent, batch: Batch): void;
  end(): void;
}

/** Loads only the code that the settings need, which keeps the start quick. */
export async function openSink(
  settings: Settings,
  writer: Writer,
  reporter: Reporter,
): Promise<Sink> {
  const { sql, style, tree, filter, count, keepShape } = settings;
  if (settings.quiet) return nodeSink({ print(): void {}, end(): void {} });
  if (sql !== undefined) return await sqlSink(sql, settings, writer, reporter);
  if (style.format === "csv") {
    const { branchPrinter } = await import("./output/branch_printer.ts");
    return nodeSink(branchPrinter(writer, style, tree));
  }
  if (style.format === "tree") {
    const { treePrinter } = await import("./output/tree_printer.ts");
    const matcher = tree.field ? undefined : filter?.matcher;
    return nodeSink(treePrinter(writer, style, {
      isCounted: count !== undefined,
      locateMatch: (name, isLeaf) =>
        isLeaf || filter?.anyLevel ? matcher?.locate(name) : undefined,
    }));
  }
  return (keepShape ? documentSink : listSink)(settings, writer, reporter);
}

function nodeSink(printer: Printer<TreeNode>): Sink {
  return {
    add(kept): void {
      for (const record of kept) printer.print(record);
    },
    end: printer.end,
  };
}

function listSink(
  settings: Settings,
  writer: Writer,
  reporter: Reporter,
): Sink {
  const { style, filter } = settings;
  const list = new ListPrinter(writer, style);
  return {
    add(kept, { form }, { json }): void {
      for (const record of kept) {
        // An entry of a map would lose its name without its key.
        const value = form === "map"
          ? { keys: [keyOf(record)], values: [record] }
          : record;
        list.print(json, value);
      }
    },
    end(): void {
      list.end(filter && style.format === "js" ? "" : undefined);
      warnOfNonFinite([list.literal], settings, reporter);
    },
  };
}

function documentSink(
  settings: Settings,
  writer: Writer,
  reporter: Reporter,
): Sink {
  const usual = new DocumentPrinter(writer, settings.style);
  const lines = new DocumentPrinter(writer, {
    ...settings.style,
    compact: true,
  });
  const printerFor = ({ isSequence }: Batch) => isSequence ? lines : usual;
  return {
    add(kept, { form, key }, batch): void {
      const printer = printerFor(batch);
      for (const record of kept) {
        printer.print(batch.json, record, form === "map" ? keyOf(record) : key);
      }
    },
    wrap: (part, batch) => printerFor(batch).wrap(batch.json, part),
    end: () =>
      warnOfNonFinite([usual.literal, lines.literal], settings, reporter),
  };
}

function warnOfNonFinite(
  literals: LiteralWriter[],
  { style }: Settings,
  reporter: Reporter,
): void {
  if (style.format === "js") return;
  if (!literals.some(({ hasNonFinite }) => hasNonFinite)) return;
  reporter.warn(
    "NaN or Infinity is printed as written, which is not strict JSON",
  );
}

async function sqlSink(
  sql: string,
  { style, filter }: Settings,
  writer: Writer,
  reporter: Reporter,
): Promise<Sink> {
  const { Query } = await import("./sql/query.ts");
  const { rowPrinter } = await import("./output/row_printer.ts");
  const query = new Query(sql, (message) => reporter.warn(message));
  return {
    readsLeaves: query.readsAnimals,
    add(kept, { positions }, { json, envelope }): void {
      query.add(kept, { json, positions, envelope, isFiltered: !!filter });
    },
    end(): void {
      const { columns, rows } = query.run();
      const printer = rowPrinter(writer, style, columns);
      for (const row of rows) printer.print(row);
      printer.end();
    },
  };
}
