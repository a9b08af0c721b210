import type { KeyPath } from "../json/events.ts";
import { type JsonView, type Kind, NONE } from "../json/json_view.ts";
import type { PathMatcher } from "../tree/path_matcher.ts";
import type { ItemPath } from "./item_path.ts";

type Matcher = PathMatcher<ItemPath>;

/** The last key of a trail. */
interface LastKey {
  key: string;
  /** The position of the object that has it, or `NONE` if that was streamed. */
  holder: number;
  /** The trail to that object. */
  above: Trail;
}

/**
 * The keys that lead from the top to a value, and how far the paths of `--each`
 * have come along them. Under `--each=suites.tests`, the trail `suites` has
 * `tests` still to go. The elements of a list have the trail of their list.
 */
export class Trail {
  /** A path that ends here, if any does. */
  readonly ending?: ItemPath;
  /** Whether a path goes on into the objects here. */
  readonly goesDeeper: boolean;
  readonly #active: readonly Matcher[];
  readonly #fromAnywhere?: Matcher;

  /**
   * @param active What is left of the paths that have come this far.
   * @param fromAnywhere The paths with `**`, which start anew at every value.
   */
  constructor(
    readonly json: JsonView,
    active: readonly Matcher[],
    fromAnywhere?: Matcher,
    readonly last?: LastKey,
  ) {
    this.#active = fromAnywhere ? [...active, fromAnywhere] : active;
    this.#fromAnywhere = fromAnywhere;
    this.goesDeeper = fromAnywhere !== undefined;
    for (const { targets, goesDeeper } of this.#active) {
      this.ending ??= targets[0];
      this.goesDeeper ||= goesDeeper;
    }
  }

  get keys(): string[] {
    return this.last ? [...this.last.above.keys, this.last.key] : [];
  }

  get isOnPath(): boolean {
    return this.ending !== undefined || this.goesDeeper;
  }

  /** Whether the next step of some path is `*`, so that objects here are maps. */
  get isAtMap(): boolean {
    return this.#active.some((matcher) => matcher.takesAnyKey);
  }

  /** Whether the path that ends here is `**` alone, which takes only objects. */
  get takesOnlyObjects(): boolean {
    return this.ending?.isAtAnyDepth === true && this.ending.steps.length === 0;
  }

  /** Whether a value of this kind is an item here. */
  isItem(kind: Kind): boolean {
    if (this.ending === undefined || kind === "list") return false;
    return kind === "object" || (kind !== "null" && !this.takesOnlyObjects);
  }

  /** The trail to the member `at` of an object, unless no path goes there. */
  intoMember(object: number, at: number): Trail | undefined {
    const { json } = this;
    const active: Matcher[] = [];
    for (const matcher of this.#active) {
      const inner = matcher.intoMember(json, object, at);
      if (inner) active.push(inner);
    }
    if (active.length === 0 && !this.#fromAnywhere) return undefined;
    const last = { key: json.key(at), holder: object, above: this };
    return new Trail(json, active, this.#fromAnywhere, last);
  }

  /** The trail after some keys of objects that were streamed. */
  along(path: KeyPath): Trail {
    return path.reduce((above: Trail, key) => {
      if (key === undefined) return above;
      const active = above.#active.flatMap((each) => each.into(key) ?? []);
      const last = { key, holder: NONE, above };
      return new Trail(this.json, active, this.#fromAnywhere, last);
    }, this);
  }
}
