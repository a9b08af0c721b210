import type { WrapperEvent } from "../json/events.ts";
import type { JsonIndex } from "../json/json_index.ts";
import type { OutputKey, OutputValue } from "../json/output_value.ts";
import { LiteralWriter } from "./literal.ts";
import type { Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

/** Records in the wrapper that they came in, each document on new lines. */
export class DocumentPrinter {
  readonly literal: LiteralWriter;
  readonly #writer: Writer;

  constructor(writer: Writer, style: Style) {
    this.literal = new LiteralWriter(writer, style);
    this.#writer = writer;
  }

  print(json: JsonIndex, value: OutputValue, key: OutputKey | undefined): void {
    this.#begin(json, key);
    this.literal.write(json, value);
    this.#end();
  }

  wrap(json: JsonIndex, part: WrapperEvent): void {
    if (part.type === "wrapper") {
      this.print(json, part.at, part.key);
    } else if (part.type === "open") {
      this.#begin(json, part.key);
      this.literal.open(part.kind === "object");
    } else if (part.type === "close") {
      this.literal.close(part.kind === "object");
      this.#end();
    }
  }

  #begin(json: JsonIndex, key: OutputKey | undefined): void {
    if (this.literal.depth > 0) this.literal.member(json, key);
  }

  #end(): void {
    if (this.literal.depth === 0) this.#writer.write("\n");
  }
}
