import type { Settings } from "../cli/settings.ts";
import type { TreeNode } from "../tree/node.ts";

/** Notes whether the filter keeps anything, and if not, what it nearly kept. */
export class MatchSummary {
  hasKept = false;
  #matchingParents = 0;
  readonly #test?: (name: string) => boolean;

  /** Looking at the parents takes time, so it is done only for a terminal. */
  constructor({ filter }: Settings, isTerminal: boolean) {
    const skipsParents = !filter?.anyLevel && !filter?.invert;
    this.#test = isTerminal && skipsParents ? filter?.test : undefined;
  }

  note(record: TreeNode, isKept: boolean): void {
    this.hasKept ||= isKept;
    if (!this.hasKept && this.#test) this.#countParents(record, this.#test);
  }

  /** What to tell a person who got no result. */
  get remark(): string {
    const count = this.#matchingParents;
    if (count === 0) return "nothing matches";
    return count === 1
      ? "no leaf matches, but 1 parent does; --any-level keeps it"
      : `no leaf matches, but ${count} parents do; --any-level keeps them`;
  }

  #countParents(node: TreeNode, test: (name: string) => boolean): void {
    if (node.kind !== "parent") return;
    if (node.matches(test)) this.#matchingParents++;
    node.forEachChild((child) => this.#countParents(child, test));
  }
}
