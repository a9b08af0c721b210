import { flagsOf, type GuessedReading, schemaOf } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import { type JsonView, membersOf } from "../../json/json_view.ts";
import {
  findIn,
  type Search,
  searchForNodes,
  searchForText,
} from "../../match/search.ts";
import { readAll } from "../../records/node_reader.ts";
import type { Batch } from "../../records/read_records.ts";
import { branchOf, pathOfMembers, rootAt } from "../../records/root.ts";
import { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath } from "../../tree/path.ts";
import { adviseOmit, type Sought } from "./sought.ts";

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
    if (this.#sought.request.roots.length > 0) return undefined;
    for (const event of events) {
      if (event.type !== "values") continue;
      for (const at of event.positions) {
        const below = this.#search.isSought(json, at, event.path.at(-1))
          ? []
          : findIn(json, at, this.#search)?.path;
        if (below === undefined) continue;
        const path = [...event.path, ...below];
        const wider = this.#fits(json, at) && this.#withRootFor(path);
        return this.#tell(path, wider || this.#anyJson());
      }
    }
    return undefined;
  }

  /** The document's own fields are never tested, so they are like a wrapper. */
  findInDocument(record: TreeNode): Warning | undefined {
    const { context: { json, schema, source }, at, childLists } = record;
    if (!record.isDocument || schema.takesAllMembers) return undefined;
    const find = findIn(json, at, this.#search, childLists);
    return find && this.#tell([...source!.path, ...find.path], this.#anyJson());
  }

  #tell(path: KeyPath, wider: GuessedReading): Warning {
    const { text, request } = this.#sought;
    if (request.invert && this.#endsInSoughtKey(path)) return adviseOmit(path);
    const verb = text ? "has the pattern" : "matches";
    return {
      message: `${formatFieldPath(path)} ${verb}, but is outside the records`,
      flags: flagsOf(wider),
    };
  }

  /** The reading with one more root, if that can take in what is at a path. */
  #withRootFor(path: KeyPath): GuessedReading | undefined {
    const { reading, pattern, text } = this.#sought;
    const { recordRule, namePaths } = schemaOf(reading);
    const isScalar = text !== undefined && !this.#endsInSoughtKey(path);
    const branch = branchOf(rootAt(reading.roots), path);

    // A scalar belongs to the first element of a list on the way to it, or
    // else to an entry of the branch. A key or an object is a record itself.
    const scalarDepth = path.indexOf(undefined) + 1 || branch.length + 1;
    const depth = isScalar ? scalarDepth : path.length;
    if (depth <= branch.length || depth > path.length) return undefined;
    const inRecord = path.slice(depth);
    const isElement = path[depth - 1] === undefined;
    const isBareScalar = isScalar && isElement && inRecord.length === 0;
    if (isBareScalar && !recordRule.holdsLeaves) return undefined;

    const isName = isScalar
      ? isBareScalar ||
        (isElement && namePaths.includes(formatKeyPath(inRecord)))
      : text !== undefined;
    return {
      ...reading,
      roots: [
        ...reading.roots,
        pathOfMembers(path.slice(0, depth - 1), isElement),
      ],
      searchesValues: reading.searchesValues ||
        (pattern !== undefined && !isName),
      anyLevel: reading.anyLevel || !recordRule.holdsLeaves,
    };
  }

  #endsInSoughtKey(path: KeyPath): boolean {
    const key = path.at(-1);
    return key !== undefined && (this.#sought.text?.test(key) ?? false);
  }

  /** Whether every object in a value has the shape that a node needs. */
  #fits(json: JsonView, value: number): boolean {
    const schema = schemaOf(this.#sought.reading);
    let isFit = true;
    const context = { json, schema, onMismatch: () => isFit = false };
    function check(at: number): void {
      if (json.kind(at) === "object") {
        readAll(TreeNode.readRecord(context, at, "list"));
      }
      for (const member of membersOf(json, at)) check(member);
    }
    check(value);
    return isFit;
  }

  #anyJson(): GuessedReading {
    const { request: { roots, name }, pattern } = this.#sought;
    const searchesValues = pattern !== undefined;
    return { roots, children: ["*"], name, searchesValues, anyLevel: true };
  }
}
