// Says which lists and objects the reader must parse whole, and so *hold* in memory.
// It streams the others if they are large. Under `--each=runs.results`, it holds:
//
//   for rows, as in CSV       each result
//   for rows with `../id`     each run, as its id may come after its results
//   for the pruned document   each member of the outermost list or map on the path,
//                             here each run, as it is dropped if no result in it stays
//   the same, from NDJSON     each line, for that same reason
//   for `--each=**.results`   each top-level object
import type { Opening, RootMatcher } from "../json/events.ts";
import type { Sample } from "../json/sample.ts";
import type { Step } from "../tree/path.ts";
import { PathMatcher } from "../tree/path_matcher.ts";
import type { ItemPath } from "./item_path.ts";
import type { Items } from "./items.ts";

export interface StreamOptions {
  /** Whether the document around the items is printed. */
  printsDocument: boolean;
  /** Whether the input has several top-level values, as NDJSON does. */
  isSequence: boolean;
  /** The bytes that the reader tries to get before it prints anything. */
  headSize: number;
}

/** A `RootMatcher` can also tell the reader where a tree starts, which is unused here. */
const NO_RECORDS: RootMatcher["targets"] = [];

const HELD_WHOLE: RootMatcher = {
  targets: NO_RECORDS,
  opening: () => "never",
  into: () => undefined,
};

/**
 * Returns the matcher of the top-level value. The reader asks its `opening`
 * whether to stream that value, and its `into` for the matcher of a member. A
 * member with no matcher is off the paths, and is streamed if it is large.
 *
 * @param sample The start of the input.
 */
export function streamingFor(
  { paths, parentCount }: Items,
  sample: Sample,
  { printsDocument, isSequence, headSize }: StreamOptions,
): RootMatcher {
  // A lone value that is unfinished after so few bytes comes from a slow pipe. It is
  // streamed even if it is small, so that its first items need not wait for its end.
  const isSlow = sample.endsMidValue && !isSequence && sample.size < headSize;
  const onTheWay: Opening = isSlow ? "always" : "if large";

  /** @param toHeld The rest of the paths from here to the objects that are held. */
  function streamingAt(toHeld: PathMatcher<ItemPath>): RootMatcher {
    const endsHere = toHeld.targets.length > 0;
    const here: RootMatcher = {
      targets: NO_RECORDS,
      opening: (kind) => kind === "object" && endsHere ? "never" : onTheWay,
      into(key): RootMatcher | undefined {
        const isElement = key === undefined;
        const mayBeDropped = printsDocument &&
          (isElement || toHeld.takesAnyKey);
        if (mayBeDropped) return HELD_WHOLE;
        if (isElement) return here;
        const inner = toHeld.into(key);
        return inner && streamingAt(inner);
      },
    };
    return here;
  }

  if (printsDocument && isSequence) return HELD_WHOLE;
  const pathsToHeld = paths.map((path) => ({
    steps: stepsToHeld(path, parentCount),
    target: path,
  }));
  return streamingAt(new PathMatcher(pathsToHeld));
}

/** @param parentCount The most `../` that any field of the command has. */
function stepsToHeld(
  { steps, isAtAnyDepth }: ItemPath,
  parentCount: number,
): readonly Step[] {
  if (isAtAnyDepth) return [];
  return steps.slice(0, Math.max(0, steps.length - parentCount));
}
