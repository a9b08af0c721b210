// An envelope is a lone object around one list of records, which needs no
// `--root`: `{"page": 1, "data": […]}`.
import type { DocumentEvent, WrapperEvent } from "../json/events.ts";
import type { JsonIndex } from "../json/json_index.ts";
import {
  isListOfObjects,
  type JsonView,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import { isSimpleObject, layoutOf } from "../tree/layout.ts";
import type { TreeContext } from "../tree/schema.ts";

/** The positions of an envelope and of its list. */
export interface Envelope {
  at: number;
  list: number;
}

/** The keys of what an API says about its data, as opposed to the data. */
const METADATA_KEY = /^_?(?:meta(?:data)?|links|pag(?:e|ing|ination)\w*)$/i;

/** Whether a value has one of the schema's paths to children, even as null. */
export function isTree(context: TreeContext, at: number): boolean {
  return !isSimpleObject(context, at) &&
    layoutOf(context, at, context.json.kind(at)).childLists.length > 0;
}

export function isListOfTrees(context: TreeContext, at: number): boolean {
  return context.json.kind(at) === "list" &&
    someMember(context.json, at, (element) => isTree(context, element));
}

/** Whether a value is an object with neither a name nor children. */
export function mayBeEnvelope(context: TreeContext, at: number): boolean {
  if (context.json.kind(at) !== "object") return false;
  const { nameAt, childLists } = layoutOf(context, at, "object");
  return nameAt === NONE && childLists.length === 0;
}

/** The position of an object's one list of records, if it has just one. */
export function envelopeList(json: JsonView, at: number): number | undefined {
  const members = membersOf(json, at);
  const full = members.filter((member) => isListOfObjects(json, member));
  if (full.length > 0) return full.length === 1 ? full[0] : undefined;

  // With no list of objects, an empty list is the records only if nothing else
  // could be the data. It is in `{"total": 0, "data": []}`, but it is not in
  // `{"data": {…}, "errors": []}`.
  const candidates = members.filter((member) =>
    json.kind(member) === "list" ||
    (json.first(member) !== NONE && !METADATA_KEY.test(json.key(member)))
  );
  const [only] = candidates;
  return candidates.length === 1 && json.first(only) === NONE
    ? only
    : undefined;
}

/** An envelope that was read whole, as the events that streaming would give. */
export function unwrap(json: JsonIndex, envelope: Envelope): DocumentEvent[] {
  const members = membersOf(json, envelope.at).flatMap(
    (at): DocumentEvent[] => {
      const path = [json.key(at)];
      if (at !== envelope.list) {
        return [{ type: "values", path, positions: [at] }];
      }
      return [
        { type: "open", path, kind: "list" },
        { type: "records", form: "list", path, positions: membersOf(json, at) },
        { type: "close", path, kind: "list", end: json.end(at) },
      ];
    },
  );
  return [
    { type: "open", path: [], kind: "object" },
    ...members,
    { type: "close", path: [], kind: "object", end: json.end(envelope.at) },
  ];
}

/**
 * Whether a later piece of a large object shows that it was no envelope after
 * all. That is so if it has children of its own, as in
 * `{"data": […], "people": […]}`, or a second list of trees. Deeper keys, as in
 * `"totals": {"people": 3}`, do not count.
 */
export function refutesEnvelope(
  context: TreeContext,
  event: WrapperEvent,
): boolean {
  if (event.type !== "values" && event.type !== "open") return false;
  const { path } = event;
  const isInList = path.length > 1 && path[1] === undefined;
  const isKeyOfNode = path.length === 1 || (isInList && path.length === 3);
  if (isKeyOfNode && context.schema.isChildKey(path.at(-1))) return true;
  if (event.type === "open") return false;
  if (path.length === 1) return isListOfTrees(context, event.positions[0]);
  return isInList && path.length === 2 &&
    event.positions.some((at) => isTree(context, at));
}
