import type { Intent } from "../intent.ts";
import type { JsonIndex } from "../json/json_index.ts";
import type { Field } from "../match/field.ts";
import { OWN_KEY_PATH } from "../tree/path.ts";
import { GroupFinder } from "./groups.ts";
import { NameFinder } from "./names.ts";

/** What the rules that look for a tree in one sample have to work with. */
export interface GuessContext {
  json: JsonIndex;
  groups: GroupFinder;
  names: NameFinder;
  /** The fields that the user's flags name. They show where the nodes are. */
  fields: readonly Field[];
  /**
   * Whether the leaves are to be rows with those fields, so that the tree
   * should go down only as far as they do. With `--count-by=os`,
   * `{"os": "mac", "steps": [{"name": "lint"}]}` is a leaf.
   */
  endsAtFields: boolean;
}

export function createContext(
  json: JsonIndex,
  { tree, namedFields, output }: Intent,
): GuessContext {
  return {
    json,
    groups: new GroupFinder(json),
    names: new NameFinder(json, tree.given.name),
    fields: namedFields.all,
    endsAtFields: output.hasRows && namedFields.all.length > 0,
  };
}

/** Whether any of these nodes has the field. */
export function someHaveField(
  { json, groups }: GuessContext,
  nodes: number[],
  field: Field,
): boolean {
  return nodes.some((at) => field.isIn(json, at)) ||
    (field.path === OWN_KEY_PATH && groups.someHaveKey(nodes));
}

/** Whether each named field is in at least one of these nodes. */
export function haveAllFields(context: GuessContext, nodes: number[]): boolean {
  return context.fields.every((field) => someHaveField(context, nodes, field));
}
