import { type JsonView, membersOf, NONE } from "../json/json_view.ts";
import type { Trail } from "./trail.ts";

/**
 * The values in an item that are items too, or are lists that are there to hold
 * items. An outline leaves them out of that item's rows. Under
 * `--each='**.items'`, that is each `items` of `{"items": [], "a": {"items": […]}}`.
 */
export function innerItemsOf(item: number, trail: Trail): Set<number> {
  const { json } = trail;
  const found = new Set<number>();

  function search(value: number, here: Trail): void {
    const isList = json.kind(value) === "list";
    for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
      const inner = isList ? here : here.intoMember(value, at);
      if (inner === undefined) continue;
      const isItem = inner.takesOnlyObjects
        ? holdsOnlyObjects(json, at)
        : inner.ending !== undefined;
      if (isItem) found.add(at);
      else search(at, inner);
    }
  }

  if (trail.goesDeeper) search(item, trail);
  return found;
}

/** Whether a value is an object, or a list that has objects and nothing else. */
function holdsOnlyObjects(json: JsonView, at: number): boolean {
  if (json.kind(at) !== "list") return json.kind(at) === "object";
  const elements = membersOf(json, at);
  return elements.length > 0 &&
    elements.every((each) => holdsOnlyObjects(json, each));
}
