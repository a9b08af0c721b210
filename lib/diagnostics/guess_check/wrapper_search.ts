import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import {
  findIn,
  type Search,
  searchForNodes,
  searchForText,
} from "../../match/search.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath } from "../../tree/path.ts";
import { adviseOmit, endsInSoughtKey, type Sought } from "./sought.ts";
import { asAnyJson, fitsAsNodes, withRootFor } from "./wider_reading.ts";

/** Finds what a filter seeks outside the records. */
export class WrapperSearch {
  readonly #sought: Sought;
  readonly #search: Search;

  constructor(sought: Sought) {
    const { text, wideTest, clue, request } = sought;
    const isMatchingObject = (node: TreeNode) =>
      node.context.json.kind(node.at) === "object" && wideTest(node);
    this.#sought = sought;
    this.#search = text
      ? searchForText(text, "both")
      : searchForNodes(isMatchingObject, clue, request.name);
  }

  findIn({ json, events }: Batch): Warning | undefined {
    const { request, reading } = this.#sought;
    if (request.roots.length > 0) return undefined;
    for (const event of events) {
      if (event.type !== "values") continue;
      for (const at of event.positions) {
        const below = this.#search.isSought(json, at, event.path.at(-1))
          ? []
          : findIn(json, at, this.#search);
        if (below === undefined) continue;
        const path = [...event.path, ...below];
        const wider = fitsAsNodes(json, at, reading) &&
          withRootFor(path, this.#sought);
        return this.#tell(path, wider || asAnyJson(this.#sought));
      }
    }
    return undefined;
  }

  /** The document's own fields are never tested, so they are like a wrapper. */
  findInDocument(record: TreeNode): Warning | undefined {
    const { context: { json, schema, source }, at, childLists } = record;
    if (!record.isDocument || schema.takesAllMembers) return undefined;
    const below = findIn(json, at, this.#search, childLists);
    return below &&
      this.#tell([...source!.path, ...below], asAnyJson(this.#sought));
  }

  #tell(path: KeyPath, wider: GuessedReading): Warning {
    const { text, request } = this.#sought;
    if (request.invert && endsInSoughtKey(path, this.#sought)) {
      return adviseOmit(path);
    }
    const verb = text ? "has the pattern" : "matches";
    return {
      message: `${formatFieldPath(path)} ${verb}, but is outside the records`,
      flags: flagsOf(wider),
    };
  }
}
