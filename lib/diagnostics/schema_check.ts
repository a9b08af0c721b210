// Checks that the nodes of one input have the paths of `--children` and
// `--name`. A wrong path gives no error by itself: it would silently give an
// empty result.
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
import { asksOnlyAboutLeaves } from "./only_leaves.ts";
import { remarkOnAccessors } from "./path_advice.ts";

export interface SchemaProblem {
  /** The flag that is wrong. */
  flag: "children" | "name";
  message: string;
  /** A value for `--name` that would mend it. */
  betterName?: string;
}

/**
 * After each so many nodes, the check stops if all is well. A few nodes might
 * not show that the paths of `--children` are in the wrong order.
 */
const NODES_BETWEEN_STOPS = 5000;

const TITLE_KEY = /(?:name|title|label|message|msg)$/i;

export class SchemaCheck {
  /** Whether the check has found no problem, and has stopped looking. */
  isDone = false;
  hasRecords = false;
  /** Whether any node has a path of `--children` that holds leaves. */
  hasLeafPath: boolean;
  /** Whether there are lists of objects that `--children` does not name. */
  hasOtherLists = false;
  readonly #intent: Intent;
  #nodeCount = 0;
  #hasName = false;
  #hasNamedLeaf = false;
  #hasNamelessLeaf = false;
  /** A key with text in the first nameless node, to advise as `--name`. */
  #textKeyOfNode?: string;
  /** The same for the first nameless leaf. */
  #textKeyOfLeaf?: string;
  /** For each path to children, the paths that were seen directly below it. */
  readonly #rulesBelow = new Map<ChildRule, Set<ChildRule>>();

  constructor(intent: Intent) {
    const { isFlat, takesAllMembers } = intent.tree.schema;
    this.#intent = intent;
    // `--children=` and `--children=*` name no list that could be missing.
    this.hasLeafPath = isFlat || takesAllMembers;
  }

  /** The problems so far, the most important first. */
  get problems(): SchemaProblem[] {
    return [this.#missingList(), this.#wrongOrder() ?? this.#missingName()]
      .filter((problem) => problem !== undefined);
  }

  /**
   * Looks at a node and all below it.
   *
   * @param rule The path of `--children` that led to the node. A record has
   * none.
   */
  inspectTree(node: TreeNode, rule?: ChildRule): void {
    if (node.kind === "null" || this.isDone) return;
    this.hasRecords = true;
    this.#noteName(node);
    this.#noteLists(node, rule);
    if (++this.#nodeCount % NODES_BETWEEN_STOPS === 0) {
      this.isDone = this.#isAllWell();
    }
    node.forEachChild((child, list) => this.inspectTree(child, list.rule));
  }

  #isAllWell(): boolean {
    const needsLeafNames = this.#intent.tree.namesUsed === "all";
    return this.problems.length === 0 &&
      (!needsLeafNames || this.#hasNamedLeaf);
  }

  #noteName(node: TreeNode): void {
    const isLeaf = node.kind === "leaf";
    if (node.nameAt !== NONE) {
      this.#hasName = true;
      this.#hasNamedLeaf ||= isLeaf;
      return;
    }
    this.#hasNamelessLeaf ||= isLeaf;
    this.#textKeyOfNode ??= firstTextKeyOf(node);
    if (isLeaf) this.#textKeyOfLeaf ??= firstTextKeyOf(node);
  }

  #noteLists(node: TreeNode, rule: ChildRule | undefined): void {
    for (const list of node.childLists) {
      this.hasLeafPath ||= list.rule.holdsLeaves;
      if (rule && list.form !== "none") {
        this.#rulesBelow.get(rule)?.add(list.rule);
      }
      this.#rulesBelow.getOrInsertComputed(list.rule, () => new Set());
    }
    if (!this.hasLeafPath) this.hasOtherLists ||= hasOtherList(node, node.at);
  }

  /** As with `--children=pets`, where people have `animals`. */
  #missingList(): SchemaProblem | undefined {
    if (this.hasLeafPath) return undefined;
    const { leafPaths } = this.#intent.tree.schema;
    const paths = leafPaths.join('" or "');
    return {
      flag: "children",
      message: `no node has the list "${paths}", so there are no leaves` +
        remarkOnAccessors(leafPaths),
    };
  }

  /** As with `--filter=ry`, where animals have a `species` and no `name`. */
  #missingName(): SchemaProblem | undefined {
    const { schema, namesUsed } = this.#intent.tree;
    // Under `--children=*`, keys are the names.
    if (namesUsed === "none" || schema.takesAllMembers) return undefined;
    const hasLeaf = this.#hasNamedLeaf || this.#hasNamelessLeaf;
    if (!hasLeaf && namesUsed === "all" && asksOnlyAboutLeaves(this.#intent)) {
      return undefined;
    }
    const name = schema.namePaths.join(",");
    if (!this.#hasName) {
      const node = this.#intent.items ? "item" : "node";
      const textKeys = new Set([this.#textKeyOfNode, this.#textKeyOfLeaf]);
      return {
        flag: "name",
        message: `no ${node} has the key "${name}", so no ${node} has a name` +
          remarkOnAccessors(schema.namePaths),
        betterName: [...textKeys].filter(Boolean).join(","),
      };
    }
    const lacksLeafNames = namesUsed === "all" && this.#hasNamelessLeaf &&
      !this.#hasNamedLeaf;
    if (!lacksLeafNames) return undefined;
    return {
      flag: "name",
      message: `no leaf has the key "${name}", so no leaf has a name`,
      betterName: this.#textKeyOfLeaf && `${name},${this.#textKeyOfLeaf}`,
    };
  }

  /**
   * As with `--children=animals,people`, where people hold the animals. Two
   * paths that each occur inside the other have no wrong order.
   */
  #wrongOrder(): SchemaProblem | undefined {
    // To pick or omit fields, it does not matter which nodes are leaves.
    if (this.#intent.output.onlyEditsFields) return undefined;
    // The user cannot mend the order of a `--children` that was guessed.
    const { given, schema } = this.#intent.tree;
    if (given.children === undefined && !schema.isDefault) return undefined;
    const below = this.#rulesBelow;
    for (const [outer, innerRules] of below) {
      const inner = outer.holdsLeaves &&
        [...innerRules].find((each) =>
          !each.holdsLeaves && !below.get(each)?.has(outer)
        );
      if (!inner) continue;
      const message =
        `--children ends with "${outer.path}", which should hold the leaves, ` +
        `but "${inner.path}" is inside "${outer.path}"`;
      return { flag: "children", message };
    }
    return undefined;
  }
}

/** The key of a node's first string, or of an item's title, as a path. */
function firstTextKeyOf(
  { context: { json, item }, at }: TreeNode,
): string | undefined {
  if (json.kind(at) !== "object") return undefined;
  const texts = membersOf(json, at).filter((each) =>
    json.kind(each) === "string"
  );
  const text = (item && texts.find((each) => TITLE_KEY.test(json.key(each)))) ??
    texts[0];
  return text === undefined ? undefined : formatPath([json.key(text)]);
}

/** Whether an object in a node has a list of objects that are not children. */
function hasOtherList(node: TreeNode, object: number): boolean {
  const { json } = node.context;
  return json.kind(object) === "object" && someMember(json, object, (at) => {
    if (node.childLists.some((list) => list.at === at)) return false;
    return isListOfObjects(json, at) || hasOtherList(node, at);
  });
}
