import { type Cursor, END, Fault, isOpener } from "./cursor.ts";
import { MODULE_START, skipEpilogue, skipPrologue } from "./data_module.ts";
import { TABLE_START } from "./other_formats.ts";

const FIRST_LINE = /^[^\n\r]{1,200}/;
const SCALAR = /^(?:["'\d-]|(?:true|false|null)\b)/;
/** RFC 7464 puts this before each value. */
const RECORD_SEPARATOR = "\x1e";

type Form = "containers" | "scalars" | "module";

/** What is around the top-level values: nothing, or a data module. */
export class TopLevel {
  #form?: Form;
  #variable = "";

  /** Moves to the next value, if there is one. A fault changes nothing. */
  seek(cursor: Cursor): boolean {
    if (this.#form === undefined) {
      this.#form = this.#begin(cursor);
      return true;
    }
    if (this.#form === "module") skipEpilogue(cursor, this.#variable);
    while (cursor.accept(RECORD_SEPARATOR));
    if (isOpener(cursor.peek())) return true;
    if (cursor.isAtEnd()) return false;
    if (this.#form === "scalars") return true;
    cursor.fail("a record or the end", "trailing garbage after the data");
  }

  #begin(cursor: Cursor): Form {
    while (cursor.accept(RECORD_SEPARATOR));
    if (cursor.peek() === END) throw new Fault("the input is empty", 0);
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
