// Says which values the reader must parse whole, and so hold in memory. Any other
// value is streamed if it is large. Under `--each=runs.results`, these are held:
//
//   for rows                      each result
//   for rows with `../id`         each run, as its id may come after its results
//   for a document                each run, which goes if no result is left in it
//   with `**` in place of `runs`  each top-level object
import type { Opening, RootMatcher } from "../json/events.ts";
import type { Sample } from "../json/sample.ts";
import { PathMatcher } from "../tree/path_matcher.ts";
import type { Items } from "./items.ts";

export interface StreamOptions {
  /** Whether the document around the items is printed. */
  printsDocument: boolean;
  /** Whether the input has several top-level values, as NDJSON does. */
  isSequence: boolean;
  /** A sample that is cut off below this size comes from a slow pipe. */
  headSize: number;
}

const NO_RECORDS: RootMatcher["targets"] = [];

const HELD_WHOLE: RootMatcher = {
  targets: NO_RECORDS,
  opening: () => "never",
  into: () => undefined,
};

/** @param sample The start of the input. */
export function streamingFor(
  { paths, parentCount }: Items,
  sample: Sample,
  { printsDocument, isSequence, headSize }: StreamOptions,
): RootMatcher {
  // A slow pipe may take long to finish even a small value, and the items that
  // have come should not wait for that.
  const isSlow = sample.endsMidValue && !isSequence && sample.size < headSize;
  const onTheWay: Opening = isSlow ? "always" : "if large";

  /** @param toHeld Leads from here to the objects that are held. */
  function streamingAt(toHeld: PathMatcher<true>): RootMatcher {
    const isHeld = toHeld.targets.length > 0;
    const isMap = toHeld.into(undefined) !== undefined;
    const here: RootMatcher = {
      targets: NO_RECORDS,
      opening: (kind) => kind === "object" && isHeld ? "never" : onTheWay,
      into(key): RootMatcher | undefined {
        if (printsDocument && (key === undefined || isMap)) return HELD_WHOLE;
        if (key === undefined) return here;
        const inner = toHeld.into(key);
        return inner && streamingAt(inner);
      },
    };
    return here;
  }

  if (printsDocument && isSequence) return HELD_WHOLE;
  return streamingAt(
    new PathMatcher(paths.map(({ steps, isAtAnyDepth }) => {
      const depth = isAtAnyDepth ? 0 : Math.max(0, steps.length - parentCount);
      return { steps: steps.slice(0, depth), target: true };
    })),
  );
}
