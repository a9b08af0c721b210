import type { FilterOptions } from "../filter.ts";
import type { Messages } from "../host.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

/** Notes whether the filter keeps anything, and if not, what it nearly kept. */
export class MatchSummary {
  hasKept = false;
  #matchingParents = 0;
  readonly #messages: Messages;
  readonly #givesHint: boolean;
  readonly #parentTest?: NodeTest;

  constructor(
    filter: FilterOptions | undefined,
    isQuiet: boolean,
    messages: Messages,
  ) {
    this.#messages = messages;
    this.#givesHint = filter !== undefined && !isQuiet && messages.isTerminal;
    // Testing the parents takes time, so it is done only for the hint.
    const skipsParents = !filter?.anyLevel && !filter?.invert;
    if (this.#givesHint && skipsParents) this.#parentTest = filter?.test;
  }

  /** Takes a record, and what the filter left of it. */
  note(record: TreeNode, kept: TreeNode | undefined): void {
    if (this.hasKept) return;
    this.hasKept = kept !== undefined && (!kept.isDocument || kept.hasChildren);
    if (this.#parentTest) this.#countParents(record, this.#parentTest);
  }

  /** Tells a person who got no result why. */
  report(): void {
    if (this.#givesHint && !this.hasKept) this.#messages.hint(this.#hint());
  }

  #hint(): string {
    const count = this.#matchingParents;
    if (count === 0) return "nothing matches";
    return count === 1
      ? "no leaf matches, but 1 parent does; --any-level keeps it"
      : `no leaf matches, but ${count} parents do; --any-level keeps them`;
  }

  #countParents(node: TreeNode, test: NodeTest): void {
    if (node.kind !== "parent") return;
    if (test(node)) this.#matchingParents++;
    node.forEachChild((child) => this.#countParents(child, test));
  }
}
