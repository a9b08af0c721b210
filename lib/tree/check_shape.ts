import {
  isContainer,
  type JsonView,
  type Kind,
  membersOf,
} from "../json/json_view.ts";
import type { Holder, Outline, TreeContext } from "./outline.ts";

/** A value that cannot be what the tree takes it for. */
export interface Mismatch {
  at: number;
  message: string;
}

/** What keeps a value from being a node in its holder, its children aside. */
export function mismatchOf(
  context: TreeContext,
  at: number,
  kind: Kind,
  { form, rule }: Omit<Holder, "at">,
  { nameAt, childLists }: Outline,
): Mismatch | undefined {
  const { json } = context;
  const fits = kind === "object" || kind === "null" || form === "map" ||
    rule.takesAnything || (rule.holdsLeaves && kind !== "list");
  if (!fits) {
    const wanted = rule.holdsLeaves ? "an object or a scalar" : "an object";
    return expected(wanted, json, at);
  }
  if (nameAt >= 0 && form !== "map" && isContainer(json.kind(nameAt))) {
    return expected("a string", json, nameAt);
  }
  for (let index = 0; index < childLists.length; index++) {
    const mismatch = holderMismatch(context, childLists[index]);
    if (mismatch) return mismatch;
  }
  return undefined;
}

function holderMismatch(
  context: TreeContext,
  { at, form, rule }: Holder,
): Mismatch | undefined {
  if (form === "none" && !standsForNoChildren(context.json, at)) {
    return expected(rule.takesEntries ? "a map" : "a list", context.json, at);
  }
  if (form !== "single" || !isMapOfObjects(context, at)) return undefined;
  const message = "expected a list or one named object, found a map; " +
    `write ${rule.path}.* in --children to take its entries`;
  return { at, message };
}

/** Forum APIs and XML converters write `""` or `false` for an empty list. */
function standsForNoChildren(json: JsonView, at: number): boolean {
  const kind = json.kind(at);
  return kind === "null" || (kind === "string" && json.text(at) === "") ||
    (kind === "boolean" && json.text(at) === "false");
}

function isMapOfObjects({ json, tree }: TreeContext, at: number): boolean {
  const members = membersOf(json, at);
  return members.length > 0 &&
    members.every((member) =>
      json.kind(member) === "object" && !tree.route.into(json.key(member))
    );
}

function expected(wanted: string, json: JsonView, at: number): Mismatch {
  return { at, message: `expected ${wanted}, found ${describe(json, at)}` };
}

function describe(json: JsonView, at: number): string {
  if (isJsonInString(json, at)) {
    return "JSON inside a string; decode it first, as with jq's fromjson";
  }
  const kind = json.kind(at);
  return kind === "object" ? "an object" : `a ${kind}`;
}

export function isJsonInString(json: JsonView, at: number): boolean {
  return json.kind(at) === "string" && /^\s*[[{]/.test(json.text(at));
}
