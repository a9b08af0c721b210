import type { KeyPath } from "../json/events.ts";
import type { JsonView } from "../json/json_view.ts";
import { type KeyTest, matcherOf, type PathMatcher } from "./path_matcher.ts";

/**
 * The paths that are still being followed at some value. For `--pick=owner.id`,
 * inside a node's `owner` that is the rest of the path, `id`.
 */
export type ActivePaths = readonly PathMatcher<boolean>[];

/** The start of a path that holds at any depth, as in `**.password`. */
export const ANY_DEPTH = "**.";

const NO_PATHS: ActivePaths = [];

/** The paths of `--pick` or `--omit`. They start at each node, or anywhere. */
export class FieldPaths {
  readonly paths: readonly string[];
  readonly fromNode: PathMatcher<boolean>;
  readonly #fromAnywhere: ActivePaths;

  /**
   * @param takesEverySpelling Whether `t` names both `t` and `T` in an object.
   */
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

  /** Whether any path starts with `**.`. */
  get startAnywhere(): boolean {
    return this.#fromAnywhere.length > 0;
  }

  /** The active paths inside a member. An element of a list has no key. */
  into(active: ActivePaths, key: string | undefined): ActivePaths {
    if (key === undefined) return active.map((each) => each.intoElement());
    return stepInto(
      this.#fromAnywhere,
      key,
      stepInto(active, key, NO_PATHS),
    );
  }

  /**
   * As `into`, for the member `at` of an object. It prefers a key as it was typed,
   * and passes over most keys without decoding them.
   */
  intoMember(
    active: ActivePaths,
    json: JsonView,
    object: number,
    at: number,
  ): ActivePaths {
    let inside = NO_PATHS;
    for (const paths of [active, this.#fromAnywhere]) {
      for (const matcher of paths) {
        const inner = matcher.intoMember(json, object, at);
        if (inner) inside = withPath(inside, inner);
      }
    }
    return inside;
  }

  /**
   * Whether a path ends at, or above, the value that these keys lead to from a
   * node.
   */
  matchesInNode(path: KeyPath): boolean {
    return anyEndsHere(this.at(path, [this.fromNode]));
  }

  /**
   * The same for keys from the top of the input, where only `**.KEY` applies.
   */
  matchesInWrapper(path: KeyPath): boolean {
    return anyEndsHere(this.at(path));
  }

  /**
   * The active paths after some keys. Once a path has ended, all that is inside
   * that value counts as named too.
   */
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

/** Whether any of the paths ends at the present value. */
export function anyEndsHere(active: ActivePaths): boolean {
  return active.length > 0 &&
    active.some(({ targets }) => targets.length > 0);
}

/**
 * After a step into the key `T`, drops the path `t` if the object has `t` too.
 */
export function preferringExactKeys(
  active: ActivePaths,
  hasKey: KeyTest,
): ActivePaths {
  // Most members have no active path, and this runs for each of them.
  return active.length > 0 && active.some(({ isRespelled }) => isRespelled)
    ? active.map((matcher) => matcher.preferringExactKeys(hasKey))
    : active;
}

export function withPath(
  active: ActivePaths,
  matcher: PathMatcher<boolean>,
): ActivePaths {
  return active.length === 0 ? [matcher] : [...active, matcher];
}

/**
 * Returns `active`, with those of `paths` added that continue with this key.
 */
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
