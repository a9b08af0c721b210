import { formOf } from "../json/events.ts";
import { isContainer, type Kind, NONE } from "../json/json_view.ts";
import type { ChildList } from "./child_list.ts";
import type { PathMatcher } from "./path_matcher.ts";
import type { ChildRule, NameRule, Rule, TreeContext } from "./schema.ts";

/** Where the name and the children of one value are. */
export interface Outline {
  nameAt: number;
  /** The rank of the path that gave the name. The lowest wins. */
  nameRank: number;
  /** In document order. */
  childLists: ChildList[];
}

/** Added to the rank of a name with no text, so that a later path can win. */
const LAST_RESORT = 1 << 16;
const NO_RANK = 2 * LAST_RESORT;

/** Follows all the paths of the schema in one pass over a value's keys. */
export function outlineOf(
  context: TreeContext,
  at: number,
  kind: Kind,
): Outline {
  const outline: Outline = { nameAt: NONE, nameRank: NO_RANK, childLists: [] };
  if (!isContainer(kind)) return outline;
  const matcher = context.schema.matcher.forValue(context.json, at);
  scan(context, at, matcher, outline, false);
  // The path `*` ends at the value itself: its members are its children.
  if (matcher.targets.length > 0) {
    const rule = matcher.targets[0] as ChildRule;
    outline.childLists = [{ at, form: formOf(kind, rule), rule }];
  }
  return outline;
}

/** Adds to an outline what the matcher finds in a value. */
function scan(
  context: TreeContext,
  parent: number,
  matcher: PathMatcher<Rule>,
  outline: Outline,
  isInChildList: boolean,
): void {
  const { json } = context;
  const isObject = json.kind(parent) === "object";
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    const inner = isObject
      ? matcher.intoMember(json, parent, at)
      : matcher.into(undefined);
    if (inner === undefined) continue;
    let isTaken = isInChildList;
    for (const rule of inner.targets) {
      if (rule.role === "name") {
        offerName(context, at, rule, outline);
      } else if (!isTaken) {
        const list = { at, form: formOf(json.kind(at), rule), rule };
        // A first push reserves spare room: a sixth more for a huge record.
        if (outline.childLists.length === 0) outline.childLists = [list];
        else outline.childLists.push(list);
        isTaken = true;
      }
    }
    if (inner.goesDeeper) scan(context, at, inner, outline, isTaken);
  }
}

function offerName(
  { json, schema }: TreeContext,
  at: number,
  { rank, hasFallback }: NameRule,
  outline: Outline,
): void {
  if (hasFallback || schema.takesAllMembers) {
    const kind = json.kind(at);
    // Under `*`, `"name": {…}` is a child, and not a name of the wrong type.
    if (isContainer(kind) && schema.takesAllMembers) return;
    if (hasFallback && (isContainer(kind) || kind === "null")) {
      rank += LAST_RESORT;
    }
  }
  if (rank >= outline.nameRank) return;
  outline.nameAt = at;
  outline.nameRank = rank;
}
