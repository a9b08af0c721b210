import type { Sample } from "../json/sample.ts";
import { formatPath } from "../tree/path.ts";
import { UserError } from "../user_error.ts";
import { mapsIn } from "./find_maps.ts";
import { mapsOfLists } from "./folds.ts";
import { Outline, type PathSummary } from "./outline.ts";

/**
 * The rows of a sample's outline, for advice that spells a path as `--outline`
 * does. So that no advice names an entry, a map of lists gets a `*` too.
 *
 * @param wantsKeys Whether the user asks for the keys of a map.
 */
export function outlineOf(
  sample: Sample,
  wantsKeys: boolean = false,
): PathSummary[] {
  const maps = mapsIn(sample.json, sample.values);
  const summaries = summarize(sample, maps);
  const more = mapsOfLists(summaries, wantsKeys).map(({ steps }) =>
    formatPath(steps)
  );
  return more.length > 0 ? summarize(sample, [...maps, ...more]) : summaries;
}

function summarize({ json, values }: Sample, maps: string[]): PathSummary[] {
  const outline = new Outline(new Set(maps));
  try {
    outline.addValues(json, values, []);
  } catch (error) {
    // There are too many paths. The first of them are enough for advice.
    if (!(error instanceof UserError)) throw error;
  }
  return [...outline.summaries()];
}
