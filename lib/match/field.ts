import { type JsonView, someMember, textOf } from "../json/json_view.ts";
import type { TreeNode } from "../tree/node.ts";
import { PathMatcher, patternsFor } from "../tree/path_matcher.ts";

/** A path to values inside a node. It passes through lists by itself. */
export class Field {
  readonly #matcher: PathMatcher<true>;

  constructor(readonly path: string) {
    this.#matcher = new PathMatcher(patternsFor(path, true));
  }

  /** Whether a value has the field at all, even as null. */
  isIn(json: JsonView, at: number): boolean {
    return someValue(json, at, this.#matcher.forValue(json, at), () => true);
  }

  /** Whether any text at the path passes a test. */
  someText(node: TreeNode, test: (text: string) => boolean): boolean {
    const { context: { json }, at } = node;
    // The fields in a list of nodes belong to those nodes, not to the list.
    if (node.kind === "parent" && json.kind(at) === "list") return false;
    return someValue(json, at, this.#matcher.forValue(json, at), (value) => {
      const text = textOf(json, value);
      return text !== undefined && test(text);
    });
  }
}

function someValue(
  json: JsonView,
  at: number,
  matcher: PathMatcher<true> | undefined,
  test: (at: number) => boolean,
): boolean {
  if (matcher === undefined) return false;
  if (matcher.targets.length > 0 && test(at)) return true;
  const isList = json.kind(at) === "list";
  return (isList || matcher.goesDeeper) && someMember(json, at, (member) => {
    const inner = isList
      ? matcher.into(undefined) ?? matcher
      : matcher.into(json.key(member));
    return someValue(json, member, inner, test);
  });
}
