// Finds the pattern of `--filter` in the text of a log that `--lines` passes
// over. With `--filter=worker`, that is either of these lines:
//
//   worker stopped
//   [worker] {"msg": "job taken"}
//
// The first is skipped. In the second, only the object is searched, and not the
// *prefix* before it.
import type { Items } from "../each/items.ts";
import { isMatch } from "../filter.ts";
import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { JsonIndex } from "../json/json_index.ts";
import { decodeText } from "../json/strings.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import type { TextPattern } from "../match/pattern.ts";
import type { Batch } from "../records/read_records.ts";
import { isLineBreak } from "../text/ascii.ts";
import type { TreeNode } from "../tree/node.ts";

const COLOR_CODE = /\p{Cc}\[[\d;]*[mK]/gu;

export class UnsearchedText {
  /** The warning about the first such line. */
  warning?: Warning;
  readonly #pattern: TextPattern;
  readonly #items?: Items;
  /** Whether a line's records meet the conditions, but do not have the pattern. */
  readonly #lacksOnlyPattern: (records: TreeNode[]) => boolean;

  constructor(
    pattern: TextPattern,
    criteria: Criteria,
    { selection: { anyLevel }, items }: Intent,
  ) {
    const test = createNodeTest(criteria);
    const meetsConditions = createNodeTest({ conditions: criteria.conditions });
    this.#pattern = pattern;
    this.#items = items;
    const matches = (node: TreeNode) => isMatch(node, { test, anyLevel });
    this.#lacksOnlyPattern = (records) =>
      records.some((record) => record.some(meetsConditions)) &&
      !records.some((record) => record.some(matches));
  }

  inspectBatch(batch: Batch): void {
    for (const event of batch.events) {
      if (this.warning) return;
      if (event.type === "skipped line") {
        if (!this.#hasPattern(batch.json, event.start, event.end)) continue;
        this.#warn(batch, event.start, "but it was skipped");
      } else if (event.type === "records" && event.path.length === 0) {
        if (event.form !== "single") continue;
        this.#inspectPrefixes(batch, event.positions, (at) => [event.read(at)]);
      } else if (event.type === "values" && this.#items) {
        const { json } = batch;
        this.#inspectPrefixes(
          batch,
          event.positions,
          (at) => this.#items!.allIn(json, [at]),
        );
      }
    }
  }

  /** @param read Gives the records, or the items, of a line's object. */
  #inspectPrefixes(
    batch: Batch,
    positions: number[],
    read: (at: number) => TreeNode[],
  ): void {
    const { json } = batch;
    let previousEnd = 0;
    for (const at of positions) {
      const end = json.start(at);
      let start = end;
      while (start > previousEnd && !isLineBreak(json.bytes[start - 1])) {
        start--;
      }
      previousEnd = json.end(at);
      if (
        this.#hasPattern(json, start, end) && this.#lacksOnlyPattern(read(at))
      ) {
        return this.#warn(
          batch,
          start,
          "but before its object, which is all that is searched",
        );
      }
    }
  }

  #hasPattern({ bytes }: JsonIndex, start: number, end: number): boolean {
    if (start === end) return false;
    const text = decodeText(bytes, start, end).replace(COLOR_CODE, "");
    return this.#pattern.test(text.trim());
  }

  #warn({ reader }: Batch, offset: number, remark: string): void {
    this.warning = {
      message: `${reader.describeLineAt(offset)} has the pattern, ${remark}`,
      remedy: "grep, to search whole lines",
    };
  }
}
