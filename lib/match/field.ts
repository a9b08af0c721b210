import { type JsonView, someMember, textOf } from "../json/json_view.ts";
import { isPlainKey, parsePath } from "../tree/path.ts";
import { PathMatcher } from "../tree/path_matcher.ts";

/** A path to values inside a node. It passes through lists by itself. */
export class Field {
  readonly #steps: PathMatcher<true>;
  readonly #wholeKey?: PathMatcher<true>;

  constructor(readonly path: string) {
    this.#steps = new PathMatcher([{ steps: parsePath(path), target: true }]);
    if (isPlainKey(path)) return;
    this.#wholeKey = new PathMatcher([{ steps: [path], target: true }]);
  }

  /** Whether the node has the field at all, even as null. */
  isIn(json: JsonView, node: number): boolean {
    return some(json, node, this.#routeIn(json, node), () => true);
  }

  matches(
    json: JsonView,
    node: number,
    test: (text: string) => boolean,
  ): boolean {
    return some(json, node, this.#routeIn(json, node), (at) => {
      const text = textOf(json, at);
      return text !== undefined && test(text);
    });
  }

  #routeIn(json: JsonView, node: number): PathMatcher<true> {
    const key = this.#wholeKey;
    const hasKey = key !== undefined && json.kind(node) === "object" &&
      someMember(json, node, (at) => key.into(json.key(at)) !== undefined);
    return hasKey ? key : this.#steps;
  }
}

function some(
  json: JsonView,
  at: number,
  route: PathMatcher<true> | undefined,
  test: (at: number) => boolean,
): boolean {
  if (route === undefined) return false;
  if (route.targets.length > 0 && test(at)) return true;
  const isList = json.kind(at) === "list";
  return (isList || route.leadsOn) && someMember(json, at, (member) => {
    const next = isList
      ? route.into(undefined) ?? route
      : route.into(json.key(member));
    return some(json, member, next, test);
  });
}
