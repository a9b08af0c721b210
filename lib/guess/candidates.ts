// Lists the candidates: the readings that could suit a sample. The numbers in
// the comments are those of the list at the top of order.ts.
import type { Intent, OutputIntent, Reading } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { couldMatch } from "../match/search.ts";
import { recordsIn } from "../records/root.ts";
import { readsWithoutError } from "../records/sample_records.ts";
import { isJsonInString } from "../tree/check_shape.ts";
import { guessTree } from "./children.ts";
import { createContext, type GuessContext } from "./context.ts";
import { type Group, groupOfNodes, pathOf } from "./groups.ts";
import { findMainList, MAIN_SHARE } from "./main_list.ts";
import { bytesOf, ofType, selectRecords } from "./members.ts";
import {
  areFlagsTooLong,
  type GuessedReading,
  oneRecordReading,
  RECORDS_AS_LEAVES,
} from "./reading.ts";
import { recordListsIn } from "./record_lists.ts";
import { toReading } from "./to_reading.ts";

/** A reading, with what decides its place in the order of the trials. */
export interface Candidate extends GuessedReading {
  /**
   * What its records are:
   *
   * - "objects" or "strings": the elements of a list.
   * - "scalar entries": the entries of a map such as `{"en": "Hello"}`.
   * - "any JSON": the reading is `--children=*`.
   * - "other": the top object, the entries of a map of objects, or numbers.
   */
  recordType: "objects" | "strings" | "scalar entries" | "any JSON" | "other";
  /** Whether its records are much of the input: `MAIN_SHARE`, or all of it. */
  isLarge: boolean;
}

/**
 * Yields the candidates, the likeliest first. Each is worked out only when it
 * is asked for. There is none if the sample has no records.
 */
export function* candidatesFor(
  sample: Sample,
  intent: Intent,
): Generator<Candidate, undefined> {
  const { given } = intent.tree;
  const [first] = recordsIn(sample, given.roots);
  // JSON inside a string gets an error from the shape check, which explains it.
  if (first === undefined || isJsonInString(sample.json, first.at)) return;

  const context = createContext(sample.json, intent);
  const candidates = isOneTopObject(sample, given)
    ? forTopObject(sample, intent, context)
    : forKnownRecords(sample, intent, context);
  for (const candidate of candidates) {
    if (candidate) yield candidate;
  }
}

/**
 * `--children=*` makes a node of every key and element, so it suits any JSON.
 */
export function anyJsonCandidate(given: Reading): Candidate {
  const reading = { ...given, children: ["*"], anyLevel: true };
  return { ...reading, recordType: "any JSON", isLarge: false };
}

export function oneRecordCandidate(given: Reading): Candidate {
  return { ...oneRecordReading(given), recordType: "other", isLarge: false };
}

/**
 * Whether the command makes rows of the nodes or edits their fields. Its result
 * then depends on which values are the records, even with no filter.
 */
export function usesRecordFields(
  { editsFields, hasRows }: OutputIntent,
): boolean {
  return editsFields || hasRows;
}

/** Whether the input is a list or a log of objects that hold only scalars. */
export function isListOfFlatObjects(sample: Sample, given: Reading): boolean {
  return given.roots.length === 0 && !isOneTopObject(sample, given) &&
    recordsIn(sample, []).every(({ at }) => sample.json.isFlatObject(at));
}

/** In a list, a log or at a given root, only children and names are open. */
function* forKnownRecords(
  sample: Sample,
  intent: Intent,
  context: GuessContext,
): Generator<Candidate | undefined> {
  const { json } = sample;
  const { given } = intent.tree;
  const [{ form }] = recordsIn(sample, given.roots);
  const records = selectRecords(sample, given.roots);
  const group = groupOfNodes(json, records, form === "map");
  const tree = guessTree(context, group);
  const candidate = {
    ...toReading(tree, given.roots, intent),
    recordType: recordTypeOf(sample, group),
    isLarge: true,
  };

  const isUsable = tree.isTestable || isListOfFlatObjects(sample, given);
  if (isUsable && ifReadable(sample, candidate)) return yield candidate;
  yield anyJsonCandidate(given);
  yield readableOrFlat(sample, candidate);
}

/**
 * The records are in one of the object's lists or maps, or it is the record.
 */
function* forTopObject(
  sample: Sample,
  intent: Intent,
  context: GuessContext,
): Generator<Candidate | undefined> {
  const { json, values } = sample;
  const { tree: { given }, selection: { criteria }, output } = intent;
  // A list that cannot hold a match is of no use to a plain filter.
  const isWorthTrying = ({ containers }: Group) =>
    !criteria || usesRecordFields(output) ||
    couldMatch(json, containers, criteria);
  const lists = recordListsIn(sample, context.groups, isWorthTrying);

  // Candidate 1: the main list.
  const mainList = findMainList(sample, lists, context, output.rows);
  const main = mainList && ifReadable(sample, {
    ...toReading(mainList.tree, mainList.roots, intent),
    recordType: recordTypeOf(sample, mainList.tree.records),
    isLarge: true,
  });
  if (main) yield main;

  // Candidate 2: the object as one record. It is not for a pattern, which would
  // keep the whole object if the text were anywhere in it.
  const printsFields = output.editsFields ||
    intent.namedFields.printed.length > 0;
  if (printsFields && !criteria?.pattern) yield oneRecordCandidate(given);

  // Candidate 3: `--children=*`.
  if (!main) yield anyJsonCandidate(given);

  // Candidate 4: the other lists.
  for (const { group, roots, share, hasRootForEach } of lists) {
    const isMain = main && roots === main.roots;
    if (isMain || !isWorthTrying(group)) continue;
    yield readableOrFlat(sample, {
      ...toReading(guessTree(context, group), roots, intent),
      rootPositions: hasRootForEach ? group.containers : undefined,
      recordType: recordTypeOf(sample, group),
      isLarge: share >= MAIN_SHARE,
    });
  }
  // In `{"ann": […], "bo": […], "cy": […]}` the pattern may be one of the keys.
  if (main && mainList.isOfSeveralLists) yield anyJsonCandidate(given);

  // Candidate 5: each object may be the only line of a log.
  if (values.length > 1 || json.isFlatObject(values[0])) {
    const tree = guessTree(context, groupOfNodes(json, values));
    const reading = toReading(tree, [], intent);
    yield ifReadable(sample, {
      ...reading,
      recordType: "other",
      isLarge: false,
    });
  }

  // Candidate 6: the maps of scalars.
  for (const map of context.groups.scalarMapsIn(values).filter(isWorthTrying)) {
    yield {
      ...toReading(guessTree(context, map), [pathOf(map)], intent),
      rootPositions: map.containers,
      recordType: "scalar entries",
      isLarge: map.bytes >= MAIN_SHARE * bytesOf(json, values),
    };
  }
}

function recordTypeOf({ json }: Sample, group: Group): Candidate["recordType"] {
  if (group.isMap) return "other";
  if (ofType(json, "object", group.nodes).length > 0) return "objects";
  return ofType(json, "string", group.nodes).length > 0 ? "strings" : "other";
}

/** The candidate, unless its flags are too long or fail on the sample. */
function ifReadable(
  sample: Sample,
  candidate: Candidate,
): Candidate | undefined {
  const isReadable = !areFlagsTooLong({ children: candidate.children }) &&
    readsWithoutError(sample, candidate);
  return isReadable ? candidate : undefined;
}

/** The candidate, or if that is not readable, its records with no children. */
function readableOrFlat(
  sample: Sample,
  candidate: Candidate,
): Candidate | undefined {
  return ifReadable(sample, candidate) ??
    ifReadable(sample, {
      ...candidate,
      children: RECORDS_AS_LEAVES,
      childrenForLeafTest: undefined,
    });
}

/** Whether each input is one object, and no root says where its records are. */
function isOneTopObject(
  { json, values, isSequence }: Sample,
  given: Reading,
): boolean {
  return given.roots.length === 0 && !isSequence &&
    values.every((at) => json.kind(at) === "object");
}
