import type { OutputKey, OutputValue } from "../json/output_value.ts";
import type { Batch } from "../records/read_records.ts";
import { LiteralWriter } from "./literal.ts";
import type { RecordPrinter, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

/** The records in their wrapper. A sequence gets a line for each value. */
export function documentPrinter(writer: Writer, style: Style): RecordPrinter {
  const forDocuments = new LiteralWriter(writer, style);
  const forSequences = new LiteralWriter(writer, { ...style, compact: true });

  function literalFor(batch: Batch): LiteralWriter {
    return batch.isSequence ? forSequences : forDocuments;
  }

  function beginValue(batch: Batch, key: OutputKey | undefined): void {
    const literal = literalFor(batch);
    if (literal.depth > 0) literal.member(batch.json, key);
  }

  function endValue(batch: Batch): void {
    if (literalFor(batch).depth === 0) writer.write("\n");
  }

  function printValue(
    batch: Batch,
    key: OutputKey | undefined,
    value: OutputValue,
  ): void {
    beginValue(batch, key);
    literalFor(batch).write(batch.json, value);
    endValue(batch);
  }

  return {
    print(record, { form, path }, batch): void {
      if (form === "map") printValue(batch, record.toKey(), record);
      else printValue(batch, form === "list" ? undefined : path.at(-1), record);
    },
    printWrapper(event, batch): void {
      if (event.type === "values") {
        const key = event.path.at(-1);
        for (const at of event.positions) printValue(batch, key, at);
      } else if (event.type === "open") {
        beginValue(batch, event.path.at(-1));
        literalFor(batch).open(event.kind);
      } else if (event.type === "close") {
        literalFor(batch).close(event.kind);
        endValue(batch);
      }
    },
    hasPrintedNonFinite: () =>
      forDocuments.hasNonFiniteJson || forSequences.hasNonFiniteJson,
  };
}
