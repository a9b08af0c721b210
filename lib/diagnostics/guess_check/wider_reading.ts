// The readings that would take in what a guessed one has left out.
import { LabelFinder } from "../../guess/labels.ts";
import {
  anyJsonReading,
  type GuessedReading,
  schemaOf,
} from "../../guess/reading.ts";
import type { KeyPath } from "../../json/events.ts";
import type { JsonIndex } from "../../json/json_index.ts";
import { type JsonView, membersOf } from "../../json/json_view.ts";
import { readAll } from "../../records/node_reader.ts";
import { branchOf, pathOfMembers, rootAt } from "../../records/root.ts";
import { TreeNode } from "../../tree/node.ts";
import { formatKeyPath } from "../../tree/path.ts";
import { endsInSoughtKey, type Sought } from "./sought.ts";

/** Takes in anything at all. */
export function asAnyJson(
  { request: { roots, name }, pattern }: Sought,
): GuessedReading {
  const searchesValues = pattern !== undefined;
  return { ...anyJsonReading(roots, name), searchesValues };
}

/** Adds the members of the list, or else the map, at a path to the records. */
export function withRoot(
  reading: GuessedReading,
  path: KeyPath,
  isList: boolean,
): GuessedReading {
  return { ...reading, roots: [...reading.roots, pathOfMembers(path, isList)] };
}

/** Adds a root that would have the find at a path tested, if there is one. */
export function withRootFor(
  path: KeyPath,
  sought: Sought,
): GuessedReading | undefined {
  const { reading, pattern, text } = sought;
  const { recordRule: { holdsLeaves }, namePaths } = schemaOf(reading);
  const isScalar = text !== undefined && !endsInSoughtKey(path, sought);
  const branch = branchOf(rootAt(reading.roots), path);

  // A scalar belongs to the first element of a list on the way to it, or else
  // to an entry of the branch. A key or an object is a record itself.
  const scalarDepth = path.indexOf(undefined) + 1 || branch.length + 1;
  const depth = isScalar ? scalarDepth : path.length;
  if (depth <= branch.length || depth > path.length) return undefined;
  const inRecord = path.slice(depth);
  const isElement = path[depth - 1] === undefined;
  const isBareScalar = isScalar && isElement && inRecord.length === 0;
  if (isBareScalar && !holdsLeaves) return undefined;

  const isUnderName = isElement && namePaths.includes(formatKeyPath(inRecord));
  const isName = isScalar ? isBareScalar || isUnderName : text !== undefined;
  return {
    ...withRoot(reading, path.slice(0, depth - 1), isElement),
    searchesValues: reading.searchesValues ||
      (pattern !== undefined && !isName),
    anyLevel: reading.anyLevel || !holdsLeaves,
  };
}

/** Adds the members of a list or a map, at a path in a node, to its children. */
export function withChildren(
  reading: GuessedReading,
  path: KeyPath,
  json: JsonIndex,
  holder: number,
): GuessedReading {
  const isList = json.kind(holder) === "list";
  const chains = reading.children?.filter(Boolean) ?? [];
  const label = isList &&
    new LabelFinder(json, undefined).labelOf(membersOf(json, holder));
  const names = new Set(schemaOf(reading).namePaths);
  if (label) names.add(label.path);
  return {
    ...reading,
    children: [...chains, pathOfMembers(path, isList)],
    name: [...names].join(","),
  };
}

/** Whether every object in a value has the shape that a node needs. */
export function fitsAsNodes(
  json: JsonView,
  value: number,
  reading: GuessedReading,
): boolean {
  let isFit = true;
  const context = {
    json,
    schema: schemaOf(reading),
    onMismatch: () => isFit = false,
  };
  function check(at: number): void {
    if (json.kind(at) === "object") {
      readAll(TreeNode.readRecord(context, at, "list"));
    }
    for (const member of membersOf(json, at)) check(member);
  }
  check(value);
  return isFit;
}
