import {
  isContainer,
  type JsonView,
  membersOf,
  NONE,
} from "../json/json_view.ts";
import {
  type Container,
  type Deferred,
  keyText,
  type OutputKey,
  type OutputValue,
} from "../json/output_value.ts";
import type { EditedList } from "./child_list.ts";
import type { PathMatcher } from "./path_matcher.ts";
import type { Rule, TreeContext } from "./schema.ts";

/** What has been added to a node, or has replaced it. */
export interface Annotation {
  /** The `[3]` after its name. */
  suffix?: string;
  /** The field of `--count-into`. */
  field?: [key: string, number: number];
  /** All of its JSON, once fields have been picked or omitted. */
  value?: OutputValue;
}

/**
 * The parts of `TreeNode` that this file needs. To import it would make a
 * circle.
 */
interface EditedNode extends Deferred {
  context: TreeContext;
  at: number;
  nameAt: number;
  name: string | undefined;
  childLists: readonly EditedList<EditedNode>[];
  toKey(): OutputKey;
}

/**
 * Returns the JSON of an edited node. Only the containers that lead to its name
 * and its children are built anew. All else stays a position in the input.
 */
export function rebuild(
  node: EditedNode,
  { suffix, field }: Annotation,
): OutputValue {
  const { context: { json, schema }, childLists } = node;
  const newName = suffix === undefined ? undefined : node.name;
  const renamedAt = newName === undefined ? NONE : node.nameAt;
  // The lists are in document order, so they are met one after the other.
  let nextList = 0;

  function edit(
    at: number,
    matcher?: PathMatcher<Rule>,
  ): OutputValue | undefined {
    if (at === renamedAt) return newName;
    if (at === childLists[nextList]?.at) {
      return editList(childLists[nextList++]);
    }
    const mayHoldEdits = matcher?.goesDeeper && isContainer(json.kind(at));
    return mayHoldEdits ? editMembers(at, matcher) : at;
  }

  function editMembers(parent: number, matcher: PathMatcher<Rule>): Container {
    const keys: OutputKey[] | undefined = json.kind(parent) === "object"
      ? []
      : undefined;
    const values: OutputValue[] = [];
    for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
      const value = edit(
        at,
        keys ? matcher.intoMember(json, parent, at) : matcher.into(undefined),
      );
      if (value === undefined) continue;
      keys?.push(at);
      values.push(value);
    }
    return { keys, values };
  }

  /**
   * Under `--children=*`, a node's members are its children, its name among
   * them.
   */
  function editOwnMembers(list: EditedList<EditedNode>): Container {
    const children = list.children ?? membersOf(json, node.at);
    const values = children.map((child) =>
      (typeof child === "number" ? child : child.at) === renamedAt
        ? newName!
        : child
    );
    return { keys: keysOf(list, children), values };
  }

  const { keys, values } = childLists[0]?.at === node.at
    ? editOwnMembers(childLists[0])
    : editMembers(node.at, schema.matcher);
  if (keys && newName !== undefined && node.nameAt === NONE) {
    values[findOrAddKey(json, keys, schema.namePaths[0])] ??= newName;
  }
  if (keys && field) {
    const [key, number] = field;
    values[findOrAddKey(json, keys, key)] = { literal: `${number}` };
  }
  return { keys, values };
}

/** Returns `undefined` for a list that is left out. */
function editList(list: EditedList<EditedNode>): OutputValue | undefined {
  const { at, form, children, isRemoved } = list;
  if (isRemoved) return undefined;
  if (children === undefined) return at;
  if (form === "single") return children[0];
  return { keys: keysOf(list, children), values: children as OutputValue[] };
}

function keysOf(
  { form }: EditedList<EditedNode>,
  children: readonly (EditedNode | number)[],
): OutputKey[] | undefined {
  if (form !== "map") return undefined;
  return children.map((child) =>
    typeof child === "number" ? child : child.toKey()
  );
}

/** Returns the index of the key. */
function findOrAddKey(json: JsonView, keys: OutputKey[], key: string): number {
  const index = keys.findIndex((other) => keyText(json, other) === key);
  return index < 0 ? keys.push(key) - 1 : index;
}
