// This folder is `--outline`, which lists each path of an input once. In come
// the input's values, a batch at a time. Out come the rows of a table.
//
// 1. find_maps.ts looks at the start of the input for maps, whose entries are to
//    be merged under `*`.
// 2. This file gathers a tree with a `PathSummary` for each path. A path passes
//    through lists, so all elements of a list belong to the path of that list.
//    types.ts and examples.ts each gather one cell of a summary.
// 3. outline_printer.ts feeds that tree, and prints it at the end. If it is long,
//    folds.ts looks for an `--each` that would shorten it.
//
// sample_outline.ts gives the same tree to the diagnostics, which advise paths.
import type { KeyPath } from "../json/events.ts";
import { type JsonView, type Kind, NONE } from "../json/json_view.ts";
import { EACH, formatPath, type Step } from "../tree/path.ts";
import { UserError } from "../user_error.ts";
import { Examples } from "./examples.ts";
import { Types } from "./types.ts";

/** What has been seen at one path. */
export interface PathSummary {
  steps: readonly Step[];
  types: Types;
  /** The number of values. A list counts as its elements. */
  count: number;
  examples: Examples;
  /** For a path that ends in `*`, the first keys that it stands for. */
  keys?: Examples;
  /** Whether the members of the objects here are merged under `*`. */
  isMap: boolean;
  /** The paths one key further down, in the order in which they were seen. */
  members: Map<Step, PathSummary>;
}

/** An object path with more different keys than this is taken for a map. */
const MAX_KEYS = 1000;
const MAX_PATHS = 100_000;
/**
 * Near the limit on paths, fewer keys make a map, if they all hold objects. In
 * `{"ann": {"film1": 5, …}, "bob": {"film900": 3, …}, …}` the users share too few
 * keys to be known for a map, and their paths reach the limit before there are
 * `MAX_KEYS` users.
 */
const NEAR_LIMIT = { paths: 90_000, keys: 100 };
const NO_VALUES: ReadonlySet<number> = new Set();

export class Outline {
  readonly #mapPaths: ReadonlySet<string>;
  readonly #maxSteps: number;
  readonly #top: PathSummary;
  #pathCount = 0;
  /** The values that the current call of `addValues` leaves out. */
  #leftOut = NO_VALUES;

  /**
   * @param mapPaths The paths that are known to hold maps.
   * @param maxSteps Longer paths are left out.
   */
  constructor(mapPaths: ReadonlySet<string>, maxSteps: number = Infinity) {
    this.#mapPaths = mapPaths;
    this.#maxSteps = maxSteps;
    this.#top = this.#create([]);
  }

  /** Adds some values that share a path, and all that is in them but `leftOut`. */
  addValues(
    json: JsonView,
    positions: readonly number[],
    path: KeyPath,
    leftOut: ReadonlySet<number> = NO_VALUES,
  ): void {
    this.#leftOut = leftOut;
    const place = this.#placeOf(path);
    if (place === undefined) return;
    for (const at of positions) this.#add(json, at, place.summary, place.types);
  }

  /** Adds a list or an object that is so large that its members come later. */
  addContainer(kind: Kind, path: KeyPath): void {
    const place = this.#placeOf(path);
    if (place === undefined) return;
    place.types.add(kind);
    if (kind === "object") place.summary.count++;
  }

  /** Each path, followed by its members. */
  *summaries(summary: PathSummary = this.#top): Generator<PathSummary> {
    yield summary;
    for (const member of summary.members.values()) {
      yield* this.summaries(member);
    }
  }

  /**
   * @param types Where the value's kind is noted. For `"tags": ["a"]`, the list
   * goes into the types of `tags`, and `"a"` into the `elements` of those.
   */
  #add(
    json: JsonView,
    value: number,
    summary: PathSummary,
    types: Types,
  ): void {
    const kind = json.kind(value);
    types.add(kind);
    if (kind === "list") {
      for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
        if (!this.#isLeftOut(at)) this.#add(json, at, summary, types.elements);
      }
      return;
    }
    summary.count++;
    if (kind !== "object") return summary.examples.offer(json, value);
    if (summary.steps.length === this.#maxSteps) return;
    for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
      if (this.#isLeftOut(at)) continue;
      const member = this.#memberOf(summary, json.key(at));
      this.#add(json, at, member, member.types);
    }
  }

  #isLeftOut(at: number): boolean {
    return this.#leftOut.size > 0 && this.#leftOut.has(at);
  }

  /** Where the value that some keys lead to belongs, unless it is too deep. */
  #placeOf(path: KeyPath): { summary: PathSummary; types: Types } | undefined {
    let summary = this.#top;
    let { types } = summary;
    for (const key of path) {
      const isListElement = key === undefined;
      if (isListElement) {
        types = types.elements;
        continue;
      }
      if (summary.steps.length === this.#maxSteps) return undefined;
      summary = this.#memberOf(summary, key);
      types = summary.types;
    }
    return { summary, types };
  }

  #memberOf(parent: PathSummary, key: Step): PathSummary {
    const step = parent.isMap ? EACH : key;
    let member = parent.members.get(step);
    if (member === undefined) {
      if (this.#hasTooManyKeys(parent)) return this.#turnIntoMap(parent);
      member = this.#create([...parent.steps, step]);
      parent.members.set(step, member);
    }
    if (key !== EACH) member.keys?.offerKey(key);
    return member;
  }

  #hasTooManyKeys({ members }: PathSummary): boolean {
    if (members.size === MAX_KEYS) return true;
    return this.#pathCount > NEAR_LIMIT.paths &&
      members.size > NEAR_LIMIT.keys &&
      members.values().every(({ types }) => types.isOnly("object"));
  }

  #create(steps: Step[]): PathSummary {
    if (++this.#pathCount > MAX_PATHS) {
      throw new UserError(
        `the input has over ${MAX_PATHS.toLocaleString("en")} different paths`,
        { remedy: "giving -L N, to show only the paths of up to N keys" },
      );
    }
    return {
      steps,
      types: new Types(),
      count: 0,
      examples: new Examples(),
      keys: steps.at(-1) === EACH ? new Examples() : undefined,
      isMap: this.#mapPaths.has(formatPath(steps)),
      members: new Map(),
    };
  }

  /** Merges all the members of a path into one, `*`, and returns that. */
  #turnIntoMap(parent: PathSummary): PathSummary {
    const members = [...parent.members];
    parent.isMap = true;
    parent.members.clear();
    for (const [key, member] of members) {
      this.#merge(member, this.#memberOf(parent, key));
    }
    return this.#memberOf(parent, EACH);
  }

  /** Adds what is known of one path to another. The source is then dropped. */
  #merge(source: PathSummary, target: PathSummary): void {
    this.#pathCount--;
    target.types.merge(source.types);
    target.count += source.count;
    target.examples.merge(source.examples);
    if (source.keys) target.keys?.merge(source.keys);
    if (source.isMap && !target.isMap) this.#turnIntoMap(target);
    for (const [step, member] of source.members) {
      this.#merge(member, this.#memberOf(target, step));
    }
  }
}
