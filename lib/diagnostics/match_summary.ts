// Notes whether the command has kept or counted anything. That gives the answer
// of `-q`, and a hint for a person at a terminal who would see no output at
// all.
import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import { createMismatchTest } from "../match/mismatch.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

export class MatchSummary {
  hasKept = false;
  #hasShownCount = false;
  #matchingParents = 0;
  readonly #intent: Intent;
  readonly #countsAsKept: NodeTest;
  /** Present if the parents are tested here, to hint at `--any-level`. */
  readonly #parentTest?: NodeTest;

  constructor(intent: Intent, isTerminal: boolean) {
    const { criteria, anyLevel, invert } = intent.selection;
    const { quiet } = intent.output;
    this.#intent = intent;
    this.#countsAsKept = createKeptTest(intent);
    // Testing the parents takes time, so it is done only if a hint can follow.
    const mayHint = isTerminal && !quiet && !anyLevel && !invert;
    if (criteria && mayHint) this.#parentTest = createNodeTest(criteria);
  }

  /**
   * Whether `--count` printed records, but none of them had anything to count.
   */
  get lacksCount(): boolean {
    return this.#intent.output.isCounted && this.hasKept &&
      !this.#hasShownCount;
  }

  /** What to tell a person, if a filter has kept nothing. */
  get hint(): Warning | undefined {
    const { selection, output } = this.#intent;
    if (!selection.criteria || output.quiet || this.hasKept) return undefined;
    const count = this.#matchingParents;
    if (count > 0) {
      const parents = count === 1 ? "1 parent does" : `${count} parents do`;
      return {
        message: `no leaf matches, but ${parents}`,
        flags: ["--any-level"],
      };
    }
    // A match may have been dropped because it lacked the fields of `--pick`.
    return {
      message: output.editsFields
        ? "nothing is left to print"
        : "nothing matches",
    };
  }

  /** @param result What is printed of the record, if anything is. */
  inspectResult(record: TreeNode, result: TreeNode | undefined): void {
    if (result) {
      this.hasKept ||= this.#countsAsKept(result);
      if (this.lacksCount) this.#hasShownCount = result.some(showsCount);
    }
    if (this.#parentTest && !this.hasKept) {
      this.#countMatchingParents(record, this.#parentTest);
    }
  }

  #countMatchingParents(node: TreeNode, test: NodeTest): void {
    if (node.kind !== "parent") return;
    if (test(node)) this.#matchingParents++;
    node.forEachChild((child) => this.#countMatchingParents(child, test));
  }
}

/** Tests whether what is left of a record shows that something was kept. */
function createKeptTest({ selection, output }: Intent): NodeTest {
  const { criteria, invert } = selection;
  if (criteria && output.quiet && invert) return createMismatchTest(criteria);
  if (criteria && output.rows === "nodes" && !invert) {
    // Nothing is filtered under `--rows=nodes`, as the printer tests each row.
    const test = createNodeTest(criteria);
    return (result) => result.some(test);
  }
  // The top object of a document is printed even if nothing in it is kept, so it
  // counts only if it has children left, or if `-L` has cut them off.
  return (result) =>
    !result.isDocument || result.hasChildren || output.limitsLevels;
}

/** Whether a node has a list of children, and has been given its count. */
function showsCount({ childLists, annotation }: TreeNode): boolean {
  return childLists.length > 0 &&
    Boolean(annotation.suffix ?? annotation.field);
}
