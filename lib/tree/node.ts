import {
  isContainer,
  type JsonView,
  membersOf,
  NONE,
  textOf,
} from "../json/json_view.ts";
import type { OutputValue } from "../json/output_value.ts";
import { mismatchOf } from "./check_shape.ts";
import {
  type Form,
  type Holder,
  outlineOf,
  type TreeContext,
} from "./outline.ts";
import { rebuild } from "./rebuild.ts";

/** A gap is a `null` in a list: no node, though it keeps its place. */
export type NodeKind = "parent" | "leaf" | "null";

/** An edited child, or the position of one that is as it was read. */
export type Child = TreeNode | number;

/** A holder of a node, with the edits to it. */
export interface Branching extends Holder {
  children?: readonly Child[];
  /** Whether to leave it out, key and all. */
  isRemoved?: boolean;
}

/** What a copy of a node shows that the input does not. */
export interface Labels {
  suffix?: string;
  field?: [key: string, number: number];
}

/** The position of a name that is the node's key in a map. */
const OWN_KEY = -2;

const NO_LABELS: Labels = {};
const NO_CHILDREN: readonly Child[] = [];

/** A place in some JSON, read as a node. It never changes: edits give copies. */
export class TreeNode {
  // Declared only, or each of millions of nodes would set its fields twice.
  declare readonly context: TreeContext;
  declare readonly at: number;
  declare readonly kind: NodeKind;
  declare readonly nameAt: number;
  declare readonly childLists: readonly Branching[];
  /** Only a copy has them. */
  declare readonly labels: Labels | undefined;

  private constructor(
    context: TreeContext,
    at: number,
    kind: NodeKind,
    nameAt: number,
    childLists: readonly Branching[],
    labels?: Labels,
  ) {
    this.context = context;
    this.at = at;
    this.kind = kind;
    this.nameAt = nameAt;
    this.childLists = childLists;
    this.labels = labels;
  }

  /** The node at a position in a holder. */
  static read(
    context: TreeContext,
    at: number,
    holder: Omit<Holder, "at">,
  ): TreeNode {
    const valueKind = context.json.kind(at);
    const outline = outlineOf(context, at, valueKind);
    const mismatch = mismatchOf(context, at, valueKind, holder, outline);
    if (mismatch) context.reject?.(mismatch);

    const { nameAt, childLists } = outline;
    const isEntry = holder.form === "map";
    if (!isContainer(valueKind)) {
      const kind = valueKind === "null" && !isEntry ? "null" : "leaf";
      return new TreeNode(
        context,
        at,
        kind,
        isEntry ? OWN_KEY : at,
        childLists,
      );
    }
    const isLeaf = holder.rule.holdsLeaves && !holdsNodes(context, childLists);
    const kind = isLeaf ? "leaf" : "parent";
    return new TreeNode(
      context,
      at,
      kind,
      isEntry ? OWN_KEY : nameAt,
      childLists,
    );
  }

  get name(): string | undefined {
    const name = this.#writtenName();
    const suffix = this.labels?.suffix;
    return name === undefined || suffix === undefined
      ? name ?? suffix
      : `${name} ${suffix}`;
  }

  get hasChildren(): boolean {
    return holdsNodes(this.context, this.childLists);
  }

  /** Tests the name, or else the tree's field. What is missing never matches. */
  matches(test: (text: string) => boolean): boolean {
    const { json, tree: { field } } = this.context;
    if (field === undefined) {
      const { name } = this;
      return name !== undefined && test(name);
    }
    // The fields in a list of nodes are theirs, not the list's.
    const isHolder = this.kind === "parent" && json.kind(this.at) === "list";
    return !isHolder && field.matches(json, this.at, test);
  }

  /** In order, gaps included. */
  forEachChild(visit: (child: TreeNode, holder: Holder) => void): void {
    for (const holder of this.childLists) {
      for (const child of this.#childrenIn(holder)) {
        visit(this.#toNode(child, holder), holder);
      }
    }
  }

  /** Reads all the nodes below, which checks their shape. */
  readAll(): void {
    this.forEachChild((child) => child.readAll());
  }

  /** A copy with each child changed, or dropped if `change` gives nothing. */
  mapChildren(change: (child: TreeNode) => TreeNode | undefined): TreeNode {
    let childLists: Branching[] | undefined;
    for (let index = 0; index < this.childLists.length; index++) {
      const holder = this.childLists[index];
      const children: Child[] = [];
      let isChanged = false;
      for (const each of this.#childrenIn(holder)) {
        const child = this.#toNode(each, holder);
        const changed = change(child);
        isChanged ||= changed !== child;
        if (changed?.labels) this.context.noteCopy?.(changed.at);
        // A position takes an eighth of the memory of a node.
        if (changed) children.push(changed.labels ? changed : changed.at);
      }
      if (!isChanged) continue;
      childLists ??= [...this.childLists];
      // The copy lacks the spare room of a list that grew.
      const exact = children.length > 0 ? children.slice() : NO_CHILDREN;
      childLists[index] = branching(holder, exact, false);
    }
    return childLists ? this.#copy(childLists, this.labels) : this;
  }

  withoutEmptyLists(): TreeNode {
    const isDue = (holder: Branching): boolean =>
      holder.form !== "none" && isEmpty(this.context.json, holder);
    if (!this.childLists.some(isDue)) return this;
    const childLists = this.childLists
      .map((holder) =>
        isDue(holder) ? branching(holder, NO_CHILDREN, true) : holder
      );
    return this.#copy(childLists, this.labels);
  }

  /** A copy whose name ends in this word, or is this word if it had none. */
  withSuffix(suffix: string): TreeNode {
    return this.#copy(this.childLists, { suffix });
  }

  withField(key: string, number: number): TreeNode {
    return this.#copy(this.childLists, { field: [key, number] });
  }

  toValue(): OutputValue {
    return this.labels ? rebuild(this, this.labels) : this.at;
  }

  #writtenName(): string | undefined {
    const { context: { json }, nameAt } = this;
    if (nameAt === OWN_KEY) return json.key(this.at);
    return nameAt === NONE ? undefined : textOf(json, nameAt);
  }

  #copy(
    childLists: readonly Branching[],
    labels: Labels = NO_LABELS,
  ): TreeNode {
    const { context, at, kind, nameAt } = this;
    return new TreeNode(context, at, kind, nameAt, childLists, labels);
  }

  #childrenIn({ at, form, children }: Branching): readonly Child[] {
    return children ??
      (form === "single" ? [at] : membersOf(this.context.json, at));
  }

  #toNode(child: Child, holder: Holder): TreeNode {
    return typeof child === "number"
      ? TreeNode.read(this.context, child, holder)
      : child;
  }
}

function branching(
  { at, form, rule }: Holder,
  children: readonly Child[],
  isRemoved: boolean,
): Branching {
  return { at, form, rule, children, isRemoved };
}

function holdsNodes(
  { json }: TreeContext,
  childLists: readonly Branching[],
): boolean {
  for (let index = 0; index < childLists.length; index++) {
    if (!isEmpty(json, childLists[index])) return true;
  }
  return false;
}

function isEmpty(
  json: JsonView,
  { at: list, form, children }: Branching,
): boolean {
  if (children) return children.every((child) => isGap(json, child, form));
  if (form === "single") return false;
  let at = json.first(list);
  while (at !== NONE && isGap(json, at, form)) at = json.next(list, at);
  return at === NONE;
}

function isGap(json: JsonView, child: Child, form: Form): boolean {
  return typeof child === "number" && form !== "map" &&
    json.kind(child) === "null";
}
