import type { KeyPath } from "../json/events.ts";
import { type KeyTest, matcherOf, type PathMatcher } from "./path_matcher.ts";

/** The paths that lead to some value, each from where it started. */
export type ActivePaths = readonly PathMatcher<boolean>[];

/** The start of a path that holds at any depth, as in `**.password`. */
export const ANY_DEPTH = "**.";

const NO_PATHS: ActivePaths = [];

/** The paths of `--pick` or `--omit`. They start at each node, or anywhere. */
export class FieldPaths {
  readonly paths: readonly string[];
  readonly fromNode: PathMatcher<boolean>;
  readonly #fromAnywhere: ActivePaths;

  /** @param takesEverySpelling Whether `t` names both `t` and `T` in an object. */
  constructor(paths: readonly string[], takesEverySpelling: boolean = false) {
    const fromNode = paths.filter((path) => !isAtAnyDepth(path));
    const anywhere = paths.filter(isAtAnyDepth)
      .map((path) => path.slice(ANY_DEPTH.length));
    this.paths = paths;
    this.fromNode = matcherOf(fromNode, takesEverySpelling);
    this.#fromAnywhere = anywhere.length > 0
      ? [matcherOf(anywhere, takesEverySpelling)]
      : [];
  }

  get startAnywhere(): boolean {
    return this.#fromAnywhere.length > 0;
  }

  /** Takes a step, into a member of an object or with no key into a list. */
  into(active: ActivePaths, key: string | undefined): ActivePaths {
    if (key === undefined) return active.map((each) => each.intoElement());
    return stepInto(
      this.#fromAnywhere,
      key,
      stepInto(active, key, NO_PATHS),
    );
  }

  /** Whether the value at a path from a node is named. */
  matchesInNode(path: KeyPath): boolean {
    return anyEndsHere(this.at(path, [this.fromNode]));
  }

  /** The same for a path from the top, where only `**.KEY` applies. */
  matchesInWrapper(path: KeyPath): boolean {
    return anyEndsHere(this.at(path));
  }

  /** The active at a path from the top. All inside a named value is named. */
  at(path: KeyPath, start: ActivePaths = NO_PATHS): ActivePaths {
    return path.reduce(
      (active, key) => anyEndsHere(active) ? active : this.into(active, key),
      start,
    );
  }
}

export function isAtAnyDepth(path: string): boolean {
  return path.startsWith(ANY_DEPTH);
}

/** Whether any path ends here. */
export function anyEndsHere(active: ActivePaths): boolean {
  return active.length > 0 &&
    active.some(({ targets }) => targets.length > 0);
}

/** Applies `preferringTypedKeys` after a step into a member of an object. */
export function preferringTypedKeys(
  active: ActivePaths,
  hasKey: KeyTest,
): ActivePaths {
  return active.some(({ isRespelled }) => isRespelled)
    ? active.map((matcher) => matcher.preferringTypedKeys(hasKey))
    : active;
}

export function withPath(
  active: ActivePaths,
  matcher: PathMatcher<boolean>,
): ActivePaths {
  return active.length === 0 ? [matcher] : [...active, matcher];
}

/** Adds to some active those of the paths that go on into a key. */
function stepInto(
  paths: ActivePaths,
  key: string,
  active: ActivePaths,
): ActivePaths {
  for (let index = 0; index < paths.length; index++) {
    const inner = paths[index].into(key);
    if (inner) active = withPath(active, inner);
  }
  return active;
}
