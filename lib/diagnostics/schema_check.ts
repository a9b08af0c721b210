import {
  isListOfObjects,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import type { Field } from "../match/field.ts";
import { shellWord } from "../text/escape.ts";
import type { TreeNode } from "../tree/node.ts";
import { formatPath } from "../tree/path.ts";
import type { ChildRule, TreeContext, TreeSchema } from "../tree/schema.ts";

export interface SchemaCheckOptions {
  schema: TreeSchema;
  fields: readonly Field[];
  /** The nodes whose names the command goes by. */
  namesUsed: "none" | "parents" | "all";
}

/** Notes whether the paths of a tree are those of the data. */
export class SchemaCheck {
  hasRecords = false;
  /** Whether any node has a path that holds leaves. */
  hasLeafPath: boolean;
  /** Whether there are lists of objects that the tree does not reach. */
  hasOtherLists = false;
  readonly #tree: TreeSchema;
  readonly #names: SchemaCheckOptions["namesUsed"];
  #hasName = false;
  #hasNamedLeaf = false;
  #missingFields: readonly Field[];
  #hasNamelessLeaf = false;
  /** A key with text in the first nameless node, and in the first such leaf. */
  #otherName?: string;
  #otherLeafName?: string;
  /** For each path to children, those that its nodes have. Outermost first. */
  readonly #pathsBelow = new Map<ChildRule, Set<ChildRule>>();

  constructor({ schema: tree, fields, namesUsed: names }: SchemaCheckOptions) {
    this.#tree = tree;
    this.#names = names;
    this.#missingFields = fields;
    this.hasLeafPath = tree.chains.length === 0 ||
      tree.takesAllMembers;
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
    for (const list of node.childLists) {
      this.hasLeafPath ||= list.rule.holdsLeaves;
      if (rule && list.form !== "none") {
        this.#pathsBelow.get(rule)?.add(list.rule);
      }
      if (!this.#pathsBelow.has(list.rule)) {
        this.#pathsBelow.set(list.rule, new Set());
      }
    }
    if (!this.hasLeafPath) {
      this.hasOtherLists ||= hasOtherList(node.context, node.at, node);
    }
    node.forEachChild((child, list) => this.note(child, list.rule));
  }

  #noteLabels(node: TreeNode): void {
    const { json } = node.context;
    const isLeaf = node.kind === "leaf";
    this.#missingFields = this.#missingFields.filter((field) =>
      !field.isIn(json, node.at)
    );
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
    const fields = this.#missingFields.map(({ path }) =>
      `no node has the field "${path}"`
    );
    return [this.#wrongOrder() ?? this.#missingName(), ...fields]
      .filter((complaint) => complaint !== undefined);
  }

  #missingName(): string | undefined {
    if (this.#names === "none" || this.#tree.takesAllMembers) return undefined;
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
        node.childLists.every((list) => list.at !== at) &&
        (isListOfObjects(json, at) || hasOtherList(context, at, node)),
    );
}
