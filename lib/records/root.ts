// The root is the path from a top-level value to its records, as in `--root`.
import {
  type Form,
  formOf,
  type KeyPath,
  type RootMatcher,
} from "../json/events.ts";
import {
  isContainer,
  type JsonView,
  membersOf,
  NONE,
} from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { parseListPath } from "../tree/path.ts";
import { PathMatcher, patternsFor } from "../tree/path_matcher.ts";

/** The records are the top-level values, or the elements of such lists. */
const TOP_LEVEL: RootMatcher = {
  targets: [{ takesEntries: false }],
  into: () => undefined,
};

/** Matches any of these paths, or with none the top level. */
export function rootAt(
  paths: readonly string[],
  sample?: Sample,
): RootMatcher {
  if (paths.length === 0) return TOP_LEVEL;
  const matcher = new PathMatcher(paths.flatMap((path) => {
    const { steps, takesEntries } = parseListPath(path);
    // `.` and `*` name the top-level value, whatever keys it has.
    if (steps.length === 0) return { steps, target: { takesEntries } };
    const patterns = patternsFor(path, { takesEntries }, steps);
    patterns[0].target = { takesEntries: false };
    return patterns;
  }));
  if (!sample?.values.length) return matcher;
  return matcher.forValue(sample.json, sample.values[0]);
}

/** Whether the value at a path holds records, or is one. */
export function leadsToRecords(root: RootMatcher, path: KeyPath): boolean {
  const inner = path.reduce<RootMatcher | undefined>(
    (matcher, key) => matcher?.into(key),
    root,
  );
  return inner !== undefined && inner.targets.length > 0;
}

/**
 * The start of a path, up to its first key that does not lead towards the
 * records. Under `--root=data.towns`, `data.more.x` gives `data.more`.
 */
export function pathUntilOffRoot(root: RootMatcher, path: KeyPath): KeyPath {
  let inner: RootMatcher | undefined = root;
  const last = path.findIndex((key) => !(inner = inner?.into(key)));
  return last < 0 ? path : path.slice(0, last + 1);
}

/** Matches exactly one key. A key from the data must not be read as a path. */
export function rootAtKey(key: string): RootMatcher {
  return {
    targets: [],
    into: (other) => other === key ? TOP_LEVEL : undefined,
  };
}

/** The records of a sample, in order. A scalar at the top level is none. */
export function* recordsIn(
  sample: Sample,
  roots: readonly string[],
): Generator<{ at: number; form: Form }> {
  const { json } = sample;
  const root = rootAt(roots, sample);
  for (const value of sample.values) {
    // This shortcut for the lines of a log saves a third of the time of a
    // guess.
    if (root === TOP_LEVEL && json.kind(value) === "object") {
      yield { at: value, form: "single" };
      continue;
    }
    for (const { at: list, form } of listsAt(json, value, root)) {
      if (form === "single") {
        yield { at: list, form };
        continue;
      }
      for (let at = json.first(list); at !== NONE; at = json.next(list, at)) {
        yield { at, form };
      }
    }
  }
}

/** The values that a root leads to, and how each holds its records. */
export function listsAt(
  json: JsonView,
  at: number,
  root: RootMatcher | undefined,
): { at: number; form: Form }[] {
  const kind = json.kind(at);
  if (root === undefined || !isContainer(kind)) return [];
  const [target] = root.targets;
  if (target) return [{ at, form: formOf(kind, target) }];
  return membersOf(json, at).flatMap((member) => {
    const key = kind === "object" ? json.key(member) : undefined;
    return listsAt(json, member, root.into(key));
  });
}
