// Decides which lists of some nodes hold their children, and which are only
// fields, as `"tags": ["new"]` is. children.ts applies these rules level by
// level.
//
// A *group* is everything in the lists, or maps, at one path: all `tests` of
// all suites. Children are either of the *same kind* as their parents, as
// folders in folders are, or of *another kind*, as tests in suites are.
//
// names.ts ranks the keys that could name some objects.
// `rank < RANK_LIMIT.text` means that they have a good one, such as `name`,
// `title`, `path` or `msg`, and `rank < RANK_LIMIT.code` that they have at
// least one like `id` or `type`.
import type { Field } from "../match/field.ts";
import { type GuessContext, haveAllFields, someHaveField } from "./context.ts";
import { type Group, pathOf } from "./groups.ts";
import { bytesOf, ofType } from "./members.ts";
import { RANK_LIMIT } from "./names.ts";

/** The nodes whose children are sought. */
interface Parents {
  nodes: number[];
  /**
   * The outermost group of their kind: for suites inside suites, the outermost
   * suites. It contains all of `nodes`, so sizes are compared with its size.
   */
  top: Group;
}

/** What is known of the tree above the parents. */
interface TreeAbove {
  /** The paths that are already known to lead to children. */
  childPaths: { has(path: string): boolean; size: number };
  /** The named fields that the kinds above these parents have. */
  parentFields: ReadonlySet<Field>;
}

/**
 * How the keys of attributes end, as `tags` and `hashtags` do. Such a list
 * usually describes its node, and becomes children only if it is most of the
 * node.
 */
const ATTRIBUTES =
  /(?:tags|labels|keywords|topics|categories|headers?|cookies|hashes|checksums|events?|hooks|links|references|licen[cs]es|authors|maintainers|contributors|assignees|attr(?:s|ibutes)|properties|annotations|param(?:s|eters)|options|variables?|env|flags|args|aliases)$/i;

/**
 * The share of the bytes of `Parents.top` that a group needs to be children.
 */
const NEEDED_SHARE = { wellNamed: 0.1, strings: 0.3, doubtful: 0.6 };

/**
 * The groups that continue the parents' kind one level down. A path that is
 * already known to lead to children is always followed.
 */
export function groupsOfSameKind(
  context: GuessContext,
  { nodes, top }: Parents,
  childPaths: TreeAbove["childPaths"],
): Group[] {
  const groups = context.groups.groupsIn(nodes);
  const wellNamedPaths = new Set(
    groups.filter((group) => !isAttribute(group) && isWellNamed(context, group))
      .map(pathOf),
  );
  // With `--count-by=dept`, staff who have a `dept` can be the rows. Their
  // `reports` are then followed only if those have a `dept` too.
  const topGivesRows = context.endsAtFields &&
    haveAllFields(context, top.nodes);
  return groups.filter((group) =>
    childPaths.has(pathOf(group)) ||
    (isSameKind(context, group, top, wellNamedPaths) &&
      (!topGivesRows || leadsToAllFields(context, group)))
  );
}

/**
 * Whether a group's members are objects of their parents' kind. They are if:
 *
 * - they are under the same key as the top group: `items` in `items`;
 * - they have their own key again: `"replies": [{"replies": […]}]`; or
 * - they have a well-named list that the parents have too, as the `dirs` do in
 *   `{"files": [{"name": "a"}], "dirs": [{"files": […]}]}`.
 */
function isSameKind(
  { json, groups }: GuessContext,
  group: Group,
  top: Group,
  wellNamedPaths: Set<string>,
): boolean {
  const objects = ofType(json, "object", group.nodes);
  if (objects.length === 0) return false;
  if (group.path.at(-1) === top.path.at(-1)) return true;
  // A list of numbers, as in `"children": [1, 2]`, only refers to nodes.
  return groups.groupsIn(objects)
    .filter(({ nodes }) => ofType(json, "number", nodes).length === 0)
    .map(pathOf)
    .some((path) => path === pathOf(group) || wellNamedPaths.has(path));
}

/** The groups that hold children of another kind, in document order. */
export function groupsOfOtherKinds(
  context: GuessContext,
  parents: Parents,
  above: TreeAbove,
): Group[] {
  const groups = context.groups.groupsIn(parents.nodes).filter((group) =>
    group.nodes.length > 0 && !above.childPaths.has(pathOf(group))
  );
  // `endsAtFields` is true for a command that has rows and named fields.
  const forRows = context.endsAtFields
    ? groupsTowardsRows(context, groups, parents, above)
    : undefined;
  const chosen = forRows ?? likelyChildren(context, groups, parents, above);
  return withSiblings(context, chosen, groups, parents);
}

/**
 * If the leaves are to be rows with named fields, descends only towards those
 * fields. With `--count-by=os`, `{"os": "mac", "steps": [{"name": "lint"}]}`
 * gets no children.
 *
 * Returns `undefined` if no level has any of the fields. One is then probably
 * mistyped, and the whole tree is wanted, to suggest the field that was meant.
 */
function groupsTowardsRows(
  context: GuessContext,
  groups: Group[],
  parents: Parents,
  { parentFields }: TreeAbove,
): Group[] | undefined {
  const { fields } = context;
  const missing = fieldsMissingFrom(context, parents);
  const notYetSeen = missing.filter((field) => !parentFields.has(field));
  // A group that would not be children anyway is taken only for a field that no
  // level so far has had.
  const withSomeField = groups.filter((group) =>
    hasNeededShare(context, group, parents)
      ? leadsToAnyField(context, group, fields)
      : !isAttribute(group) && leadsToAnyField(context, group, notYetSeen)
  );

  // Prefer one level that has every field, so that a row does not mix the
  // fields of a child with those of its parent. With `--pick=name,city`,
  // `{"name": "Ann", "city": "Ash", "friends": [{"name": "Bo"}]}` is one row.
  const withAllFields = withSomeField.filter((group) =>
    leadsToAllFields(context, group)
  );
  if (missing.length === 0 || withAllFields.length > 0) return withAllFields;

  const hasSeenSomeField = notYetSeen.length < fields.length;
  return hasSeenSomeField || withSomeField.length > 0
    ? withSomeField
    : undefined;
}

/**
 * The usual rule: the groups that are large enough, or that have a named field
 * which their parents lack. If there is none, lists of strings may do.
 */
function likelyChildren(
  context: GuessContext,
  groups: Group[],
  parents: Parents,
  { childPaths }: TreeAbove,
): Group[] {
  const missing = fieldsMissingFrom(context, parents);
  const hasMissingField = (group: Group) =>
    !isAttribute(group) &&
    missing.some((field) => someHaveField(context, group.nodes, field));
  const children = groups.filter((group) =>
    hasNeededShare(context, group, parents) || hasMissingField(group)
  );
  if (children.length > 0) return children;

  // Below the top of a tree, a list of strings can be children only if it is
  // the node's one list. Beside other lists, it is more likely one field among
  // several.
  if (childPaths.size > 0 && groups.length > 1) return [];
  return groups.filter((group) => areStringsChildren(context, group, parents));
}

/**
 * Adds the lists whose members are like those of a chosen group, however small
 * they are: `"skipped": […]` beside `"passed": […]`.
 */
function withSiblings(
  context: GuessContext,
  chosen: Group[],
  groups: Group[],
  { nodes }: Parents,
): Group[] {
  const siblings = chosen
    .flatMap((group) => context.groups.siblingsOf(group, nodes))
    .filter((sibling) => !isAttribute(sibling));
  const byPath = new Map(
    [...siblings, ...chosen].map((group) => [pathOf(group), group]),
  );
  return groups.flatMap((group) => byPath.get(pathOf(group)) ?? []);
}

function hasNeededShare(
  context: GuessContext,
  group: Group,
  { top }: Parents,
): boolean {
  const share = group.bytes / bytesOf(context.json, top.nodes);
  return share >= neededShare(context, group);
}

/**
 * The share that a group of objects needs, or infinity if no size is enough. It
 * is direct if the parent itself has it, as `ports` is and `spec.ports` is not.
 *
 * | Its objects are named by      | Direct | Not direct | An attribute   |
 * | ----------------------------- | ------ | ---------- | -------------- |
 * | `name`, `title`, `path` …     | 10%    | 60%        | 60%, if direct |
 * | `id`, `type`, or a map's keys | 60%    | never      | never          |
 * | nothing                       | never  | never      | never          |
 */
function neededShare(context: GuessContext, group: Group): number {
  const objects = ofType(context.json, "object", group.nodes);
  if (objects.length === 0) return Infinity;
  const isDirect = group.path.length === 1;

  if (isWellNamed(context, group)) {
    if (isAttribute(group)) return isDirect ? NEEDED_SHARE.doubtful : Infinity;
    return isDirect ? NEEDED_SHARE.wellNamed : NEEDED_SHARE.doubtful;
  }
  if (isAttribute(group) || !isDirect) return Infinity;
  const isNamed = group.isMap ||
    context.names.rankFor(objects) < RANK_LIMIT.code;
  return isNamed ? NEEDED_SHARE.doubtful : Infinity;
}

/**
 * Whether a list of strings is large enough to be children, as in
 * `{"name": "East", "cities": ["Bury"]}`.
 */
function areStringsChildren(
  { json }: GuessContext,
  group: Group,
  parents: Parents,
): boolean {
  const { path, nodes, bytes, containers } = group;
  const parentCount = parents.nodes.length;
  // `containers` are the lists themselves. If hardly any parent has one under
  // this key, it is the key of a map, as in `{"user17": ["a"]}`.
  const isRare = containers.length < parentCount / 100;
  if (path.length > 1 || isAttribute(group) || isRare) return false;

  // Short strings take few bytes, so the key of the list is counted with them.
  const bytesWithKeys = bytes + path[0].length * parentCount;
  return nodes.every((at) => json.kind(at) === "string") &&
    bytesWithKeys / bytesOf(json, parents.top.nodes) >= NEEDED_SHARE.strings;
}

/**
 * Whether a list's objects have a name, a title or a text, and not just an id.
 */
function isWellNamed(
  { names }: GuessContext,
  { nodes, isMap }: Group,
): boolean {
  return !isMap && names.rankFor(nodes) < RANK_LIMIT.text;
}

function isAttribute({ path }: Group): boolean {
  return ATTRIBUTES.test(path[path.length - 1]);
}

function fieldsMissingFrom(context: GuessContext, { nodes }: Parents): Field[] {
  return context.fields.filter((field) =>
    !someHaveField(context, nodes, field)
  );
}

/** Whether a group, or some group below it, has any of these fields. */
function leadsToAnyField(
  context: GuessContext,
  group: Group,
  fields: readonly Field[],
): boolean {
  const haveAny = (nodes: number[]) =>
    fields.some((field) => someHaveField(context, nodes, field));
  return fields.length > 0 && someLevelPasses(context, group, haveAny);
}

/**
 * Whether all the named fields are together on one level, in a group or below
 * it.
 */
function leadsToAllFields(context: GuessContext, group: Group): boolean {
  return someLevelPasses(
    context,
    group,
    (nodes) => haveAllFields(context, nodes),
  );
}

/** Tests a group, and then each group below it that is not an attribute. */
function someLevelPasses(
  context: GuessContext,
  { nodes }: Group,
  test: (nodes: number[]) => boolean,
): boolean {
  return test(nodes) ||
    context.groups.groupsIn(nodes).some((below) =>
      !isAttribute(below) && someLevelPasses(context, below, test)
    );
}
