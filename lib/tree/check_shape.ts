import {
  isContainer,
  type JsonView,
  type Kind,
  membersOf,
  NONE,
  stepsTo,
} from "../json/json_view.ts";
import type { Advice } from "../user_error.ts";
import type { ChildList } from "./child_list.ts";
import { isSimpleObject, layoutOf, type NodeLayout } from "./layout.ts";
import { EACH, formatPath } from "./path.ts";
import type { TreeContext } from "./schema.ts";

/**
 * Checks that a value can be a node in its list, and that its name and its
 * lists of children have the right types. Each problem goes to
 * `context.onWrongShape`. The children themselves are checked when they are
 * read.
 */
export function checkShape(
  context: TreeContext,
  at: number,
  kind: Kind,
  { form, rule }: ChildList,
  { nameAt, childLists }: NodeLayout,
): void {
  const canBeNode = kind === "object" || kind === "null" || form === "map" ||
    rule.takesAnything || (rule.holdsLeaves && kind !== "list");
  if (!canBeNode) {
    const wanted = rule.holdsLeaves ? "an object or a scalar" : "an object";
    expect(wanted, context, at);
  }
  const checksName = nameAt !== NONE && form !== "map" &&
    !context.allowsAnyName;
  if (checksName && isContainer(context.json.kind(nameAt))) {
    expect("a string", context, nameAt, adviseName(context, at, nameAt));
  }
  for (const list of childLists) checkList(context, list);
}

/** Checks all the nodes in some lists and below them, without making any. */
export function checkChildren(
  context: TreeContext,
  lists: readonly ChildList[],
): void {
  const { json } = context;
  for (const list of lists) {
    if (list.form === "single") {
      checkTree(context, list.at, list);
      continue;
    }
    for (
      let at = json.first(list.at);
      at !== NONE;
      at = json.next(list.at, at)
    ) {
      checkTree(context, at, list);
    }
  }
}

function checkTree(context: TreeContext, at: number, list: ChildList): void {
  if (isSimpleObject(context, at)) return;
  const kind = context.json.kind(at);
  const layout = layoutOf(context, at, kind);
  checkShape(context, at, kind, list, layout);
  checkChildren(context, layout.childLists);
}

/**
 * For `"name": {"first": "Ann"}`, advises `--name=name.first,name`. The present
 * paths stay as fallbacks, since other nodes may have a plain name.
 */
function adviseName(
  { json, schema, onWrongShape }: TreeContext,
  node: number,
  name: number,
): Advice | undefined {
  if (onWrongShape === undefined) return undefined;
  const members = membersOf(json, name);
  const text = members.find((at) => json.kind(at) === "string") ??
    members.find((at) => json.kind(at) === "number");
  if (text === undefined) return undefined;
  const steps = stepsTo(json, node, text)
    .map((step) => typeof step === "string" ? step : EACH);
  const paths = [formatPath(steps), ...schema.namePaths];
  return { flags: [`--name=${paths.join(",")}`] };
}

function checkList(context: TreeContext, { at, form, rule }: ChildList): void {
  if (form === "none" && !standsForNoChildren(context.json, at)) {
    expect(rule.takesEntries ? "a map" : "a list", context, at);
  } else if (form === "single" && isMapOfObjects(context, at)) {
    context.onWrongShape?.(
      at,
      "expected a list or one named object, found a map",
      {
        remedy:
          `writing ${rule.path}.* in --children, to read the map's entries`,
      },
    );
  }
}

/** Forum APIs and XML converters write `""` or `false` for an empty list. */
export function standsForNoChildren(json: JsonView, at: number): boolean {
  const kind = json.kind(at);
  return kind === "null" || (kind === "string" && json.text(at) === "") ||
    (kind === "boolean" && json.text(at) === "false");
}

/** As in `{"a": {…}, "b": {…}}`, where no key is a name or holds children. */
function isMapOfObjects({ json, schema }: TreeContext, at: number): boolean {
  const members = membersOf(json, at);
  return members.length > 0 &&
    members.every((member) =>
      json.kind(member) === "object" && !schema.matcher.into(json.key(member))
    );
}

function expect(
  wanted: string,
  { json, onWrongShape }: TreeContext,
  at: number,
  advice?: Advice,
): void {
  if (isJsonInString(json, at)) {
    const remedy = "decoding it first, as with jq's fromjson";
    onWrongShape?.(at, `expected ${wanted}, found JSON inside a string`, {
      remedy,
    });
    return;
  }
  const found = json.kind(at) === "object" ? "an object" : `a ${json.kind(at)}`;
  onWrongShape?.(at, `expected ${wanted}, found ${found}`, advice);
}

export function isJsonInString(json: JsonView, at: number): boolean {
  return json.kind(at) === "string" && /^\s*[[{]/.test(json.text(at));
}
