import type { CountSettings } from "../count.ts";
import type { FilterSettings } from "../filter.ts";
import type { Messages } from "../host.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

/** Notes whether the filter keeps anything, and what it nearly kept. */
export class MatchSummary {
  hasKept = false;
  /** Differs from `hasKept` when the filter is inverted. */
  hasMatch = false;
  #matchingParents = 0;
  /** The count that is asked for, until a parent has stayed to carry it. */
  #unplacedCount?: CountSettings;
  readonly #messages: Messages;
  readonly #isInverted: boolean;
  readonly #givesHint: boolean;
  readonly #parentTest?: NodeTest;

  constructor(
    { filter, count, quiet }: {
      filter?: FilterSettings;
      count?: CountSettings;
      quiet: boolean;
    },
    messages: Messages,
  ) {
    this.#messages = messages;
    this.#unplacedCount = count;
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
    if (kept && this.#unplacedCount && carries(kept, this.#unplacedCount)) {
      this.#unplacedCount = undefined;
    }
    if (this.#parentTest && !this.hasKept) {
      this.#countParents(record, this.#parentTest);
    }
  }

  /** @param isExplained Whether a warning has said what was left out. */
  report(isExplained: boolean): void {
    if (this.hasKept && this.#unplacedCount) {
      this.#messages.warn(
        "--count found no parent to count; " +
          "--total, in its place, gives one number",
      );
    }
    if (this.#givesHint && !this.hasKept && !isExplained) {
      this.#messages.hint(this.#hint());
    }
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

/** Whether a node, or one below it, has a list to count and can show that. */
function carries(node: TreeNode, count: CountSettings): boolean {
  if (node.kind !== "parent" || node.childLists.length === 0) return false;
  let isShown = count.into !== undefined || !count.skipNameless ||
    node.name !== undefined;
  if (!isShown) node.forEachChild((child) => isShown ||= carries(child, count));
  return isShown;
}
