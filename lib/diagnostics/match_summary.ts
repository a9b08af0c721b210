import type { Intent } from "../intent.ts";
import { createMismatchTest } from "../match/mismatch.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

/** Notes whether anything is kept or counted, and what was nearly kept. */
export class MatchSummary {
  hasKept = false;
  #hasCount = false;
  #matchingParents = 0;
  readonly #intent: Intent;
  readonly #countsAsKept: NodeTest;
  readonly #parentTest?: NodeTest;

  constructor(intent: Intent, isTerminal: boolean) {
    const { criteria, anyLevel, invert, quiet, limitsLevels } = intent;
    this.#intent = intent;
    this.#countsAsKept = criteria && quiet && invert
      ? createMismatchTest(criteria)
      : (result) => !result.isDocument || result.hasChildren || limitsLevels;
    // Testing the parents takes time, so it is done only for the hint.
    const testsParents = isTerminal && !quiet && !anyLevel && !invert;
    if (criteria && testsParents) this.#parentTest = createNodeTest(criteria);
  }

  /** Whether a count was asked for, and no parent was there to show it. */
  get lacksCount(): boolean {
    return this.#intent.isCounted && this.hasKept && !this.#hasCount;
  }

  /** What to tell a person, if a filter has kept nothing. */
  get hint(): string | undefined {
    const { criteria, quiet, editsFields } = this.#intent;
    if (!criteria || quiet || this.hasKept) return undefined;
    const count = this.#matchingParents;
    if (count === 0) return editsFields ? "nothing is left" : "nothing matches";
    return count === 1
      ? "no leaf matches, but 1 parent does; --any-level keeps it"
      : `no leaf matches, but ${count} parents do; --any-level keeps them`;
  }

  /** Takes a record, and what is printed of it. */
  note(record: TreeNode, result: TreeNode | undefined): void {
    if (result) {
      this.hasKept ||= this.#countsAsKept(result);
      if (this.lacksCount) this.#hasCount = result.some(showsCount);
    }
    if (this.#parentTest && !this.hasKept) {
      this.#countParents(record, this.#parentTest);
    }
  }

  #countParents(node: TreeNode, test: NodeTest): void {
    if (node.kind !== "parent") return;
    if (test(node)) this.#matchingParents++;
    node.forEachChild((child) => this.#countParents(child, test));
  }
}

/** Whether a node has a list to count, and carries that count. */
function showsCount({ childLists, annotation }: TreeNode): boolean {
  return childLists.length > 0 &&
    Boolean(annotation.suffix ?? annotation.field);
}
