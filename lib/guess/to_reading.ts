// Spells a guessed tree as values for `--children` and `--name`.
//
// One value of `--children` is a *chain* of paths, of which the last holds the
// leaves. A chain also says what a node with no children is:
//
//   --children=suites,tests              an empty suite is a parent
//   --children=tests                     an empty record is a leaf
//   --children=tests,tests               an empty record is a parent
//   --children=suites --children=tests   an empty suite or record is a leaf
import type { Intent } from "../intent.ts";
import type { Field } from "../match/field.ts";
import { EACH, formatPath, parseListPath } from "../tree/path.ts";
import type { GuessedTree } from "./children.ts";
import {
  areFlagsTooLong,
  type GuessedReading,
  RECORDS_AS_LEAVES,
} from "./reading.ts";

/** A tree with very many paths gets only this many keys for `--name`. */
const MAX_NAMES = 8;

export function toReading(
  tree: GuessedTree,
  roots: readonly string[],
  intent: Intent,
): GuessedReading {
  const { hasRows, rows } = intent.output;
  const { tested } = intent.namedFields;
  const hasManyPaths = areFlagsTooLong({ children: chainsOf(tree) });
  const names = hasManyPaths
    ? tree.namePaths.slice(0, MAX_NAMES)
    : tree.namePaths;
  const name = intent.tree.given.name ?? (names.join(",") || undefined);
  const children = childrenFor(tree, hasManyPaths, intent);
  const reading = { roots, children, name, anyLevel: true };

  const mayTestOnlyLeaves = hasAll(tree.leafFields, tested) &&
    (rows === undefined || rows === "leaves");
  if (!mayTestOnlyLeaves) return reading;

  // If suites have a `state` too, a failed suite with no tests should still
  // match. A chain for each path makes it a leaf, so that it is tested.
  const testsEmptyParents = hasAll(tree.parentFields, tested) && !hasRows &&
    !hasManyPaths;
  const childrenForLeafTest = testsEmptyParents
    ? [...tree.childPaths.keys()]
    : children;
  return { ...reading, childrenForLeafTest };
}

function childrenFor(
  tree: GuessedTree,
  hasManyPaths: boolean,
  { selection, namedFields, output }: Intent,
): readonly string[] {
  // If the records are the rows, children are needed only to be tested.
  const testsChildren = selection.criteria &&
    !hasAll(tree.recordFields, namedFields.tested);
  if (output.rows === "records" && !testsChildren) return RECORDS_AS_LEAVES;
  if (hasManyPaths) {
    return [...new Set(tree.childPaths.keys().map(withAnyLastKey))];
  }
  return output.hasRows ? chainsForRows(tree) : chainsOf(tree);
}

/**
 * One chain down to the first path with leaves, and one for each further one.
 */
function chainsOf({ childPaths }: GuessedTree): string[] {
  const paths = [...childPaths.keys()];
  const parentPaths = paths.filter((path) => !childPaths.get(path));
  const leafPaths = paths.filter((path) => childPaths.get(path));
  const [firstLeafPath = "", ...otherLeafPaths] = leafPaths;
  return [[...parentPaths, firstLeafPath].join(","), ...otherLeafPaths];
}

/**
 * Under `--children=tests`, a suite with no tests is a leaf, and would be
 * counted as a test. `--children=tests,tests` prevents that.
 */
function chainsForRows(tree: GuessedTree): string[] {
  const chains = chainsOf(tree);
  const hasChainOfSeveral = chains.length < tree.childPaths.size;
  if (tree.hasLeafRecords || hasChainOfSeveral) return chains;
  return chains.with(0, `${chains[0]},${chains[0]}`);
}

/** Whether any fields are tested, and all of them are among these. */
function hasAll(fields: Set<Field>, tested: readonly Field[]): boolean {
  return tested.length > 0 && tested.every((field) => fields.has(field));
}

/** `orders.user7` becomes `orders.*.*`: what is in each list of `orders`. */
export function withAnyLastKey(path: string): string {
  return formatPath([...parseListPath(path).steps.slice(0, -1), EACH, EACH]);
}
