import {
  isListOfObjects,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import { shellWord } from "../text/shell_word.ts";
import type { TreeNode } from "../tree/node.ts";
import type { TreeContext } from "../tree/outline.ts";
import { formatPath } from "../tree/path.ts";
import type { ChildRule, TreeSchema } from "../tree/schema.ts";

/** Which names the command goes by. */
export type NameUse = "none" | "parents" | "all";

/** Notes whether the paths of a tree are those of the data. */
export class SchemaCheck {
  hasRecords = false;
  /** Whether any node has a path that holds leaves. */
  hasLeafPath: boolean;
  /** Whether there are lists of objects that the tree does not reach. */
  hasOtherLists = false;
  readonly #tree: TreeSchema;
  readonly #names: NameUse;
  #hasName = false;
  #hasNamedLeaf = false;
  #hasField = false;
  #hasNamelessLeaf = false;
  /** A key with text in the first nameless node, and in the first such leaf. */
  #otherName?: string;
  #otherLeafName?: string;
  /** For each path to children, those that its nodes have. Outermost first. */
  readonly #pathsBelow = new Map<ChildRule, Set<ChildRule>>();

  constructor(tree: TreeSchema, names: NameUse) {
    this.#tree = tree;
    this.#names = names;
    this.hasLeafPath = tree.chains.length === 0 ||
      tree.ownMembers !== undefined;
  }

  /** Whether no more records need be seen. */
  get isSatisfied(): boolean {
    return this.hasRecords && this.hasLeafPath &&
      this.#complaints().length === 0 &&
      (this.#names !== "all" || this.#hasNamedLeaf);
  }

  /** What may have hidden results, each with the flag that would show them. */
  get warnings(): string[] {
    return this.hasRecords ? this.#complaints() : [];
  }

  note(node: TreeNode, rule?: ChildRule): void {
    if (node.kind === "null") return;
    this.hasRecords = true;
    this.#noteLabels(node);
    for (const holder of node.childLists) {
      this.hasLeafPath ||= holder.rule.holdsLeaves;
      if (rule && holder.form !== "none") {
        this.#pathsBelow.get(rule)?.add(holder.rule);
      }
      if (!this.#pathsBelow.has(holder.rule)) {
        this.#pathsBelow.set(holder.rule, new Set());
      }
    }
    if (!this.hasLeafPath) {
      this.hasOtherLists ||= hasOtherList(node.context, node.at, node);
    }
    node.forEachChild((child, holder) => this.note(child, holder.rule));
  }

  #noteLabels(node: TreeNode): void {
    const { json } = node.context;
    const isLeaf = node.kind === "leaf";
    this.#hasField ||= this.#tree.field?.isIn(json, node.at) ?? true;
    if (node.nameAt !== NONE) {
      this.#hasName = true;
      this.#hasNamedLeaf ||= isLeaf;
      return;
    }
    this.#hasNamelessLeaf ||= isLeaf;
    this.#otherName ??= textKeyOf(node);
    if (isLeaf) this.#otherLeafName ??= textKeyOf(node);
  }

  #complaints(): string[] {
    const field = this.#hasField
      ? undefined
      : `no node has the field "${this.#tree.field?.path}"`;
    return [this.#wrongOrder() ?? this.#missingName(), field]
      .filter((complaint) => complaint !== undefined);
  }

  #missingName(): string | undefined {
    if (this.#names === "none" || this.#tree.ownMembers) return undefined;
    const name = this.#tree.namePaths.join(",");
    if (!this.#hasName) {
      return `no node has the key "${name}"` + advice("name", this.#otherName);
    }
    if (this.#names !== "all" || this.#hasNamedLeaf || !this.#hasNamelessLeaf) {
      return undefined;
    }
    const both = this.#otherLeafName && `${name},${this.#otherLeafName}`;
    return `no leaf has the key "${name}"` + advice("name", both);
  }

  /** The path for leaves is too early if another is only ever below it. */
  #wrongOrder(): string | undefined {
    const below = this.#pathsBelow;
    for (const [rule, inner] of below) {
      const deeper = rule.holdsLeaves &&
        [...inner].find((other) =>
          !other.holdsLeaves && !below.get(other)?.has(rule)
        );
      if (!deeper) continue;
      const order = [...below.keys()].map(({ path }) => path).join(",");
      return `"${deeper.path}" is inside "${rule.path}", which is to hold the ` +
        `leaves${advice("children", order)}`;
    }
    return undefined;
  }
}

function advice(flag: string, value: string | undefined): string {
  return value ? `; try ${shellWord(`--${flag}=${value}`)}` : "";
}

function textKeyOf({ context: { json }, at }: TreeNode): string | undefined {
  if (json.kind(at) !== "object") return undefined;
  const text = membersOf(json, at).find((each) => json.kind(each) === "string");
  return text === undefined ? undefined : formatPath([json.key(text)]);
}

function hasOtherList(
  context: TreeContext,
  parent: number,
  node: TreeNode,
): boolean {
  const { json } = context;
  return json.kind(parent) === "object" &&
    someMember(
      json,
      parent,
      (at) =>
        node.childLists.every((holder) => holder.at !== at) &&
        (isListOfObjects(json, at) || hasOtherList(context, at, node)),
    );
}
