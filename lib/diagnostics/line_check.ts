import type { Warning } from "../host.ts";
import type { Batch } from "../records/read_records.ts";
import { UserError } from "../user_error.ts";

/** Counts the lines of logs that are skipped, whole or in part. */
export class LineCheck {
  #hasRecord = false;
  readonly #skipped = new Map<string, { count: number; first: string }>();

  get warnings(): Warning[] {
    return [...this.#skipped].map(([what, { count, first }]) => ({
      message: count === 1
        ? `skipped 1 line ${what}: ${first}`
        : `skipped ${count} lines ${what}; the first is ${first}`,
    }));
  }

  watch({ reader, events }: Batch): void {
    for (const event of events) {
      this.#hasRecord ||= event.type !== "skipped line";
      if (event.type !== "skipped line") continue;
      const what = event.isPart
        ? "in part, as other text follows an object"
        : "with no record";
      this.#skipped.getOrInsertComputed(what, () => ({
        count: 0,
        first: `line ${reader.lineAt(event.end)} of ${reader.label}`,
      })).count++;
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
