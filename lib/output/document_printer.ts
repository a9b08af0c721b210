import type { KeyPath } from "../json/events.ts";
import type { OutputKey, OutputValue } from "../json/output_value.ts";
import { omitIn } from "../pick.ts";
import type { Batch } from "../records/read_records.ts";
import { EditableValue } from "../tree/editable_value.ts";
import type { FieldPaths } from "../tree/field_paths.ts";
import { LiteralWriter } from "./literal.ts";
import type { RecordPrinter, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

/**
 * The records in their wrapper. A sequence gets a line for each value.
 *
 * @param omitted The paths of `--omit`. Those with `**.` apply to the wrapper
 * too.
 */
export function documentPrinter(
  writer: Writer,
  style: Style,
  omitted?: FieldPaths,
): RecordPrinter {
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

  function printMember(
    batch: Batch,
    key: OutputKey | undefined,
    value: OutputValue,
  ): void {
    beginValue(batch, key);
    literalFor(batch).write(batch.json, value);
    endValue(batch);
  }

  function printValue(value: OutputValue, path: KeyPath, batch: Batch): void {
    if (omitted?.matchesInWrapper(path)) return;
    const edited = omitted &&
      omitIn(EditableValue.inWrapper(batch.json, value, path, omitted));
    printMember(batch, path.at(-1), edited ? edited.output : value);
  }

  return {
    printValue,
    print(record, { form, path }, batch): void {
      if (form === "map") printMember(batch, record.toKey(), record);
      else {printMember(
          batch,
          form === "list" ? undefined : path.at(-1),
          record,
        );}
    },
    printWrapper(event, batch): void {
      if (!("path" in event)) return;
      if (omitted?.matchesInWrapper(event.path)) return;
      if (event.type === "values") {
        for (const at of event.positions) printValue(at, event.path, batch);
      } else if (event.type === "open") {
        beginValue(batch, event.path.at(-1));
        literalFor(batch).open(event.kind);
      } else {
        literalFor(batch).close(event.kind);
        endValue(batch);
      }
    },
  };
}
