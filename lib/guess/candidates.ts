import type { Intent } from "../intent.ts";
import { isContainer, someMember } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { couldMatch } from "../match/search.ts";
import { recordsIn } from "../records/root.ts";
import { isJsonInString } from "../tree/check_shape.ts";
import { TreeGuesser } from "./children.ts";
import {
  bytesOf,
  type Group,
  groupOfNodes,
  ofKind,
  pathOf,
  selectNodes,
} from "./groups.ts";
import { BULK, mainTree } from "./main_list.ts";
import {
  fits,
  type GuessedReading,
  isTooLong,
  oneRecordReading,
} from "./reading.ts";
import { recordListsIn } from "./record_lists.ts";
import { toReading } from "./to_reading.ts";

export interface Candidate extends GuessedReading {
  /** What its records are. Under `--children=*`, nodes are anything. */
  records: "objects" | "names" | "scalar entries" | "anything" | "other";
  /** Whether its records are much of the document. */
  isBulk: boolean;
}

/**
 * The readings that fit a sample, the likeliest first. Each is worked out only
 * when it is asked for. There is none if the sample has no records.
 */
export function* candidatesFor(
  sample: Sample,
  intent: Intent,
): Generator<Candidate, undefined> {
  const [first] = recordsIn(sample, intent.given.roots);
  if (first === undefined || isJsonInString(sample.json, first.at)) return;

  const guesser = new TreeGuesser(sample.json, intent);
  const candidates = isLoneObject(sample, intent)
    ? forLoneObject(sample, intent, guesser)
    : forKnownRecords(sample, intent, guesser);
  for (const candidate of candidates) {
    if (candidate) yield candidate;
  }
}

/** Every key and every element as a node, which fits any JSON. */
export function anyJson({ given }: Intent): Candidate {
  const reading = { ...given, children: ["*"], anyLevel: true };
  return { ...reading, records: "anything", isBulk: false };
}

/** Whether the result depends on what the records are, even with no filter. */
export function goesByRecords({ editsFields, hasRows }: Intent): boolean {
  return editsFields || hasRows;
}

/** Whether the records are objects of scalars, as in a table or most logs. */
export function isFlatList(sample: Sample, intent: Intent): boolean {
  return intent.given.roots.length === 0 && !isLoneObject(sample, intent) &&
    recordsIn(sample, []).every(({ at }) => isFlatObject(sample, at));
}

/** For a list, a sequence or a given root, only the tree is in question. */
function* forKnownRecords(
  sample: Sample,
  intent: Intent,
  guesser: TreeGuesser,
): Generator<Candidate | undefined> {
  const { json } = sample;
  const { roots } = intent.given;
  const [{ form }] = recordsIn(sample, roots);
  const nodes = selectNodes(
    json,
    () => recordsIn(sample, roots).map(({ at }) => at),
  );
  const group = groupOfNodes(json, nodes, form === "map");
  const tree = guesser.guess(group);
  const candidate = {
    ...toReading(tree, roots, intent),
    records: recordsOf(sample, group),
    isBulk: true,
  };
  const isUsable = tree.isTestable || isFlatList(sample, intent);

  if (isUsable && ifFits(sample, candidate)) return yield candidate;
  yield anyJson(intent);
  yield orFlat(sample, candidate);
}

/** The records are in one of the object's lists or maps, or it is one. */
function* forLoneObject(
  sample: Sample,
  intent: Intent,
  guesser: TreeGuesser,
): Generator<Candidate | undefined> {
  const { json, values } = sample;
  const { criteria } = intent;
  const isWorthTrying = ({ containers }: Group) =>
    !criteria || goesByRecords(intent) ||
    couldMatch(json, containers, criteria);
  const lists = recordListsIn(sample, guesser.groups, isWorthTrying);
  const guessed = mainTree(sample, lists, guesser, intent);
  const main = guessed && ifFits(sample, {
    ...toReading(guessed.tree, guessed.roots, intent),
    records: recordsOf(sample, guessed.tree.top),
    isBulk: true,
  });
  if (main) yield main;
  const printsFields = intent.editsFields || intent.shown.length > 0;
  // As one record, the document would match a pattern that is anywhere in it.
  if (printsFields && !criteria?.pattern) yield asOneRecord(intent);
  if (!main) yield anyJson(intent);

  for (const { group, roots, share, isEachNamed } of lists) {
    if ((main && roots === main.roots) || !isWorthTrying(group)) continue;
    yield orFlat(sample, {
      ...toReading(guesser.guess(group), roots, intent),
      lists: isEachNamed ? group.containers : undefined,
      records: recordsOf(sample, group),
      isBulk: share >= BULK,
    });
  }
  // Siblings are a weaker sign than one large list: their keys may be data.
  if (main && guessed.isShared) yield anyJson(intent);

  // Each object may also be the only line of a log.
  if (values.length > 1 || isFlatObject(sample, values[0])) {
    const tree = guesser.guess(groupOfNodes(json, values));
    const reading = toReading(tree, [], intent);
    yield ifFits(sample, { ...reading, records: "other", isBulk: false });
  }

  for (const map of guesser.groups.scalarMapsIn(values).filter(isWorthTrying)) {
    yield {
      ...toReading(guesser.guess(map), [pathOf(map)], intent),
      lists: map.containers,
      records: "scalar entries",
      isBulk: map.bytes >= BULK * bytesOf(json, values),
    };
  }
}

export function asOneRecord({ given }: Intent): Candidate {
  return { ...oneRecordReading(given), records: "other", isBulk: false };
}

function recordsOf({ json }: Sample, group: Group): Candidate["records"] {
  if (group.isMap) return "other";
  if (ofKind(json, "object", group.nodes).length > 0) return "objects";
  return ofKind(json, "string", group.nodes).length > 0 ? "names" : "other";
}

function ifFits(sample: Sample, candidate: Candidate): Candidate | undefined {
  const isFit = !isTooLong({ roots: [], children: candidate.children }) &&
    fits(sample, candidate);
  return isFit ? candidate : undefined;
}

/** If the guessed children do not fit, the records may do as leaves. */
function orFlat(sample: Sample, candidate: Candidate): Candidate | undefined {
  return ifFits(sample, candidate) ??
    ifFits(sample, {
      ...candidate,
      children: [""],
      childrenToTestLeaves: undefined,
    });
}

/** One object, or one from each of several files. */
function isLoneObject(
  { json, values, isSequence }: Sample,
  { given }: Intent,
): boolean {
  return given.roots.length === 0 && !isSequence &&
    values.every((at) => json.kind(at) === "object");
}

function isFlatObject({ json }: Sample, at: number): boolean {
  return json.kind(at) === "object" &&
    !someMember(json, at, (member) => isContainer(json.kind(member)));
}
