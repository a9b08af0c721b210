import type { Field } from "../match/field.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import { EACH, formatPath, parseListPath } from "../tree/path.ts";
import type { GuessedTree } from "./children.ts";
import { type GuessedReading, isTooLong } from "./reading.ts";

/** A few names serve most nodes, however many kinds there are. */
const MAX_NAMES = 8;

/** Spells a guessed tree as flags. */
export function toReading(
  tree: GuessedTree,
  roots: readonly string[],
  given: { name?: string; criteria?: Criteria },
): GuessedReading {
  const tested = given.criteria ? fieldsOf(given.criteria) : [];
  const hasTested = (fields: Set<Field>) =>
    tested.length > 0 && tested.every((field) => fields.has(field));
  // A failed file of tests is not to be kept, or removed, with its passed ones.
  const testsLeavesOnly = hasTested(tree.leafFields);
  // With a chain for each path, a childless parent is a leaf, and is tested.
  const children = testsLeavesOnly && hasTested(tree.parentFields)
    ? [...tree.paths.keys()]
    : chainsOf(tree.paths);

  const isLong = isTooLong({ roots: [], children });
  const names = isLong ? tree.names.slice(0, MAX_NAMES) : tree.names;
  return {
    roots,
    children: isLong
      ? [...new Set(tree.paths.keys().map(withAnyKey))]
      : children,
    name: given.name ?? (names.join(",") || undefined),
    anyLevel: !testsLeavesOnly,
  };
}

/** The last path of each chain holds leaves. */
function chainsOf(paths: GuessedTree["paths"]): string[] {
  const inner = [...paths.keys()].filter((path) => !paths.get(path));
  const [leaves = "", ...moreLeaves] = [...paths.keys()].filter((path) =>
    paths.get(path)
  );
  return [[...inner, leaves].join(","), ...moreLeaves];
}

/** `orders.user7` becomes `orders.*.*`: what is in each list of `orders`. */
export function withAnyKey(path: string): string {
  return formatPath([...parseListPath(path).steps.slice(0, -1), EACH, EACH]);
}
