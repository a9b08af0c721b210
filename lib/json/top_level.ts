import { type Cursor, END, isOpener, ParseFailure } from "./cursor.ts";
import { MODULE_START, skipEpilogue, skipPrologue } from "./data_module.ts";
import { TABLE_START } from "./other_formats.ts";

const FIRST_LINE = /^[^\n\r]{1,200}/;
const SCALAR = /^(?:["'\d-]|(?:true|false|null)\b)/;
/** RFC 7464 puts this before each value. */
const RECORD_SEPARATOR = "\x1e";

type Content = "containers" | "scalars" | "module";

/** Finds each top-level value, skipping the code around it in a data module. */
export class TopLevel {
  #content?: Content;
  /** The name under which a module holds its data. */
  #variable = "";

  /** Moves to the next value, if there is one. A failure changes nothing. */
  seek(cursor: Cursor): boolean {
    if (this.#content === undefined) {
      this.#content = this.#begin(cursor);
      return true;
    }
    if (this.#content === "module") skipEpilogue(cursor, this.#variable);
    if (isOpener(cursor.peek())) return true;
    // Some programs join their objects with commas, but write no brackets.
    if (this.#content === "containers") cursor.accept(",");
    while (cursor.accept(RECORD_SEPARATOR));
    if (isOpener(cursor.peek())) return true;
    if (cursor.isAtEnd()) return false;
    if (this.#content === "scalars") return true;
    cursor.fail("a record or the end", "trailing garbage after the data");
  }

  #begin(cursor: Cursor): Content {
    while (cursor.accept(RECORD_SEPARATOR));
    if (cursor.peek() === END) throw new ParseFailure("the input is empty", 0);
    if (isOpener(cursor.peek())) return "containers";

    const start = cursor.offset;
    const line = cursor.take(FIRST_LINE).trimEnd();
    cursor.offset = start;
    if (MODULE_START.test(line)) {
      this.#variable = skipPrologue(cursor);
      return "module";
    }
    if (TABLE_START.test(line) || !SCALAR.test(line)) cursor.fail("JSON");
    return "scalars";
  }
}
