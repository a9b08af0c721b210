import type { Sample } from "../json/sample.ts";
import { UserError } from "../user_error.ts";
import { mapsIn } from "./find_maps.ts";
import { Outline } from "./outline.ts";

/**
 * The outline of a sample, for advice that is to spell a path as `--outline` does.
 * If there are too many paths, it has the first of them.
 */
export function outlineOf(sample: Sample): Outline {
  const outline = new Outline(new Set(mapsIn(sample.json, sample.values)));
  try {
    outline.addValues(sample.json, sample.values, []);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  return outline;
}
