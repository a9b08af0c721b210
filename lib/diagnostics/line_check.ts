import type { Warning } from "../host.ts";
import type { SkipCause } from "../json/events.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import { UserError } from "../user_error.ts";

/** What is said for each cause, given a text such as "2 lines". */
const SUMMARIES: Record<SkipCause, (lines: string) => string> = {
  "no record": (lines) => `skipped ${lines} with no JSON record`,
  "stray object": (lines) =>
    `skipped an object that has text after it, in ${lines}`,
  "cut record": (lines) => `skipped a record that was cut off, in ${lines}`,
  "bad bytes": (lines) => `skipped ${lines} with bytes that are not UTF-8`,
};

const NAME_THE_ENCODING = "giving --encoding, if the file has another encoding";

/** Counts the lines of logs that are skipped, whole or in part. */
export class LineCheck {
  #hasRecord = false;
  #firstReader?: Reader;
  /** The first line in which text follows an object. */
  #lineWithStrayObject?: string;
  readonly #skipped = new Map<SkipCause, { count: number; first: string }>();

  get warnings(): Warning[] {
    return [...this.#skipped].map(([cause, { count, first }]) => ({
      message: count === 1
        ? `${SUMMARIES[cause]("1 line")}: ${first}`
        : `${SUMMARIES[cause](`${count} lines`)}; the first is ${first}`,
      remedy: cause === "bad bytes" ? NAME_THE_ENCODING : undefined,
    }));
  }

  inspectBatch({ reader, events }: Batch): void {
    this.#firstReader ??= reader;
    for (const event of events) {
      this.#hasRecord ||= event.type !== "skipped line";
      if (event.type !== "skipped line") continue;
      this.#skipped.getOrInsertComputed(event.cause, () => ({
        count: 0,
        first: reader.describeLineAt(event.end),
      })).count++;
      if (event.hasStrayObject) {
        this.#lineWithStrayObject ??= reader.describeLineAt(event.end);
      }
    }
  }

  failIfNoRecord(): void {
    if (this.#hasRecord) return;
    if (!this.#firstReader) throw new UserError("the input is empty");
    const broken = this.#skipped.get("bad bytes");
    if (broken) {
      throw new UserError(
        `no line has a record, and ${broken.first} is not valid UTF-8`,
        { remedy: NAME_THE_ENCODING },
      );
    }
    const message =
      "no line ends in a JSON object, which is what --lines reads";
    if (isPlainJson(this.#firstReader)) {
      throw new UserError(message, { remedy: "the command without --lines" });
    }
    if (!this.#lineWithStrayObject) throw new UserError(message);
    throw new UserError(
      `${message}; in ${this.#lineWithStrayObject}, text comes after the object`,
      { remedy: "cutting that text off first, as with sed 's/[^}]*$//'" },
    );
  }
}

/** Whether the start of an input could be read without `--lines`. */
function isPlainJson({ sampler }: Reader): boolean {
  const { failure, size } = sampler.sampleAgain(false);
  return failure === undefined || failure.offset === size;
}
