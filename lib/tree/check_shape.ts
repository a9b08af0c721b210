import {
  isContainer,
  type Kind,
  membersOf,
  type Values,
} from "../json/json_view.ts";
import type { Holder, Outline, Scope } from "./outline.ts";

/** A value that cannot be what the tree takes it for. */
export interface Mismatch {
  at: number;
  message: string;
}

/** What keeps a value from being a node in its holder, its children aside. */
export function mismatchOf(
  scope: Scope,
  at: number,
  kind: Kind,
  { form, rule }: Omit<Holder, "at">,
  { nameAt, holders }: Outline,
): Mismatch | undefined {
  const { json } = scope;
  const fits = kind === "object" || kind === "null" || form === "map" ||
    rule.takesAnything || (rule.holdsLeaves && kind !== "list");
  if (!fits) {
    const wanted = rule.holdsLeaves ? "an object or a scalar" : "an object";
    return expected(wanted, json, at);
  }
  if (nameAt >= 0 && form !== "map" && isContainer(json.kind(nameAt))) {
    return expected("a string", json, nameAt);
  }
  for (let index = 0; index < holders.length; index++) {
    const mismatch = holderMismatch(scope, holders[index]);
    if (mismatch) return mismatch;
  }
  return undefined;
}

function holderMismatch(
  scope: Scope,
  { at, form, rule }: Holder,
): Mismatch | undefined {
  if (form === "none" && !standsForNoChildren(scope.json, at)) {
    return expected(rule.takesEntries ? "a map" : "a list", scope.json, at);
  }
  if (form !== "single" || !isMapOfObjects(scope, at)) return undefined;
  const message = "expected a list or one named object, found a map; " +
    `write ${rule.path}.* in --children to take its entries`;
  return { at, message };
}

/** Forum APIs and XML converters write `""` or `false` for an empty list. */
function standsForNoChildren(json: Values, at: number): boolean {
  const kind = json.kind(at);
  return kind === "null" || (kind === "string" && json.text(at) === "") ||
    (kind === "boolean" && json.text(at) === "false");
}

function isMapOfObjects({ json, tree }: Scope, at: number): boolean {
  const members = membersOf(json, at);
  return members.length > 0 &&
    members.every((member) =>
      json.kind(member) === "object" && !tree.route.into(json.key(member))
    );
}

function expected(wanted: string, json: Values, at: number): Mismatch {
  return { at, message: `expected ${wanted}, found ${describe(json, at)}` };
}

function describe(json: Values, at: number): string {
  if (isJsonInString(json, at)) {
    return "JSON inside a string; decode it first, as with jq's fromjson";
  }
  const kind = json.kind(at);
  return kind === "object" ? "an object" : `a ${kind}`;
}

export function isJsonInString(json: Values, at: number): boolean {
  return json.kind(at) === "string" && /^\s*[[{]/.test(json.text(at));
}
