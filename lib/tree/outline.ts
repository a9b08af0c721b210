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
  childLists: readonly ChildList[];
}

const NO_LISTS: readonly ChildList[] = [];
/** Added to the rank of a name with no text, so that a later path can win. */
const LAST_RESORT = 1 << 16;

/** Follows all the paths of the schema in one pass over a value's keys. */
export function outlineOf(
  context: TreeContext,
  at: number,
  kind: Kind,
): Outline {
  if (!isContainer(kind)) return emptyOutline();
  let { matcher } = context.schema;
  let outline = scan(context, at, matcher, emptyOutline(), false);
  // Looking for a key such as "a.b" first would make `*` a quarter slower.
  if (outline.childLists.some(isUnderWholeKey)) {
    matcher = matcher.forValue(context.json, at);
    outline = scan(context, at, matcher, emptyOutline(), false);
  }
  // The path `*` ends at the value itself: its members are its children.
  if (matcher.targets.length > 0) {
    const rule = matcher.targets[0] as ChildRule;
    outline.childLists = [{ at, form: formOf(kind, rule), rule }];
  }
  return outline;
}

function emptyOutline(): Outline {
  return { nameAt: NONE, nameRank: 2 * LAST_RESORT, childLists: NO_LISTS };
}

function isUnderWholeKey({ rule }: ChildList): boolean {
  return rule.isWholeKey;
}

/** Adds to an outline what the matcher finds in a value, and returns it. */
function scan(
  context: TreeContext,
  parent: number,
  matcher: PathMatcher<Rule>,
  outline: Outline,
  isInChildList: boolean,
): Outline {
  const { json } = context;
  const isObject = json.kind(parent) === "object";
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    const inner = isObject
      ? matcher.intoMember(json, at)
      : matcher.into(undefined);
    if (inner === undefined) continue;
    let isTaken = isInChildList;
    for (let index = 0; index < inner.targets.length; index++) {
      const rule = inner.targets[index];
      if (rule.role === "name") {
        offerName(context, at, rule, outline);
      } else if (!isTaken) {
        addList(outline, { at, form: formOf(json.kind(at), rule), rule });
        isTaken = true;
      }
    }
    if (inner.goesDeeper) scan(context, at, inner, outline, isTaken);
  }
  return outline;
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

/** Leaves share one empty array, which saves 8% of a filter's time. */
function addList(outline: Outline, list: ChildList): void {
  if (outline.childLists === NO_LISTS) outline.childLists = [list];
  else (outline.childLists as ChildList[]).push(list);
}
