// This folder says which JSON values are the nodes of a tree. In come some
// parsed JSON and a schema, which is `--children` and `--name`. Out come
// `TreeNode`s, on which the filter and the count work without knowing any keys.
//
// A JSON value is known by its position, a number that is usually called `at`.
//
// 1. path.ts parses a path such as `deps.*`, and path_matcher.ts follows
//    several paths at once through the keys of an object.
// 2. schema.ts holds the paths to names and to children.
// 3. layout.ts finds where one value has its name and its lists of children,
//    which child_list.ts describes. check_shape.ts checks their types.
// 4. This file wraps all that as a node, and makes edited copies of it.
// 5. rebuild.ts turns an edited node back into JSON for a printer, and
//    branches.ts flattens one into rows.
//
// For `--pick` and `--omit`, field_paths.ts holds their paths, and
// editable_value.ts follows those into a node.
import type { Form } from "../json/events.ts";
import {
  isContainer,
  type Kind,
  membersOf,
  NONE,
  textOf,
} from "../json/json_view.ts";
import type { OutputKey, OutputValue } from "../json/output_value.ts";
import { checkChildren, checkShape } from "./check_shape.ts";
import {
  type ChildList,
  type EditedList,
  isEmptyList,
  NO_CHILDREN,
  withChildren,
} from "./child_list.ts";
import { isSimpleObject, layoutOf } from "./layout.ts";
import { type Annotation, rebuild } from "./rebuild.ts";
import type { TreeContext } from "./schema.ts";

/**
 * A `null` in a list of children is neither a parent nor a leaf, and is not
 * counted.
 */
export type NodeKind = "parent" | "leaf" | "null";

export type NodeTest = (node: TreeNode) => boolean;

/** Returns a node as it is, an edited copy, or `undefined` to drop it. */
export type Transform = (node: TreeNode) => TreeNode | undefined;

type List = EditedList<TreeNode>;

/** An edited child, or the position of one that is as it was read. */
type Child = TreeNode | number;

/**
 * The `nameAt` of a map's entry, whose name is its key: `ms` in `{"ms": {…}}`.
 */
const OWN_KEY = -2;
/** The `nameAt` of a node whose name nobody has asked for yet. */
const NOT_LOOKED_UP = -3;
const NO_ANNOTATION: Annotation = {};
const NO_LISTS: readonly List[] = [];

/**
 * A JSON value, seen as a node of a tree: a name and children.
 *
 * A node holds only positions in the input, and reads a child when it is
 * visited. It never changes. An edit returns a copy that holds the difference.
 *
 * @example
 * ```ts
 * import { assertEquals } from "../../tests/support/assert.ts";
 * import { nodeOf, valueOf } from "../../tests/support/nodes.ts";
 *
 * const cy = nodeOf({ name: "Cy", animals: ["Oryx", "Crow"] });
 *
 * const edited = cy
 *   .mapChildren((animal) => animal.name === "Crow" ? undefined : animal)
 *   .withSuffix("[1]");
 *
 * assertEquals(valueOf(edited), { name: "Cy [1]", animals: ["Oryx"] });
 * ```
 */
export class TreeNode {
  #nameAt: number;

  private constructor(
    readonly context: TreeContext,
    /** The position of the value in `context.json`. */
    readonly at: number,
    readonly kind: NodeKind,
    nameAt: number,
    readonly childLists: readonly List[],
    /** Whether it is a copy that differs from the input. */
    readonly isEdited: boolean = false,
    readonly annotation: Annotation = NO_ANNOTATION,
  ) {
    this.#nameAt = nameAt;
  }

  /**
   * Reads a top node. `form` says whether it is in a list, in a map or on its
   * own.
   */
  static readRecord(context: TreeContext, at: number, form: Form): TreeNode {
    const rule = context.schema.recordRule;
    return TreeNode.#read(context, at, { at: NONE, form, rule });
  }

  /** The position of the name, or `NONE`. */
  get nameAt(): number {
    if (this.#nameAt === NOT_LOOKED_UP) {
      this.#nameAt = layoutOf(this.context, this.at, "object").nameAt;
    }
    return this.#nameAt;
  }

  /** The name as the input has it. */
  get writtenName(): string | undefined {
    const { context: { json }, nameAt } = this;
    if (nameAt === OWN_KEY) return json.key(this.at);
    return nameAt === NONE ? undefined : textOf(json, nameAt);
  }

  /** The name with its count, if it has been given one. */
  get name(): string | undefined {
    const name = this.writtenName;
    const suffix = this.annotation.suffix;
    if (suffix === undefined) return name;
    return name === undefined ? suffix : `${name} ${suffix}`;
  }

  get hasChildren(): boolean {
    return hasChildrenIn(this.context, this.childLists);
  }

  /** Whether it is an entry of a map, and so is named by its key. */
  get isEntry(): boolean {
    return this.#nameAt === OWN_KEY;
  }

  /** What `@key` gives: the key of an entry, or that of an item's nearest `*`. */
  get mapKey(): string | undefined {
    const { json, item } = this.context;
    return this.isEntry ? json.key(this.at) : item?.mapKeys.at(-1);
  }

  /** Under `--each`, the object that holds it, which `../` leads to. */
  get parent(): TreeNode | undefined {
    const parent = this.context.item?.parent;
    return parent && TreeNode.readRecord(parent.context, parent.at, "list");
  }

  /** Whether it is the one top object of an input, under `--keep-shape`. */
  get isDocument(): boolean {
    return this.at === this.context.documentAt;
  }

  /** Visits the children in order, nulls included. */
  forEachChild(visit: (child: TreeNode, list: ChildList) => void): void {
    for (const list of this.childLists) {
      for (const child of this.#childrenIn(list)) {
        visit(this.#toNode(child, list), list);
      }
    }
  }

  /** Checks the shape of the nodes below it, as visiting them all would. */
  checkBelow(): void {
    checkChildren(this.context, this.childLists);
  }

  /** Whether it, or any node below it, passes a test. */
  some(test: NodeTest): boolean {
    return this.find(test) !== undefined;
  }

  /** The first node that passes a test: itself, or one below it. */
  find(test: NodeTest): TreeNode | undefined {
    if (this.kind === "null") return undefined;
    if (test(this)) return this;
    let found: TreeNode | undefined;
    this.forEachChild((child) => found ??= child.find(test));
    return found;
  }

  someBelow(test: NodeTest): boolean {
    let isFound = false;
    this.forEachChild((child) => isFound ||= child.some(test));
    return isFound;
  }

  /** Returns a copy with each child changed, or dropped for `undefined`. */
  mapChildren(change: Transform): TreeNode {
    let lists: List[] | undefined;
    for (let index = 0; index < this.childLists.length; index++) {
      const list = this.childLists[index];
      const children: Child[] = [];
      let isChanged = false;
      for (const each of this.#childrenIn(list)) {
        const child = this.#toNode(each, list);
        const changed = change(child);
        isChanged ||= changed !== child;
        if (changed) {
          children.push(changed === child ? each : changed.#toChild());
        }
      }
      if (!isChanged) continue;
      lists ??= [...this.childLists];
      lists[index] = withChildren(list, children);
    }
    return lists ? this.#copy(lists) : this;
  }

  /** Returns a copy without its empty lists of children, keys and all. */
  withoutEmptyLists(): TreeNode {
    const isEmpty = (list: List): boolean =>
      list.form !== "none" && isEmptyList(this.context.json, list);
    if (!this.childLists.some(isEmpty)) return this;
    const lists = this.childLists.map((list) =>
      isEmpty(list) ? { ...list, children: NO_CHILDREN, isRemoved: true } : list
    );
    return this.#copy(lists);
  }

  /** Returns the same node, named by the value at another position. */
  withNameAt(nameAt: number): TreeNode {
    const { context, at, kind, childLists } = this;
    return new TreeNode(context, at, kind, nameAt, childLists);
  }

  /** Returns a copy named `Cy [3]` for `Cy`, or `[3]` if it had no name. */
  withSuffix(suffix: string): TreeNode {
    return this.#copy(this.childLists, { suffix });
  }

  /** Returns a copy that has this number under this key. */
  withField(key: string, number: number): TreeNode {
    return this.#copy(this.childLists, { field: [key, number] });
  }

  /** Returns a copy that prints as this value, whatever its other edits. */
  withValue(value: OutputValue): TreeNode {
    this.context.onCopy?.(this.at);
    return this.#copy(this.childLists, { ...this.annotation, value });
  }

  /** The node as JSON, for a printer. */
  toValue(): OutputValue {
    if (!this.isEdited) return this.at;
    return this.annotation.value ?? rebuild(this, this.annotation);
  }

  /**
   * As `toValue`, but even an unedited child is a node in it, and not a
   * position.
   */
  toValueWithNodes(): OutputValue {
    if (this.annotation.value || !this.hasChildren) return this.toValue();
    const lists = this.childLists.map((list) => ({
      ...list,
      children: list.form === "none"
        ? undefined
        : this.#childrenIn(list).map((child) => this.#toNode(child, list)),
    }));
    return this.#copy(lists).toValue();
  }

  /** The key to print for a map's entry: as it was read, or with a suffix. */
  toKey(): OutputKey {
    return this.annotation.suffix === undefined ? this.at : this.name!;
  }

  static #read(context: TreeContext, at: number, list: ChildList): TreeNode {
    if (list.form !== "map" && isSimpleObject(context, at)) {
      const kind = kindOf(context, "object", list, NO_LISTS);
      return new TreeNode(context, at, kind, NOT_LOOKED_UP, NO_LISTS);
    }
    const valueKind = context.json.kind(at);
    const layout = layoutOf(context, at, valueKind);
    checkShape(context, at, valueKind, list, layout);

    const { childLists } = layout;
    const kind = kindOf(context, valueKind, list, childLists);
    // A scalar is its own name.
    let nameAt = isContainer(valueKind) ? layout.nameAt : at;
    if (list.form === "map") nameAt = OWN_KEY;
    return new TreeNode(context, at, kind, nameAt, childLists);
  }

  #copy(
    lists: readonly List[],
    annotation: Annotation = this.annotation,
  ): TreeNode {
    const { context, at, kind, nameAt } = this;
    return new TreeNode(context, at, kind, nameAt, lists, true, annotation);
  }

  #childrenIn({ at, form, children }: List): readonly Child[] {
    return children ??
      (form === "single" ? [at] : membersOf(this.context.json, at));
  }

  #toNode(child: Child, list: ChildList): TreeNode {
    return typeof child === "number"
      ? TreeNode.#read(this.context, child, list)
      : child;
  }

  /**
   * A parent keeps an unedited child as its position, which takes an eighth of
   * the memory.
   */
  #toChild(): Child {
    if (!this.isEdited) return this.at;
    this.context.onCopy?.(this.at);
    return this;
  }
}

/** A leaf is a scalar, or is childless in a list that holds leaves. */
function kindOf(
  context: TreeContext,
  valueKind: Kind,
  { form, rule }: ChildList,
  childLists: readonly ChildList[],
): NodeKind {
  if (valueKind === "null" && form !== "map") return "null";
  if (!isContainer(valueKind)) return "leaf";
  const isLeaf = rule.holdsLeaves && !hasChildrenIn(context, childLists);
  return isLeaf ? "leaf" : "parent";
}

function hasChildrenIn({ json }: TreeContext, lists: readonly List[]): boolean {
  for (const list of lists) {
    if (!isEmptyList(json, list)) return true;
  }
  return false;
}
