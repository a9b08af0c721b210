import type { Warning } from "../host.ts";
import type { Batch } from "../records/read_records.ts";
import { UserError } from "../user_error.ts";

/** Counts the lines of logs that have no record. */
export class LineCheck {
  #hasRecord = false;
  #skipped = 0;
  #firstPlace = "";

  get warnings(): Warning[] {
    if (this.#skipped === 0) return [];
    const place = this.#firstPlace;
    const message = this.#skipped === 1
      ? `skipped 1 line with no record: ${place}`
      : `skipped ${this.#skipped} lines with no record; the first is ${place}`;
    return [{ message }];
  }

  watch({ reader, events }: Batch): void {
    for (const event of events) {
      if (event.type !== "skipped line") {
        this.#hasRecord = true;
      } else if (this.#skipped++ === 0) {
        const line = reader.lineAt(event.end);
        this.#firstPlace = `line ${line} of ${reader.label}`;
      }
    }
  }

  /** Throws if no line had a record. */
  end(): void {
    if (this.#hasRecord) return;
    throw new UserError(
      "no line ends in a JSON object, which is what --lines reads",
    );
  }
}
