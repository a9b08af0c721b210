import type { Intent } from "../intent.ts";
import {
  isListOfObjects,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import type { TreeNode } from "../tree/node.ts";
import { formatPath } from "../tree/path.ts";
import type { ChildRule } from "../tree/schema.ts";

/** Something about the schema that may have hidden results. */
export interface Problem {
  /** The flag that is at fault. */
  flag: "children" | "name";
  message: string;
  /** A value for `--name` that would mend it. */
  otherName?: string;
}

/** Fewer nodes might not show that paths are in the wrong order. */
const NODES_PER_VERDICT = 5000;

/** Notes whether the nodes of one input have the schema's paths. */
export class SchemaCheck {
  /** Whether the check has seen all that it looks for, and stopped. */
  isSatisfied = false;
  hasRecords = false;
  /** Whether any node has a path that holds leaves. */
  hasLeafPath: boolean;
  /** Whether there are lists of objects that the schema does not reach. */
  hasOtherLists = false;
  readonly #intent: Intent;
  #nodeCount = 0;
  #hasName = false;
  #hasNamedLeaf = false;
  #hasNamelessLeaf = false;
  /** A key with text in the first nameless node, and in the first such leaf. */
  #otherName?: string;
  #otherLeafName?: string;
  /** For each path to children, those that its nodes have. */
  readonly #rulesBelow = new Map<ChildRule, Set<ChildRule>>();

  constructor(intent: Intent) {
    this.#intent = intent;
    this.hasLeafPath = intent.schema.isFlat || intent.schema.takesAllMembers;
  }

  get problems(): Problem[] {
    return [this.#missingList(), this.#wrongOrder() ?? this.#missingName()]
      .filter((problem) => problem !== undefined);
  }

  /** Looks at a node and all below it. `rule` is that of the node's list. */
  note(node: TreeNode, rule?: ChildRule): void {
    if (node.kind === "null" || this.isSatisfied) return;
    this.hasRecords = true;
    this.#noteName(node);
    for (const list of node.childLists) {
      this.hasLeafPath ||= list.rule.holdsLeaves;
      if (rule && list.form !== "none") {
        this.#rulesBelow.get(rule)?.add(list.rule);
      }
      this.#rulesBelow.getOrInsertComputed(list.rule, () => new Set());
    }
    if (!this.hasLeafPath) this.hasOtherLists ||= hasOtherList(node, node.at);
    if (++this.#nodeCount % NODES_PER_VERDICT === 0) {
      this.isSatisfied = this.#hasSeenAll();
    }
    node.forEachChild((child, list) => this.note(child, list.rule));
  }

  #hasSeenAll(): boolean {
    return this.problems.length === 0 &&
      (this.#intent.namesUsed !== "all" || this.#hasNamedLeaf);
  }

  #noteName(node: TreeNode): void {
    const isLeaf = node.kind === "leaf";
    if (node.nameAt !== NONE) {
      this.#hasName = true;
      this.#hasNamedLeaf ||= isLeaf;
      return;
    }
    this.#hasNamelessLeaf ||= isLeaf;
    this.#otherName ??= textKeyOf(node);
    if (isLeaf) this.#otherLeafName ??= textKeyOf(node);
  }

  #missingList(): Problem | undefined {
    if (this.hasLeafPath) return undefined;
    const paths = this.#intent.schema.leafPaths.join('" or "');
    return { flag: "children", message: `no node has the list "${paths}"` };
  }

  #missingName(): Problem | undefined {
    const { schema, namesUsed } = this.#intent;
    if (namesUsed === "none" || schema.takesAllMembers) return undefined;
    const name = schema.namePaths.join(",");
    if (!this.#hasName) {
      const others = new Set([this.#otherName, this.#otherLeafName]);
      return {
        flag: "name",
        message: `no node has the key "${name}"`,
        otherName: [...others].filter(Boolean).join(","),
      };
    }
    const lacksLeafNames = namesUsed === "all" && this.#hasNamelessLeaf &&
      !this.#hasNamedLeaf;
    if (!lacksLeafNames) return undefined;
    return {
      flag: "name",
      message: `no leaf has the key "${name}"`,
      otherName: this.#otherLeafName && `${name},${this.#otherLeafName}`,
    };
  }

  /** As with `--children=animals,people`, where people hold the animals. */
  #wrongOrder(): Problem | undefined {
    // To edit only fields, it does not matter which nodes are leaves.
    if (this.#intent.onlyEditsFields) return undefined;
    const below = this.#rulesBelow;
    for (const [rule, inner] of below) {
      const deeper = rule.holdsLeaves &&
        [...inner].find((other) =>
          !other.holdsLeaves && !below.get(other)?.has(rule)
        );
      if (!deeper) continue;
      const inside = `"${deeper.path}" is inside "${rule.path}"`;
      return { flag: "children", message: `${inside}, which is for leaves` };
    }
    return undefined;
  }
}

function textKeyOf({ context: { json }, at }: TreeNode): string | undefined {
  if (json.kind(at) !== "object") return undefined;
  const text = membersOf(json, at).find((each) => json.kind(each) === "string");
  return text === undefined ? undefined : formatPath([json.key(text)]);
}

/** Whether an object in a node has a list of objects that holds no children. */
function hasOtherList(node: TreeNode, object: number): boolean {
  const { json } = node.context;
  return json.kind(object) === "object" && someMember(json, object, (at) => {
    if (node.childLists.some((list) => list.at === at)) return false;
    return isListOfObjects(json, at) || hasOtherList(node, at);
  });
}
