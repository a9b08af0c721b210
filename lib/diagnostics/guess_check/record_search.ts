import { anyJsonReading, flagsOf } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import { findIn, mayHold, searchForText } from "../../match/search.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath } from "../../tree/path.ts";
import { adviseOmit, type Sought } from "./sought.ts";

/** Finds what a filter seeks in the nodes that it took for no match. */
export class RecordSearch {
  readonly #sought: Sought;

  constructor(sought: Sought) {
    this.#sought = sought;
  }

  findIn(record: TreeNode, kept: TreeNode | undefined): Warning | undefined {
    const { pattern, reading } = this.#sought;
    const skipsValues = pattern && !reading.searchesValues;
    if (!skipsValues && reading.anyLevel) return undefined;
    return this.#findBelow(record, kept, record.context.source!.path);
  }

  /** The first key with the pattern on the way to the records, or in them. */
  findKey({ json, events }: Batch): Warning | undefined {
    const { text } = this.#sought;
    if (text === undefined) return undefined;
    const search = searchForText(text, "keys");
    for (const event of events) {
      if (event.type === "open") {
        const key = event.path.at(-1);
        if (key && text.test(key)) return this.#tellOfKey(event.path);
      }
      for (const at of event.type === "records" ? event.positions : []) {
        const path = findIn(json, at, search);
        if (path) return this.#tellOfKey(path);
      }
    }
    return undefined;
  }

  /** No match is what went, or under `-v` what stayed. */
  #findBelow(
    node: TreeNode,
    kept: TreeNode | undefined,
    list: KeyPath | string,
  ): Warning | undefined {
    const { clue, request: { invert } } = this.#sought;
    const isAllMatches = invert ? !kept : kept && !kept.isEdited;
    if (isAllMatches || !mayHold(node.context.json, node.at, clue)) {
      return undefined;
    }
    const isNoMatch = !node.isDocument && (invert || !kept);
    let finding = isNoMatch ? this.#findInNode(node, list) : undefined;
    if (node.kind !== "parent") return finding;

    const keptChildren = new Map<number, TreeNode>();
    kept?.forEachChild((child) => keptChildren.set(child.at, child));
    node.forEachChild((child, { rule }) => {
      finding ??= this.#findBelow(child, keptChildren.get(child.at), rule.path);
    });
    return finding;
  }

  #findInNode(node: TreeNode, list: KeyPath | string): Warning | undefined {
    const { test, wideTest, reading, request } = this.#sought;
    const namedKey = request.invert ? this.#findNamedKey(node) : undefined;
    if (namedKey) return adviseOmit(namedKey);
    if (node.kind === "null" || !wideTest(node)) return undefined;
    if (!test(node)) return this.#tellOfValue(node);
    if (node.someBelow((each) => each.kind === "leaf" && test(each))) {
      return undefined;
    }
    const name = node.name === undefined ? "" : ` "${node.name}"`;
    const path = typeof list === "string" ? list : formatKeyPath(list);
    const place = path === "." ? "" : ` in ${path}`;
    return {
      message: `the parent${name}${place} matches, but no leaf of it does`,
      flags: flagsOf({ ...reading, anyLevel: true }),
    };
  }

  /** The path of a node's own key that is the pattern, and no more than it. */
  #findNamedKey(
    { context: { json }, at, childLists }: TreeNode,
  ): KeyPath | undefined {
    const { text } = this.#sought;
    if (text === undefined || childLists[0]?.at === at) return undefined;
    const test = (key: string) => {
      const [start, end] = text.test(key) && text.locate(key) || [];
      return start === 0 && end === key.length;
    };
    const search = searchForText({ ...text, test }, "keys");
    return findIn(json, at, search, childLists);
  }

  #tellOfValue({ context: { json }, at, kind, childLists }: TreeNode): Warning {
    const { pattern, reading } = this.#sought;
    const search = searchForText(pattern!, "scalars");
    // A scalar in a map is itself the value.
    const keys = findIn(json, at, search, childLists) ?? [json.key(at)];
    const path = formatFieldPath(keys);
    const anyLevel = reading.anyLevel || kind === "parent";
    return {
      message: `${path} has the pattern, but only names were searched`,
      flags: flagsOf({ ...reading, searchesValues: true, anyLevel }),
    };
  }

  #tellOfKey(path: KeyPath): Warning {
    const { roots, invert } = this.#sought.request;
    if (invert) return adviseOmit(path);
    const key = formatFieldPath(path);
    return {
      message: `nothing matches, but the key ${key} has the pattern`,
      flags: flagsOf(anyJsonReading(roots)),
    };
  }
}
