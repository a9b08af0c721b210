import { isContainer, someMember } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { Field } from "../match/field.ts";
import { recordsIn } from "../records/root.ts";
import { isJsonInString } from "../tree/check_shape.ts";
import { type GuessedTree, TreeGuesser } from "./children.ts";
import { groupOfNodes, selectNodes } from "./groups.ts";
import { BULK, mainTree } from "./main_tree.ts";
import { fits, type Reading } from "./reading.ts";
import { recordListsIn } from "./record_lists.ts";

/** The flags that were given. They win, and show which values are nodes. */
export interface Clues {
  roots: readonly string[];
  name?: string;
  /** The paths that are tested. */
  fields: readonly Field[];
}

export interface Candidate extends Reading {
  /** Whether its records are much of the document. */
  isBulk: boolean;
}

/**
 * The readings that fit a sample, the likeliest first. Each is worked out only
 * when it is asked for. There is none if the sample has no records.
 */
export function* candidatesFor(
  sample: Sample,
  clues: Clues,
): Generator<Candidate> {
  const [first] = recordsIn(sample, clues.roots);
  if (first === undefined || isJsonInString(sample.json, first.at)) return;

  const guesser = new TreeGuesser(sample.json, clues.name, clues.fields);
  const candidates = isLoneObject(sample, clues)
    ? forLoneObject(sample, clues, guesser)
    : forKnownRecords(sample, clues, guesser);
  for (const candidate of candidates) {
    if (candidate) yield candidate;
  }
}

/** Whether the records are objects of scalars, as in a table or most logs. */
export function isFlatList(sample: Sample, clues: Clues): boolean {
  return clues.roots.length === 0 && !isLoneObject(sample, clues) &&
    recordsIn(sample, []).every(({ at }) => isFlatObject(sample, at));
}

/** For a list, a sequence or a given root, only the tree is in question. */
function* forKnownRecords(
  sample: Sample,
  clues: Clues,
  guesser: TreeGuesser,
): Generator<Candidate | undefined> {
  const { json } = sample;
  const { roots } = clues;
  const [{ form }] = recordsIn(sample, roots);
  const nodes = selectNodes(
    json,
    () => recordsIn(sample, roots).map(({ at }) => at),
  );
  const tree = guesser.guess(groupOfNodes(json, nodes, form === "map"));
  const candidate = toCandidate(tree, roots, clues);
  const isUsable = tree.isTestable || isFlatList(sample, clues);

  if (isUsable && fits(sample, candidate)) return yield candidate;
  yield anyJson(clues);
  yield orFlat(sample, candidate);
}

/** The records are in one of the object's lists or maps, or it is one. */
function* forLoneObject(
  sample: Sample,
  clues: Clues,
  guesser: TreeGuesser,
): Generator<Candidate | undefined> {
  const { json, values } = sample;
  const lists = recordListsIn(sample, guesser.groups);
  const guessed = mainTree(sample, lists, guesser);
  const main = guessed &&
    ifFits(sample, toCandidate(guessed.tree, guessed.roots, clues));
  yield main ?? anyJson(clues);

  for (const { group, roots, share } of lists) {
    if (main && roots === main.roots) continue;
    const candidate = toCandidate(guesser.guess(group), roots, clues);
    yield orFlat(sample, { ...candidate, isBulk: share >= BULK });
  }
  // Siblings are a weaker sign than one large list: their keys may be data.
  if (main && guessed.isShared) yield anyJson(clues);

  // Each object may also be the only line of a log.
  if (values.length > 1 || isFlatObject(sample, values[0])) {
    const tree = guesser.guess(groupOfNodes(json, values));
    yield ifFits(sample, { ...toCandidate(tree, [], clues), isBulk: false });
  }
}

function toCandidate(
  { paths, names }: GuessedTree,
  roots: readonly string[],
  clues: Clues,
): Candidate {
  const inner = [...paths.keys()].filter((path) => !paths.get(path));
  const [leaves = "", ...moreLeaves] = [...paths.keys()].filter((path) =>
    paths.get(path)
  );
  return {
    roots,
    children: [[...inner, leaves].join(","), ...moreLeaves],
    name: clues.name ?? (names.join(",") || undefined),
    isBulk: true,
  };
}

/** Every key and every element as a node, which fits any JSON. */
function anyJson({ roots, name }: Clues): Candidate {
  return { roots, children: ["*"], name, isBulk: false };
}

function ifFits(sample: Sample, candidate: Candidate): Candidate | undefined {
  return fits(sample, candidate) ? candidate : undefined;
}

/** If the guessed children do not fit, the records may do as leaves. */
function orFlat(sample: Sample, candidate: Candidate): Candidate | undefined {
  return ifFits(sample, candidate) ??
    ifFits(sample, { ...candidate, children: [""] });
}

/** One object, or one from each of several files. */
function isLoneObject(
  { json, values, isSequence }: Sample,
  { roots }: Clues,
): boolean {
  return roots.length === 0 && !isSequence &&
    values.every((at) => json.kind(at) === "object");
}

function isFlatObject({ json }: Sample, at: number): boolean {
  return json.kind(at) === "object" &&
    !someMember(json, at, (member) => isContainer(json.kind(member)));
}
