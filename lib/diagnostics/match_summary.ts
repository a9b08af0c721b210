import type { FilterSettings } from "../filter.ts";
import type { Messages } from "../host.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

/** Notes whether the filter keeps anything, and what it nearly kept. */
export class MatchSummary {
  hasKept = false;
  /** Differs from `hasKept` when the filter is inverted. */
  hasMatch = false;
  #matchingParents = 0;
  readonly #messages: Messages;
  readonly #isInverted: boolean;
  readonly #givesHint: boolean;
  readonly #parentTest?: NodeTest;

  constructor(
    { filter, quiet }: { filter?: FilterSettings; quiet: boolean },
    messages: Messages,
  ) {
    this.#messages = messages;
    this.#isInverted = filter?.invert ?? false;
    this.#givesHint = filter !== undefined && !quiet && messages.isTerminal;
    // Testing the parents takes time, so it is done only for the hint.
    const skipsParents = !filter?.anyLevel && !this.#isInverted;
    if (this.#givesHint && skipsParents) this.#parentTest = filter?.test;
  }

  /** Takes a record, and what the filter left of it. */
  note(record: TreeNode, kept: TreeNode | undefined): void {
    this.hasKept ||= kept !== undefined &&
      (!kept.isDocument || kept.hasChildren);
    this.hasMatch ||= this.#isInverted ? kept !== record : this.hasKept;
    if (this.#parentTest && !this.hasKept) {
      this.#countParents(record, this.#parentTest);
    }
  }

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
