import type { JsonIndex } from "../json/json_index.ts";
import type { OutputValue } from "../json/output_value.ts";
import { LiteralWriter } from "./literal.ts";
import type { Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

/** Values as one list in JavaScript or JSON, or in NDJSON as a line each. */
export class ListPrinter {
  readonly literal: LiteralWriter;
  readonly #writer: Writer;
  readonly #isLines: boolean;

  constructor(writer: Writer, style: Style) {
    this.literal = new LiteralWriter(writer, style);
    this.#writer = writer;
    this.#isLines = style.format === "ndjson";
  }

  print(json: JsonIndex, value: OutputValue): void {
    const { literal } = this;
    if (!this.#isLines) {
      if (literal.depth === 0) literal.open(false);
      literal.member(json, undefined);
    }
    literal.write(json, value);
    if (this.#isLines) this.#writer.write("\n");
  }

  /** `whenEmpty` stands for a list of none. */
  end(whenEmpty: string = "[]\n"): void {
    if (this.#isLines) return;
    if (this.literal.depth === 0) return this.#writer.write(whenEmpty);
    this.literal.close(false);
    this.#writer.write("\n");
  }
}
