import {
  type JsonView,
  type Kind,
  NONE,
  someMember,
} from "../json/json_view.ts";
import { ASCII } from "../text/ascii.ts";
import { EACH, foldKey, isPlainKey, parsePath, type Step } from "./path.ts";

/** The steps of a path that are still to take, and what they lead to. */
export interface PathPattern<Target> {
  steps: readonly Step[];
  target: Target;
  /** Whether `t` also matches the key `T` of an object that has both keys. */
  takesEverySpelling?: boolean;
  /** The last step as it was typed, if it matched a key spelled otherwise. */
  exactKey?: string;
  /**
   * The pattern does not apply in an object that has this key, with a value of
   * this kind if one is given. The steps `a`, `b` are outranked by the key
   * `"a.b"`.
   */
  outrankedBy?: { key: string; kind?: Kind };
}

/** Says whether some object has a key, exactly as it is spelled here. */
export type KeyTest = (key: string) => boolean;

/**
 * The meanings of a path, best first. `a.b` is the key `"a.b"` in an object
 * that has that key, and otherwise `b` inside `a`.
 */
export function patternsFor<Target>(
  path: string,
  target: Target,
  steps: readonly Step[] = parsePath(path),
): PathPattern<Target>[] {
  const asKey = { steps: [path], target };
  if (isPlainKey(path)) return [asKey];
  return [asKey, { steps, target, outrankedBy: { key: path } }];
}

/**
 * A matcher for the paths of fields, which only says whether one of them ends.
 */
export function matcherOf(
  paths: readonly string[],
  takesEverySpelling: boolean = false,
): PathMatcher<boolean> {
  const patterns = paths.flatMap((path) => patternsFor(path, true));
  return new PathMatcher(
    patterns.map((pattern) => ({ ...pattern, takesEverySpelling })),
  );
}

/** A limit on the cache of keys, since those of a large map never repeat. */
const MAX_CACHED_KEYS = 1000;

/**
 * Follows several paths at once, a key at a time.
 *
 * @example
 * ```ts
 * import { assertEquals } from "../../tests/support/assert.ts";
 *
 * const matcher = new PathMatcher(patternsFor("log.entries", "found"));
 *
 * assertEquals(matcher.into("log")?.into("Entries")?.targets, ["found"]);
 * assertEquals(matcher.into("meta"), undefined);
 * ```
 */
export class PathMatcher<Target> {
  /** The targets of the paths that end here. */
  readonly targets: readonly Target[];
  /** Whether any path does not end here. */
  readonly goesDeeper: boolean;
  /** Whether any path came here through a key in another case or spacing. */
  readonly isRespelled: boolean;
  /** Whether there is only one path, and its next step is a key. */
  readonly namesOneKey: boolean;
  readonly #patterns: readonly PathPattern<Target>[];
  readonly #foldedKeys: readonly string[];
  /**
   * A bit for each letter that no path starts with. Most keys are then passed
   * over undecoded, which saves `--where` a fifth of its time on a log.
   */
  readonly #unusedInitials: number;
  /** Finds the patterns that a key such as `"a.b"` outranks. */
  readonly #wholeKeys?: PathMatcher<PathPattern<Target>>;
  /** What `into` has returned. `null` stands for `undefined`. */
  readonly #cache = new Map<string | undefined, PathMatcher<Target> | null>();
  /** The matcher inside any member that no path names. */
  #otherwise?: PathMatcher<Target> | null;
  /** What `#without` has returned, by the pattern that was left out. */
  readonly #narrowed = new Map<PathPattern<Target>, PathMatcher<Target>>();

  constructor(patterns: readonly PathPattern<Target>[]) {
    this.targets = patterns.filter(({ steps }) => steps.length === 0)
      .map(({ target }) => target);
    this.goesDeeper = this.targets.length < patterns.length;
    this.isRespelled = patterns.some(({ exactKey }) => exactKey !== undefined);
    this.namesOneKey = patterns.length === 1 &&
      typeof patterns[0].steps[0] === "string" &&
      !patterns[0].takesEverySpelling;
    this.#patterns = patterns;
    this.#foldedKeys = patterns.flatMap(({ steps: [step] }) =>
      typeof step === "string" ? foldKey(step) : []
    );
    const takesAnyKey = patterns.some(({ steps: [step] }) => step === EACH);
    this.#unusedInitials = takesAnyKey ? 0 : this.#foldedKeys.reduce(
      (bits, key) => bits & ~letterBit(key.charCodeAt(0)),
      ~0,
    );
    const wholeKeys = patterns.flatMap((target) =>
      target.outrankedBy ? { steps: [target.outrankedBy.key], target } : []
    );
    if (wholeKeys.length > 0) this.#wholeKeys = new PathMatcher(wholeKeys);
  }

  /**
   * Returns this matcher without the patterns that an object's keys outrank.
   * For `{"a.b": 1, "a": {"b": 2}}`, the path `a.b` then leads only to 1.
   */
  forValue(json: JsonView, value: number): PathMatcher<Target> {
    if (!this.#wholeKeys || json.kind(value) !== "object") return this;
    for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
      const outranked = this.#wholeKeys.intoMember(json, value, at)?.targets
        .find(({ outrankedBy }) =>
          (outrankedBy?.kind ?? json.kind(at)) === json.kind(at)
        );
      if (outranked) return this.#without(outranked).forValue(json, value);
    }
    return this;
  }

  /** Returns the matcher inside the member `at` of an object. */
  intoMember(
    json: JsonView,
    object: number,
    at: number,
  ): PathMatcher<Target> | undefined {
    const isRuledOut =
      (letterBit(json.keyInitial(at)) & this.#unusedInitials) !== 0;
    const inner = isRuledOut ? undefined : this.into(json.key(at));
    if (!inner?.isRespelled) return inner;
    const exact = inner.preferringExactKeys(keyTestOf(json, object));
    return exact.#patterns.length > 0 ? exact : undefined;
  }

  /**
   * Leaves out the paths that came here through another spelling of a key,
   * although the object has that key as it was typed. In `{"t": 5, "T": 1701}`
   * the path `t` leads only to 5, but in `{"T": 1701}` it leads to 1701.
   */
  preferringExactKeys(hasKey: KeyTest): PathMatcher<Target> {
    const needless = this.#patterns.find(({ exactKey }) =>
      exactKey !== undefined && hasKey(exactKey)
    );
    return needless
      ? this.#without(needless).preferringExactKeys(hasKey)
      : this;
  }

  /** Whether the next step of some path is `*`. */
  get takesAnyKey(): boolean {
    return this.into(undefined) !== undefined;
  }

  /**
   * The matcher inside an element of a list, for `tags.k` as for `tags.*.k`.
   */
  intoElement(): PathMatcher<Target> {
    return this.into(undefined) ?? this;
  }

  /** Returns the matcher inside a member. An element of a list has no key. */
  into(key: string | undefined): PathMatcher<Target> | undefined {
    let inner = this.#cache.get(key);
    if (inner === undefined) {
      inner = this.#find(key);
      if (this.#cache.size < MAX_CACHED_KEYS) this.#cache.set(key, inner);
    }
    return inner ?? undefined;
  }

  #find(key: string | undefined): PathMatcher<Target> | null {
    if (key !== undefined && this.#foldedKeys.includes(foldKey(key))) {
      return this.#step(key);
    }
    if (this.#otherwise === undefined) this.#otherwise = this.#step(undefined);
    return this.#otherwise;
  }

  #step(key: string | undefined): PathMatcher<Target> | null {
    const folded = key === undefined ? undefined : foldKey(key);
    const patterns = this.#patterns
      .filter(({ steps }) => steps.length > 0)
      .filter(({ steps: [step] }) => step === EACH || foldKey(step) === folded)
      .map(({ steps: [step, ...steps], target, takesEverySpelling }) => {
        const isKeyAccepted = step === EACH || step === key ||
          takesEverySpelling;
        const exactKey = isKeyAccepted ? undefined : step;
        return { steps, target, takesEverySpelling, exactKey };
      });
    return patterns.length > 0 ? new PathMatcher(patterns) : null;
  }

  #without(pattern: PathPattern<Target>): PathMatcher<Target> {
    return this.#narrowed.getOrInsertComputed(
      pattern,
      () => new PathMatcher(this.#patterns.filter((each) => each !== pattern)),
    );
  }
}

function keyTestOf(json: JsonView, object: number): KeyTest {
  return (key) => someMember(json, object, (at) => json.key(at) === key);
}

/** A bit for each ASCII letter, in either case, and none for the rest. */
function letterBit(code: number): number {
  const index = (code | 0x20) - ASCII.a;
  return index >= 0 && index < 26 ? 1 << index : 0;
}
