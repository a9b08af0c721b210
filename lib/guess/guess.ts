import type { JsonIndex } from "../json/json_index.ts";
import { isContainer, membersOf, someMember } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { isListOfTrees, isTree } from "../records/envelope.ts";
import { readAll } from "../records/node_reader.ts";
import { listsAt, recordsIn, rootAt } from "../records/root.ts";
import { isJsonInString } from "../tree/check_shape.ts";
import { TreeNode } from "../tree/node.ts";
import { EACH, formatPath, type Step } from "../tree/path.ts";
import { type TreeContext, TreeSchema } from "../tree/schema.ts";
import {
  type Clues,
  type Findings,
  type Group,
  NodeGuesser,
  pathOf,
} from "./children.ts";

/** Values for `--root`, each `--children` and `--name`. */
export interface Guess {
  root?: string;
  children?: string[];
  name?: string;
  /** A plain list of flat records might be anything: this is only advice. */
  isFlat?: boolean;
}

/** The flags that were given. They win. */
export interface Given extends Clues {
  roots: readonly string[];
}

/** The share of a document that its records need: less will do if they nest. */
const SHARE = { least: 0.15, plain: 0.4 };

/** How to read a sample as a tree, unless it has no records at all. */
export function guess(sample: Sample, given: Given): Guess | undefined {
  const { json, values } = sample;
  const records = [...recordsIn(sample, given.roots)];
  const nodes = records.map(({ at }) => at);
  if (nodes.length === 0 || isJsonInString(json, nodes[0])) return undefined;

  const guesser = new NodeGuesser(json, given);
  const isLone = values.length === 1 && records[0].form === "single" &&
    given.roots[0] === undefined;
  const isMap = records[0].form === "map";
  const found = isLone
    ? guessInWrapper(sample, guesser)
    : toGuess(guesser.describe({ nodes, isMap, path: [] }), given.roots[0]);
  const isFlat = !isLone && given.roots[0] === undefined &&
    nodes.every((at) => isFlatObject(json, at));
  const best = { ...found, name: given.name ?? found?.name, isFlat };
  if (found && fits(sample, best)) return best;
  return { root: given.roots[0], children: ["*"], name: given.name, isFlat };
}

/** The root under which a tree's own keys are, if objects lead to it. */
export function guessRoot(
  { json, values }: Sample,
  schema: TreeSchema,
): Guess | undefined {
  const context = { json, schema };
  const found = values.flatMap((at) => [...placesOfTree(context, at, [])]);
  const [first] = found;
  const isAlike = found.every(({ path, isList }) =>
    path.length === first.path.length && isList === first.isList
  );
  if (!first?.path.length || !isAlike) return undefined;
  const path = first.path.map((step, index) =>
    found.every((other) => other.path[index] === step) ? step : EACH
  );
  if (first.isList && path.at(-1) === EACH) path.push(EACH);
  return { root: formatPath(path) };
}

function* placesOfTree(
  context: TreeContext,
  at: number,
  path: Step[],
): Generator<{ path: Step[]; isList: boolean }> {
  const { json } = context;
  if (isListOfTrees(context, at)) return yield { path, isList: true };
  if (json.kind(at) !== "object") return;
  if (isTree(context, at)) return yield { path, isList: false };
  for (const member of membersOf(json, at)) {
    yield* placesOfTree(context, member, [...path, json.key(member)]);
  }
}

/** The records of a lone object are the largest list or map that will do. */
function guessInWrapper(
  sample: Sample,
  guesser: NodeGuesser,
): Guess | undefined {
  const { json, values: [top] } = sample;
  if (guesser.isMap([top])) {
    const entries = { nodes: membersOf(json, top), isMap: true, path: [] };
    return toGuess(guesser.describe(entries), pathOf(entries));
  }
  const groups = guesser.groupsIn([top]);
  // Rows of numbers may be most of a file, but are never what it is about.
  const isRaw = ({ nodes }: Group) =>
    nodes.every((at) => ["number", "list"].includes(json.kind(at)));
  const total = json.size(top) - guesser.bytesOf(...groups.filter(isRaw));
  return groups
    .filter((group) =>
      !isRaw(group) && guesser.bytesOf(group) >= SHARE.least * total
    )
    .sort((a, b) => guesser.bytesOf(b) - guesser.bytesOf(a))
    .values()
    .map((group) => guessAround(group, total, sample, guesser))
    .find((found) => found !== undefined);
}

/** The group as the records, or the object that holds it as a tree's root. */
function guessAround(
  group: Group,
  total: number,
  sample: Sample,
  guesser: NodeGuesser,
): Guess | undefined {
  const above = formatPath(group.path.slice(0, -1));
  const [{ at: holder }] = listsAt(
    sample.json,
    sample.values[0],
    rootAt([above], sample),
  );
  const inner = guesser.describe(group);
  const outer = guesser.describe({ nodes: [holder], isMap: false, path: [] });
  const lists = guesser.groupsIn([holder])
    .filter((each) => each.nodes.length > 0 && outer.paths.has(pathOf(each)));
  const isBelow = lists.some(({ nodes }) => nodes[0] === group.nodes[0]);
  const isNested = isBelow && outer.isRecursive;

  const label = guesser.labelOf([holder]);
  const isNamedAlike = isBelow && label !== undefined &&
    (group.isMap ? isNested : inner.names[0] === label.path) &&
    (isNested || label.isName);
  // A root is held whole, while the records of a wrapper stream.
  const isRoot = (isNamedAlike && !sample.isCut) ||
    (isNested && lists.length > 1);

  const bytes = isRoot ? guesser.bytesOf(...lists) : guesser.bytesOf(group);
  if (!isNested && bytes < SHARE.plain * total) return undefined;
  if (!isRoot) return toGuess(inner, pathOf(group));
  return toGuess(outer, group.path.length > 1 ? above : undefined);
}

function toGuess(
  { paths, names, isNamed }: Findings,
  root?: string,
): Guess | undefined {
  if (!isNamed) return undefined;
  const inner = [...paths.keys()].filter((path) => !paths.get(path));
  const [first = "", ...others] = [...paths.keys()].filter((path) =>
    paths.get(path)
  );
  const children = [[...inner, first].join(","), ...others];
  return { root, children, name: names.join(",") || undefined };
}

function isFlatObject(json: JsonIndex, at: number): boolean {
  return json.kind(at) === "object" &&
    !someMember(json, at, (member) => isContainer(json.kind(member)));
}

/** Whether the sample would pass the shape check when read this way. */
function fits(
  sample: Sample,
  { root, children = [], name }: Guess,
): boolean {
  const schema = TreeSchema.fromFlags(children, name);
  let fits = schema.conflict === undefined;
  const onMismatch = () => void (fits = false);
  const context = { json: sample.json, schema, onMismatch };
  for (const { at, form } of recordsIn(sample, root ? [root] : [])) {
    readAll(TreeNode.readRecord(context, at, form));
  }
  return fits;
}
