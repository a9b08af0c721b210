import type { Selection } from "../intent.ts";
import type { JsonIndex } from "../json/json_index.ts";
import type { OutputValue } from "../json/output_value.ts";
import { LiteralWriter } from "./literal.ts";
import type { RecordPrinter, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

/** The records without their wrapper. */
export function listPrinter(
  writer: Writer,
  style: Style,
  { criteria }: Selection,
): RecordPrinter {
  // With no match, the default format prints nothing, as grep does.
  const printsEmptyList = !criteria || style.format !== "js";
  const list = new ListWriter(writer, style);
  return {
    print(record, { form }, { json }): void {
      // An entry of a map would lose its name without its key.
      const value = form === "map"
        ? { keys: [record.toKey()], values: [record] }
        : record;
      list.add(json, value);
    },
    end: () => list.end(printsEmptyList),
  };
}

/** Writes values as one JavaScript or JSON list, or as NDJSON lines. */
export class ListWriter {
  readonly #literal: LiteralWriter;
  readonly #writer: Writer;
  readonly #isLines: boolean;

  constructor(writer: Writer, style: Style) {
    this.#literal = new LiteralWriter(writer, style);
    this.#writer = writer;
    this.#isLines = style.format === "ndjson";
  }

  add(json: JsonIndex, value: OutputValue): void {
    const literal = this.#literal;
    if (!this.#isLines) {
      if (literal.depth === 0) literal.open("list");
      literal.member(json, undefined);
    }
    literal.write(json, value);
    if (this.#isLines) this.#writer.write("\n");
  }

  end(printsEmptyList: boolean): void {
    const isEmpty = this.#literal.depth === 0;
    if (this.#isLines || (isEmpty && !printsEmptyList)) return;
    if (isEmpty) this.#literal.open("list");
    this.#literal.close("list");
    this.#writer.write("\n");
  }
}
