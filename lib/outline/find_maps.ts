// Finds the paths that hold maps, such as `packages` in
// `{"packages": {"ms": {"version": 2}, "qs": {"version": 6}}}`. It applies the
// guess's test of a map to as much of the inputs as a guess would see.
import type { Items } from "../each/items.ts";
import { areMaps } from "../guess/maps.ts";
import {
  containersByKey,
  selectMembers,
  selectRecords,
  thinOut,
} from "../guess/members.ts";
import type { JsonIndex } from "../json/json_index.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { LocationOptions } from "../records/location.ts";
import type { Reader } from "../records/reader.ts";
import { EACH, formatPath, type Step } from "../tree/path.ts";

export async function findMaps(
  readers: Reader[],
  { roots, sizes }: LocationOptions,
  items?: Items,
): Promise<Set<string>> {
  const paths: string[] = [];
  let totalSize = 0;
  for (const { sampler } of readers) {
    const sample = await sampler.sampleUntil(() => false, {
      maxSize: totalSize === 0 ? sizes.sample : sizes.head,
      hasOutputWaiting: () => false,
    });
    paths.push(...mapsIn(sample.json, topsOf(sample, roots, items)));
    totalSize += sample.size;
    if (totalSize >= sizes.head) break;
  }
  return new Set(paths);
}

/** The values that the outline shows as `.`. */
function topsOf(
  sample: Sample,
  roots: readonly string[],
  items?: Items,
): number[] {
  if (items) return items.allIn(sample.json, sample.values).map(({ at }) => at);
  return roots.length === 0 ? sample.values : selectRecords(sample, roots);
}

/** The paths from some values to the maps in them. */
export function mapsIn(json: JsonIndex, tops: number[]): string[] {
  const paths: string[] = [];
  const mapKeys = new Set<string>();

  /** Looks at all the values of one path, and then at the paths below it. */
  function search(values: number[], steps: Step[]): void {
    const objects = thinOut(json, (visit) => {
      for (const at of values) forEachObject(json, at, visit);
    });
    const key = steps.at(-1) ?? "";
    if (!areMaps(json, objects, key, mapKeys)) {
      for (const [inner, members] of containersByKey(json, objects)) {
        search(members, [...steps, inner]);
      }
      return;
    }
    paths.push(formatPath(steps));
    if (key !== "") mapKeys.add(key);
    search(selectMembers(json, objects), [...steps, EACH]);
  }

  search(tops, []);
  return paths;
}

/** Visits a value if it is an object, and else the objects in its lists. */
function forEachObject(
  json: JsonIndex,
  value: number,
  visit: (at: number) => void,
): void {
  if (json.kind(value) === "object") return visit(value);
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    forEachObject(json, at, visit);
  }
}
