import type { KeyPath } from "../json/events.ts";
import { type KeyTest, matcherOf, type PathMatcher } from "./path_matcher.ts";

/** The paths that lead to some value, each from where it started. */
export type Progress = readonly PathMatcher<boolean>[];

/** The start of a path that holds at any depth, as in `**.password`. */
export const ANY_DEPTH = "**.";

const NO_PROGRESS: Progress = [];

/** The paths of `--pick` or `--omit`. They start at each node, or anywhere. */
export class FieldPaths {
  readonly paths: readonly string[];
  readonly fromNode: PathMatcher<boolean>;
  readonly #fromAnywhere: Progress;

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
  into(progress: Progress, key: string | undefined): Progress {
    if (key === undefined) return progress.map((each) => each.intoElement());
    return stepInto(
      this.#fromAnywhere,
      key,
      stepInto(progress, key, NO_PROGRESS),
    );
  }

  /** Whether the value at a path from a node is named. */
  namesInNode(path: KeyPath): boolean {
    return hasArrived(this.at(path, [this.fromNode]));
  }

  /** The same for a path from the top, where only `**.KEY` applies. */
  namesInWrapper(path: KeyPath): boolean {
    return hasArrived(this.at(path));
  }

  /** The progress at a path from the top. All inside a named value is named. */
  at(path: KeyPath, start: Progress = NO_PROGRESS): Progress {
    return path.reduce(
      (progress, key) =>
        hasArrived(progress) ? progress : this.into(progress, key),
      start,
    );
  }
}

export function isAtAnyDepth(path: string): boolean {
  return path.startsWith(ANY_DEPTH);
}

/** Whether any path ends here. */
export function hasArrived(progress: Progress): boolean {
  return progress.length > 0 &&
    progress.some(({ targets }) => targets.length > 0);
}

/** Applies `preferringTypedKeys` after a step into a member of an object. */
export function preferringTypedKeys(
  progress: Progress,
  hasKey: KeyTest,
): Progress {
  return progress.some(({ isRespelled }) => isRespelled)
    ? progress.map((matcher) => matcher.preferringTypedKeys(hasKey))
    : progress;
}

export function plus(
  progress: Progress,
  matcher: PathMatcher<boolean>,
): Progress {
  return progress.length === 0 ? [matcher] : [...progress, matcher];
}

/** Adds to some progress those of the paths that go on into a key. */
function stepInto(paths: Progress, key: string, progress: Progress): Progress {
  for (let index = 0; index < paths.length; index++) {
    const inner = paths[index].into(key);
    if (inner) progress = plus(progress, inner);
  }
  return progress;
}
