// Checks for conditions that cannot do what the user means, such as `level=~err` or
// `ms>1k`. Each starts as a *suspicion*, which suspicions.ts describes. If some node
// shows that the condition makes sense after all, the suspicion is dropped.
// Otherwise it becomes a warning, provided that some node has confirmed it.
import type { Intent } from "../intent.ts";
import type { Field } from "../match/field.ts";
import type { TreeNode } from "../tree/node.ts";
import type { Finding } from "./finding.ts";
import { type Suspicion, suspicionsOf } from "./suspicions.ts";

export class ConditionCheck {
  #suspicions: Suspicion[];
  readonly #findings = new Map<Suspicion, Finding>();

  constructor(intent: Intent) {
    this.#suspicions = suspicionsOf(intent);
  }

  get isDone(): boolean {
    return this.#suspicions.length === 0;
  }

  /** Looks at a node and all below it. */
  inspectTree(node: TreeNode): void {
    if (this.isDone) return;
    for (const suspicion of this.#suspicions) {
      if (suspicion.isDisprovedBy(node)) {
        this.#suspicions = this.#suspicions.filter((each) =>
          each !== suspicion
        );
      } else if (!this.#findings.has(suspicion)) {
        const finding = suspicion.confirmWith(node);
        if (finding) this.#findings.set(suspicion, finding);
      }
    }
    node.forEachChild((child) => this.inspectTree(child));
  }

  /**
   * At most one finding for each field.
   *
   * @param missing Fields that no node has. Those have had a warning already.
   */
  findings(missing: Field[]): Finding[] {
    const warnedPaths = new Set(missing.map(({ path }) => path));
    return this.#suspicions.flatMap((suspicion) => {
      const finding = this.#findings.get(suspicion);
      if (finding === undefined) return [];
      const isNew = suspicion.fields.every(({ path }) =>
        !warnedPaths.has(path)
      );
      for (const { path } of suspicion.fields) warnedPaths.add(path);
      return isNew ? finding : [];
    });
  }
}
