import {
  isContainer,
  type JsonView,
  type Kind,
  NONE,
} from "../json/json_view.ts";
import type { Mismatch } from "./check_shape.ts";
import type { PathMatcher } from "./path_matcher.ts";
import type { ChildRule, NameRule, Rule, TreeSchema } from "./schema.ts";

/** Some JSON, read as a tree. */
export interface TreeContext {
  json: JsonView;
  tree: TreeSchema;
  /** Hears of each value that is no tree, as it is read. */
  reject?(mismatch: Mismatch): void;
  /** Hears of each edited copy that a parent holds on to. */
  noteCopy?(at: number): void;
}

/** How a holder has its nodes. A scalar, such as `null`, has none. */
export type Form = "list" | "map" | "single" | "none";

/** A value that holds nodes: a list, a map, or one object on its own. */
export interface Holder {
  at: number;
  form: Form;
  rule: ChildRule;
}

/** Where the name and the children of one value are. */
export interface Outline {
  nameAt: number;
  nameRank: number;
  /** In document order. */
  childLists: readonly Holder[];
}

const NO_HOLDERS: readonly Holder[] = [];
/** Added to the rank of a name that is no use, if another may be. */
const LAST_RESORT = 1 << 16;

export function outlineOf(
  context: TreeContext,
  at: number,
  kind: Kind,
): Outline {
  const { route, ownMembers } = context.tree;
  const outline = {
    nameAt: NONE,
    nameRank: 2 * LAST_RESORT,
    childLists: NO_HOLDERS,
  };
  if (!isContainer(kind)) return outline;

  scan(context, at, route, outline, false);
  if (ownMembers) {
    // A key "*" that holds a list outranks the step, as any whole key does.
    const starred = outline.childLists
      .filter(({ rule, form }) => rule.path === "*" && form === "list");
    outline.childLists = starred.length > 0
      ? starred
      : [{ at, form: formOf(kind, ownMembers), rule: ownMembers }];
  } else if (outline.childLists.length > 1) {
    outline.childLists = withoutOutranked(outline.childLists);
  }
  return outline;
}

function scan(
  context: TreeContext,
  parent: number,
  route: PathMatcher<Rule>,
  outline: Outline,
  isInHolder: boolean,
): void {
  const { json } = context;
  const isObject = json.kind(parent) === "object";
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    const next = route.into(isObject ? json.key(at) : undefined);
    if (next === undefined) continue;
    let isTaken = isInHolder;
    for (let index = 0; index < next.targets.length; index++) {
      const rule = next.targets[index];
      if (rule.role === "name") {
        offerName(context, at, rule, outline);
      } else if (!isTaken) {
        addHolder(outline, { at, form: formOf(json.kind(at), rule), rule });
        isTaken = true;
      }
    }
    if (next.leadsOn) scan(context, at, next, outline, isTaken);
  }
}

function offerName(
  { json, tree }: TreeContext,
  at: number,
  { rank, hasFallback }: NameRule,
  outline: Outline,
): void {
  if (hasFallback || tree.ownMembers) {
    const kind = json.kind(at);
    // Under `*` it is a child, and not a name of the wrong type.
    if (isContainer(kind) && tree.ownMembers) return;
    if (hasFallback && (isContainer(kind) || kind === "null")) {
      rank += LAST_RESORT;
    }
  }
  if (rank >= outline.nameRank) return;
  outline.nameAt = at;
  outline.nameRank = rank;
}

function addHolder(outline: Outline, holder: Holder): void {
  if (outline.childLists === NO_HOLDERS) outline.childLists = [holder];
  else (outline.childLists as Holder[]).push(holder);
}

function formOf(kind: Kind, rule: ChildRule): Form {
  if (kind === "object") return rule.takesEntries ? "map" : "single";
  return kind === "list" ? "list" : "none";
}

function withoutOutranked(childLists: readonly Holder[]): readonly Holder[] {
  const keys = childLists.filter(({ rule }) => rule.isWholeKey);
  return keys.length === 0
    ? childLists
    : childLists.filter(({ rule }) =>
      rule.isWholeKey || keys.every((key) => key.rule.path !== rule.path)
    );
}
