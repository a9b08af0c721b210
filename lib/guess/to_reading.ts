import type { Intent } from "../intent.ts";
import type { Field } from "../match/field.ts";
import { EACH, formatPath, parseListPath } from "../tree/path.ts";
import type { GuessedTree } from "./children.ts";
import { type GuessedReading, isTooLong } from "./reading.ts";

/** A few names serve most nodes, however many kinds there are. */
const MAX_NAMES = 8;

/** Spells a guessed tree as flags. */
export function toReading(
  tree: GuessedTree,
  roots: readonly string[],
  { given, criteria, tested, hasRows, rows }: Intent,
): GuessedReading {
  const hasTested = (fields: Set<Field>) =>
    tested.length > 0 && tested.every((field) => fields.has(field));
  const chains = chainsOf(tree.paths);
  const isLong = isTooLong({ roots: [], children: chains });
  const names = isLong ? tree.names.slice(0, MAX_NAMES) : tree.names;
  const name = given.name ?? (names.join(",") || undefined);

  let children = hasRows ? withoutLeafRecords(chains, tree) : chains;
  if (isLong) children = [...new Set(tree.paths.keys().map(withAnyKey))];
  // Records as rows need their children only to be tested by those.
  if (rows === "records" && (!criteria || hasTested(tree.topFields))) {
    children = [""];
  }
  const reading = { roots, children, name, anyLevel: true };
  if (!hasTested(tree.leafFields) || (rows && rows !== "leaves")) {
    return reading;
  }

  // With a chain for each path, a childless parent is a leaf, and is tested.
  const testsChildless = hasTested(tree.parentFields) && !hasRows && !isLong;
  const childrenToTestLeaves = testsChildless
    ? [...tree.paths.keys()]
    : children;
  return { ...reading, childrenToTestLeaves };
}

/** The last path of each chain holds leaves. */
function chainsOf(paths: GuessedTree["paths"]): string[] {
  const inner = [...paths.keys()].filter((path) => !paths.get(path));
  const [leaves = "", ...moreLeaves] = [...paths.keys()].filter((path) =>
    paths.get(path)
  );
  return [[...inner, leaves].join(","), ...moreLeaves];
}

/**
 * Under `findings` alone, a target that has none would count as a finding.
 * Under `findings,findings` it does not, as a longer chain starts at parents.
 */
function withoutLeafRecords(
  chains: string[],
  { paths, hasLeafRecords }: GuessedTree,
): string[] {
  if (hasLeafRecords || chains.length < paths.size) return chains;
  return chains.with(0, `${chains[0]},${chains[0]}`);
}

/** `orders.user7` becomes `orders.*.*`: what is in each list of `orders`. */
export function withAnyKey(path: string): string {
  return formatPath([...parseListPath(path).steps.slice(0, -1), EACH, EACH]);
}
