// Finding the records inside a document, and telling where they might be.
import type {
  DocumentEvent,
  Records,
  RootMatcher,
  WrapperEvent,
} from "../json/events.ts";
import type { JsonIndex } from "../json/json_index.ts";
import {
  isContainer,
  isListOfObjects,
  type JsonView,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { TooLarge } from "../json/splitter.ts";
import { shellWord } from "../text/shell_word.ts";
import { outlineOf, type TreeContext } from "../tree/outline.ts";
import { EACH, formatPath, parseHolderPath, type Step } from "../tree/path.ts";
import { PathMatcher } from "../tree/path_matcher.ts";
import { TreeSchema } from "../tree/schema.ts";

/** The positions of a lone object around the records, and of their list. */
export interface Envelope {
  at: number;
  list: number;
}

const DEFAULT_TREE = new TreeSchema();

/** The keys of what an answer says about its data, as opposed to the data. */
const ABOUT_THE_DATA = /^_?(?:meta(?:data)?|links|pag(?:e|ing|ination)\w*)$/i;

/** The way to the records. A key that spells the whole path outranks it. */
export function rootAt(
  path: string,
  topKeys: readonly string[] = [],
): RootMatcher {
  const { steps, takesEntries } = parseHolderPath(path);
  const asKey = { steps: [path], target: { takesEntries: false } };
  if (steps.length > 0 && topKeys.includes(path)) {
    return new PathMatcher([asKey]);
  }
  return new PathMatcher([{ steps, target: { takesEntries } }, asKey]);
}

/** Whether a value has one of the tree's paths to children, even as null. */
export function showsTree(context: TreeContext, at: number): boolean {
  return outlineOf(context, at, context.json.kind(at)).childLists.length > 0;
}

export function isListOfTrees(context: TreeContext, at: number): boolean {
  return context.json.kind(at) === "list" &&
    someMember(context.json, at, (element) => showsTree(context, element));
}

/** Whether a top-level value is an object that is no node, as an envelope is. */
export function mayBeEnvelope(context: TreeContext, at: number): boolean {
  if (context.json.kind(at) !== "object") return false;
  const { nameAt, childLists } = outlineOf(context, at, "object");
  return nameAt === NONE && childLists.length === 0;
}

/** The list of records in what may be an envelope, such as `{"data": […]}`. */
export function envelopeList(json: JsonView, at: number): number | undefined {
  const members = membersOf(json, at);
  const full = members.filter((member) => isListOfObjects(json, member));
  if (full.length > 0) return full.length === 1 ? full[0] : undefined;

  // An empty list is the records only if nothing else could hold them.
  const rivals = members.filter((member) =>
    json.kind(member) === "list" ||
    (json.first(member) !== NONE && !ABOUT_THE_DATA.test(json.key(member)))
  );
  const isEmptyList = rivals.length === 1 && json.first(rivals[0]) === NONE;
  return isEmptyList ? rivals[0] : undefined;
}

/** An envelope that was read whole, in the parts that streaming would give. */
export function unwrap(
  json: JsonView,
  { at: envelope, list }: Envelope,
): DocumentEvent[] {
  const members = membersOf(json, envelope).flatMap((at): DocumentEvent[] =>
    at !== list ? [{ type: "wrapper", key: json.key(at), at }] : [
      { type: "open", kind: "list", key: json.key(at) },
      { type: "records", form: "list", positions: membersOf(json, at) },
      { type: "close", kind: "list" },
    ]
  );
  return [
    { type: "open", kind: "object" },
    ...members,
    { type: "close", kind: "object" },
  ];
}

type Member = Extract<WrapperEvent, { type: "open" | "wrapper" }>;

/**
 * Whether a part of an envelope, below the path `above`, is a list of children
 * or belongs to a list of trees. Keys deeper down are no concern of the tree.
 */
export function holdsTree(
  context: TreeContext,
  part: Member,
  above: Step[],
): boolean {
  const hasChildKey = part.key !== undefined &&
    isChildKey(context.tree, part.key);
  const at = part.type === "wrapper" ? part.at : undefined;
  switch (above.length) {
    case 0:
      return hasChildKey || (at !== undefined && isListOfTrees(context, at));
    case 1:
      return part.key === undefined && at !== undefined &&
        showsTree(context, at);
    default:
      return above.length === 2 && above[1] === EACH && hasChildKey;
  }
}

/** Whether a part of a wrapper is a list of the default tree, or has one. */
export function wrapsDefaultList(json: JsonView, part: Member): boolean {
  if (part.type === "wrapper") return hasDefaultList(json, part.at, part.key);
  return part.kind === "list" && isChildKey(DEFAULT_TREE, part.key ?? "");
}

/** Whether a value is a list of the default tree, or has one at any depth. */
export function hasDefaultList(
  json: JsonView,
  at: number,
  key?: string,
): boolean {
  const kind = json.kind(at);
  if (kind === "list" && key && isChildKey(DEFAULT_TREE, key)) return true;
  return isContainer(kind) &&
    someMember(json, at, (member) =>
      isContainer(json.kind(member)) &&
      hasDefaultList(
        json,
        member,
        kind === "list" ? undefined : json.key(member),
      ));
}

function isChildKey({ route }: TreeSchema, key: string): boolean {
  return route.into(key)?.targets[0]?.role === "children";
}

/** The records that a path leads to in a sample. */
export function recordsOf(
  { json, values }: Sample,
  path: string = ".",
): Records[] {
  const root = rootAt(path);
  return values.flatMap((at) => recordsAt(json, at, root));
}

function recordsAt(json: JsonView, at: number, root?: RootMatcher): Records[] {
  const kind = json.kind(at);
  if (root === undefined || !isContainer(kind)) return [];
  const members = membersOf(json, at);
  const [target] = root.targets;
  if (target === undefined) {
    return members.flatMap((member) => {
      const key = kind === "object" ? json.key(member) : undefined;
      return recordsAt(json, member, root.into(key));
    });
  }
  const form = kind === "list"
    ? "list"
    : target.takesEntries
    ? "map"
    : "single";
  return [{
    type: "records",
    form,
    positions: form === "single" ? [at] : members,
  }];
}

/** Words that offer the `--root` which would divide a record that is too large. */
export function rootAdvice(json: JsonIndex, { at, above }: TooLarge): string {
  if (at === undefined) return "";
  const steps = above.map((key) => key ?? EACH);
  while (json.kind(at) === "object") {
    const half: number = json.size(at) / 2;
    const bulk: number | undefined = membersOf(json, at)
      .find((member) => json.size(member) > half);
    if (bulk === undefined) break;
    steps.push(json.key(at = bulk));
  }
  if (!isContainer(json.kind(at))) return "";
  if (json.kind(at) === "object") steps.push(EACH);
  return `, or read it in pieces with ${
    shellWord(`--root=${formatPath(steps)}`)
  }`;
}
