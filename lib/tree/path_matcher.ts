import { EACH, foldKey, type Step } from "./path.ts";

/** What is left of a path, and what it leads to. */
export interface PathPattern<Target> {
  steps: readonly Step[];
  target: Target;
  /** What it leads to once a key on it is spelled otherwise than given. */
  looseTarget?: Target;
}

/** The keys of a large map never repeat, and are not worth remembering. */
const MAX_KNOWN_KEYS = 1000;

/** Follows several paths at once, a key at a time. */
export class PathMatcher<Target> {
  /** The targets of the paths that end here. */
  readonly targets: readonly Target[];
  /** Whether any path goes deeper. */
  readonly leadsOn: boolean;
  readonly #ways: readonly PathPattern<Target>[];
  readonly #foldedKeys: readonly string[];
  /** The route inside any member that no path names. */
  #otherwise?: PathMatcher<Target> | null;
  readonly #known = new Map<string | undefined, PathMatcher<Target> | null>();
  /** Leaves tend to repeat one key, which then needs no look-up. */
  #lastKey: string | undefined | null = null;
  #lastRoute?: PathMatcher<Target>;

  constructor(ways: readonly PathPattern<Target>[]) {
    this.targets = ways.filter(({ steps }) => steps.length === 0)
      .map(({ target }) => target);
    this.#ways = ways.filter(({ steps }) => steps.length > 0);
    this.leadsOn = this.#ways.length > 0;
    this.#foldedKeys = this.#ways
      .flatMap(({ steps: [step] }) => step === EACH ? [] : foldKey(step));
  }

  /** The route inside a member. An element of a list has no key. */
  into(key: string | undefined): PathMatcher<Target> | undefined {
    if (key === this.#lastKey) return this.#lastRoute;
    let route = this.#known.get(key);
    if (route === undefined) {
      route = this.#follow(key);
      if (this.#known.size < MAX_KNOWN_KEYS) this.#known.set(key, route);
    }
    this.#lastKey = key;
    return this.#lastRoute = route ?? undefined;
  }

  #follow(key: string | undefined): PathMatcher<Target> | null {
    if (key !== undefined && this.#foldedKeys.includes(foldKey(key))) {
      return this.#branch(key);
    }
    if (this.#otherwise === undefined) {
      this.#otherwise = this.#branch(undefined);
    }
    return this.#otherwise;
  }

  #branch(key: string | undefined): PathMatcher<Target> | null {
    const folded = key === undefined ? undefined : foldKey(key);
    const ways = this.#ways
      .filter(({ steps: [step] }) => step === EACH || foldKey(step) === folded)
      .map(({ steps: [step, ...steps], target, looseTarget = target }) => {
        const isExact = step === EACH || step === key;
        return { steps, target: isExact ? target : looseTarget, looseTarget };
      });
    return ways.length > 0 ? new PathMatcher(ways) : null;
  }
}
