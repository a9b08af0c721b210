import { isContainer, NONE } from "../json/json_view.ts";
import { type ValueFinder, valuesAt } from "../match/field.ts";
import { isPosition } from "../match/find_values.ts";
import type { TreeNode } from "../tree/node.ts";
import { divideAtAccessor, divisionsOf, isOnlyDots } from "../tree/path.ts";

/** A start of a path, such as `labels` of `labels.name`. */
interface Start {
  find: ValueFinder;
  /** Whether `[N]` follows it. A list may be too short for that, and still fit. */
  isIndexed: boolean;
  isSeen: boolean;
  /** Whether it has had a value in which the rest of the path should have been. */
  isFilled: boolean;
}

/**
 * Finds out whether a path is missing only because there is nothing to go into.
 * `labels.name` is no mistake if every `labels` is `[]` or null, and nor is `args[2]`
 * if every `args` is shorter.
 */
export class EmptyStart {
  /** The shortest first. */
  readonly #starts: Start[];

  constructor(path: string) {
    const division = divideAtAccessor(path);
    const indexed = typeof division?.accessor === "number"
      ? division.before
      : undefined;
    const texts = divisionsOf(path).map(([start]) => start);
    this.#starts = [...texts, ...division ? [division.before] : []]
      .sort((a, b) => a.length - b.length)
      .filter((start) => start === indexed || !isOnlyDots(start))
      .map((start) => ({
        find: valuesAt(start),
        isIndexed: start === indexed,
        isSeen: false,
        isFilled: false,
      }));
  }

  get explainsAbsence(): boolean {
    return this.#starts.findLast(({ isSeen }) => isSeen)?.isFilled === false;
  }

  inspect(node: TreeNode): void {
    const { json } = node.context;
    for (const start of this.#starts) {
      if (start.isFilled) continue;
      for (const at of start.find(node).filter(isPosition)) {
        const kind = json.kind(at);
        const isEmpty = kind === "null" ||
          (kind === "list" && start.isIndexed) ||
          (isContainer(kind) && json.first(at) === NONE);
        start.isSeen = true;
        start.isFilled ||= !isEmpty;
      }
    }
  }
}
