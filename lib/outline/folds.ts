// Finds the parts of an outline that repeat themselves, and that `--each` can
// fold into a few rows:
//
//   a map of lists       {"src/a.py": [{…}], "src/b.py": [{…}]}   --each='*'
//   a tree of any depth  {"items": [{"items": [{…}]}]}            --each='**.items'
import { eachFlags, type ItemPath, pathFromTop } from "../each/item_path.ts";
import { EACH, formatPath, type Step } from "../tree/path.ts";
import type { PathSummary } from "./outline.ts";

/** `Plan.Plans.Plans.Workers`, divided around the key that it repeats. */
export interface Recursion {
  /** The same path at the top of the tree: `Plan.Workers`. */
  top: Step[];
  /** The path at any depth: `**.Plans.Workers`. */
  atAnyDepth: ItemPath;
}

/** Keys that are data rather than identifiers: `2026`, `src/a`, `a.py`. */
const DATA_KEY = /^\d|[/@:.]/;
/** More lists than this in one object suggest that their keys are data. */
const MAX_NAMED_LISTS = 8;
/** Trying a fold takes a pass over all rows, so only this many of each kind are tried. */
const MAX_TRIED = 8;

/**
 * The paths whose objects are maps of lists.
 *
 * @param wantsKeys Whether the user asks for `@key`. Two lists are then enough.
 */
export function mapsOfLists(
  summaries: readonly PathSummary[],
  wantsKeys: boolean = false,
): PathSummary[] {
  return summaries.filter(({ isMap, members }) => {
    const holdsLists = !isMap && members.size > 0 &&
      members.values().every(({ types }) => types.isOnly("list"));
    if (!holdsLists) return false;
    return members.size > (wantsKeys ? 1 : MAX_NAMED_LISTS) ||
      members.keys().every((key) => DATA_KEY.test(key!));
  });
}

/** The keys that some path has twice, as `items.items.label` has `items`. */
export function repeatedKeysIn(paths: readonly (readonly Step[])[]): Set<Step> {
  const isRepeated = (step: Step, index: number, steps: readonly Step[]) =>
    step !== EACH && steps.indexOf(step) < index;
  return new Set(paths.flatMap((steps) => steps.filter(isRepeated)));
}

/** Returns `undefined` for a path that has none of the repeated keys. */
export function recursionIn(
  steps: readonly Step[],
  repeatedKeys: ReadonlySet<Step>,
): Recursion | undefined {
  const first = steps.findIndex((step) => repeatedKeys.has(step));
  if (first < 0) return undefined;
  const last = steps.lastIndexOf(steps[first]);
  // In a tree of maps, such as `deps.*.deps.*`, the `*` is repeated with its key.
  const end = steps[last + 1] === EACH ? last + 2 : last + 1;
  return {
    top: [...steps.slice(0, first), ...steps.slice(end)],
    atAnyDepth: { ...pathFromTop(steps.slice(last)), isAtAnyDepth: true },
  };
}

/**
 * Groups things by their paths, with all the depths of a repeated key together.
 * `Plan`, `Plan.Plans` and `Plan.Plans.Plans` make one group.
 */
export function groupAcrossDepths<T>(
  things: readonly T[],
  stepsOf: (thing: T) => readonly Step[],
  repeatedKeys: ReadonlySet<Step>,
): T[][] {
  const byTop = Map.groupBy(things, (thing) => {
    const steps = stepsOf(thing);
    return formatPath(recursionIn(steps, repeatedKeys)?.top ?? steps);
  });
  return [...byTop.values()];
}

/** The `--each` flags that fold the largest part of an outline, if any do. */
export function foldingFlags(
  summaries: readonly PathSummary[],
): string[] | undefined {
  const rowsBelow = ({ steps }: PathSummary) =>
    summaries.filter((other) =>
      steps.every((step, at) => other.steps[at] === step)
    ).length;
  const folds = [
    ...mapsOfLists(summaries).slice(0, MAX_TRIED).map((map) => ({
      rows: rowsBelow(map),
      paths: [pathFromTop([...map.steps, EACH])],
    })),
    ...treesIn(summaries).map(({ start, paths }) => ({
      rows: rowsBelow(start),
      paths,
    })),
  ];
  const [largest] = folds.sort((a, b) => b.rows - a.rows);
  if (largest === undefined || largest.rows < summaries.length / 2) {
    return undefined;
  }
  return eachFlags(largest.paths);
}

/** For each tree of any depth, its outermost list and the paths to all its nodes. */
function treesIn(
  summaries: readonly PathSummary[],
): { start: PathSummary; paths: ItemPath[] }[] {
  const repeatedKeys = repeatedKeysIn(summaries.map(({ steps }) => steps));
  const byPath = new Map(
    summaries.map((each) => [formatPath(each.steps), each]),
  );
  return [...repeatedKeys].slice(0, MAX_TRIED).flatMap((key) => {
    const outermost = summaries.find(({ steps }) => steps.at(-1) === key)!;
    const start = outermost.members.get(EACH) ?? outermost;
    const { top, atAnyDepth } = recursionIn(start.steps, new Set([key]))!;
    if (!start.members.has(key)) return [];
    // The object around the outermost list is a node too, if it is like the others.
    const shared = byPath.get(formatPath(top))!.members.keys()
      .filter((other) => other !== key && start.members.has(other));
    const hasTopNode = !shared.next().done;
    return {
      start,
      paths: [...hasTopNode ? [pathFromTop(top)] : [], atAnyDepth],
    };
  });
}
