import { formOf } from "../json/events.ts";
import { isContainer, type Kind, NONE } from "../json/json_view.ts";
import type { ChildList } from "./child_list.ts";
import type { PathMatcher } from "./path_matcher.ts";
import type { ChildRule, NameRule, Rule, TreeContext } from "./schema.ts";

/** Where the name and the children of one value are. */
export interface NodeLayout {
  nameAt: number;
  /** The rank of the path that gave the name. The lowest wins. */
  nameRank: number;
  /** In document order. */
  childLists: ChildList[];
}

/**
 * Added to the rank of a name that is null, a list or an object. Under
 * `--name=name,title`, `{"name": null, "title": "Dunes"}` is then named Dunes.
 */
const LAST_RESORT = 1 << 16;
const NO_RANK = 2 * LAST_RESORT;

/**
 * Whether a value is an object that has no children and cannot have a wrong shape,
 * so that its layout is needed only for its name. Most nodes are: one of scalars
 * such as `{"name": "Oryx", "legs": 4}`, and nearly any under `--children=`.
 */
export function isSimpleObject(context: TreeContext, object: number): boolean {
  const { json, schema } = context;
  if (schema.isFlat) {
    return json.kind(object) === "object" && !mayHaveWrongName(context, object);
  }
  if (!json.isFlatObject(object) || schema.takesAllMembers) return false;
  for (let at = json.first(object); at !== NONE; at = json.next(object, at)) {
    if (schema.childMatcher.intoMember(json, object, at)) return false;
  }
  return true;
}

/** Whether a list or an object stands where a name is needed. */
function mayHaveWrongName(
  { json, schema, onWrongShape, allowsAnyName }: TreeContext,
  object: number,
): boolean {
  if (!onWrongShape || allowsAnyName) return false;
  for (let at = object; (at = json.nextContainer(object, at)) !== NONE;) {
    if (schema.matcher.intoMember(json, object, at)) return true;
  }
  return false;
}

/** Follows all the paths of the schema in one pass over a value's keys. */
export function layoutOf(
  context: TreeContext,
  at: number,
  kind: Kind,
): NodeLayout {
  const layout: NodeLayout = {
    nameAt: NONE,
    nameRank: NO_RANK,
    childLists: [],
  };
  if (!isContainer(kind)) return layout;
  const matcher = context.schema.matcher.forValue(context.json, at);
  scan(context, at, matcher, layout, false);
  // The path `*` ends at the value itself: its members are its children.
  if (matcher.targets.length > 0) {
    const rule = matcher.targets[0] as ChildRule;
    layout.childLists = [{ at, form: formOf(kind, rule), rule }];
  }
  return layout;
}

/** Adds to a layout what the matcher finds in a value. */
function scan(
  context: TreeContext,
  parent: number,
  matcher: PathMatcher<Rule>,
  layout: NodeLayout,
  isInChildList: boolean,
): void {
  const { json } = context;
  const isObject = json.kind(parent) === "object";
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    const inner = isObject
      ? matcher.intoMember(json, parent, at)
      : matcher.into(undefined);
    if (inner === undefined) continue;
    // A value holds children under one path at most, and not inside another
    // list of children. It may still be, or hold, the name.
    let isTaken = isInChildList;
    for (const rule of inner.targets) {
      if (rule.role === "name") {
        offerName(context, at, rule, layout);
      } else if (!isTaken) {
        const list = { at, form: formOf(json.kind(at), rule), rule };
        // Pushing onto an empty array reserves spare room, which would cost a
        // huge record a sixth more memory.
        if (layout.childLists.length === 0) layout.childLists = [list];
        else layout.childLists.push(list);
        isTaken = true;
      }
    }
    if (inner.goesDeeper) scan(context, at, inner, layout, isTaken);
  }
}

/**
 * Makes a value the node's name, unless a path of better rank has given one.
 */
function offerName(
  { json, schema }: TreeContext,
  at: number,
  { rank, hasFallback }: NameRule,
  layout: NodeLayout,
): void {
  if (hasFallback || schema.takesAllMembers) {
    const kind = json.kind(at);
    // Under `*`, `"name": {…}` is a child, and not a name of the wrong type.
    if (isContainer(kind) && schema.takesAllMembers) return;
    if (hasFallback && (isContainer(kind) || kind === "null")) {
      rank += LAST_RESORT;
    }
  }
  if (rank >= layout.nameRank) return;
  layout.nameAt = at;
  layout.nameRank = rank;
}
