import { someMember, textOf, type Values } from "../json/json_view.ts";
import { isPlainKey, parsePath } from "../tree/path.ts";
import { Route } from "../tree/path_matcher.ts";

/** A path to values inside a node. It passes through lists by itself. */
export class Field {
  readonly #steps: Route<true>;
  readonly #wholeKey?: Route<true>;

  constructor(readonly path: string) {
    this.#steps = new Route([{ steps: parsePath(path), goal: true }]);
    if (isPlainKey(path)) return;
    this.#wholeKey = new Route([{ steps: [path], goal: true }]);
  }

  /** Whether the node has the field at all, even as null. */
  isIn(json: Values, node: number): boolean {
    return some(json, node, this.#routeIn(json, node), () => true);
  }

  matches(
    json: Values,
    node: number,
    test: (text: string) => boolean,
  ): boolean {
    return some(json, node, this.#routeIn(json, node), (at) => {
      const text = textOf(json, at);
      return text !== undefined && test(text);
    });
  }

  #routeIn(json: Values, node: number): Route<true> {
    const key = this.#wholeKey;
    const hasKey = key !== undefined && json.kind(node) === "object" &&
      someMember(json, node, (at) => key.into(json.key(at)) !== undefined);
    return hasKey ? key : this.#steps;
  }
}

function some(
  json: Values,
  at: number,
  route: Route<true> | undefined,
  test: (at: number) => boolean,
): boolean {
  if (route === undefined) return false;
  if (route.goals.length > 0 && test(at)) return true;
  const isList = json.kind(at) === "list";
  return (isList || route.leadsOn) && someMember(json, at, (member) => {
    const next = isList
      ? route.into(undefined) ?? route
      : route.into(json.key(member));
    return some(json, member, next, test);
  });
}
