// Checks for conditions that probably cannot do what the user means, such as
// `level=~err` or `ms>1k`. Each starts as a *suspicion*. If some node shows
// that the condition makes sense after all, the suspicion is dropped, and
// otherwise it becomes a warning.
import type { Intent } from "../intent.ts";
import type { Condition } from "../match/condition.ts";
import { type Field, hasAllFields } from "../match/field.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { LENGTH } from "../tree/path.ts";
import type { Finding } from "./finding.ts";
import { findForeignSyntax } from "./foreign_syntax.ts";

interface Suspicion {
  warning: Finding;
  /** The fields of the condition, or of the conditions, that it is about. */
  fields: Field[];
  isDisprovedBy: NodeTest;
}

const EMPTY_CONTAINER = /^(?:\[\s*\]|\{\s*\})\s*$/;

export class ConditionCheck {
  #suspicions: Suspicion[];

  constructor({ selection, items }: Intent) {
    const { criteria = { conditions: [] } } = selection;
    this.#suspicions = [
      ...criteria.conditions.flatMap((condition) => [
        suspectForeignSyntax(condition, criteria),
        suspectEmptyList(condition, criteria),
        suspectNoOrder(condition),
      ]),
      // The items of `--each` are all on the level that the user chose.
      items ? undefined : suspectDifferentLevels(fieldsOf(criteria)),
    ].filter((suspicion) => suspicion !== undefined);
  }

  get isDone(): boolean {
    return this.#suspicions.length === 0;
  }

  /** Looks at a node and all below it. */
  inspectTree(node: TreeNode): void {
    if (this.isDone) return;
    this.#suspicions = this.#suspicions.filter((each) =>
      !each.isDisprovedBy(node)
    );
    node.forEachChild((child) => this.inspectTree(child));
  }

  /**
   * At most one warning for each field.
   *
   * @param missing Fields that no node has. Those have had a warning already.
   */
  findings(missing: Field[]): Finding[] {
    const warnedPaths = new Set(missing.map(({ path }) => path));
    return this.#suspicions.filter(({ fields }) => {
      const isNew = fields.every(({ path }) => !warnedPaths.has(path));
      for (const { path } of fields) warnedPaths.add(path);
      return isNew;
    }).map(({ warning }) => warning);
  }
}

/**
 * `level=~err` compares with the text `~err`, and `a=1 && b=2` with `1 && b=2`.
 * That may be meant, as in `range=~1.2`, so a node with that value disproves
 * it.
 */
function suspectForeignSyntax(
  condition: Condition,
  criteria: Criteria,
): Suspicion | undefined {
  const { field, isValue } = condition;
  const foreign = findForeignSyntax(condition);
  if (foreign === undefined) return undefined;

  const { message, meant, remedy } = foreign;
  // As a regular expression, `a || b` matches any text, which disproves
  // nothing.
  const matchesAnyText = isValue("", "string");
  return {
    fields: [field],
    isDisprovedBy: (node) => !matchesAnyText && field.some(node, isValue),
    warning: {
      message,
      flags: meant && replacing(condition, meant, criteria),
      remedy,
    },
  };
}

/** `args=[]` compares with the text `[]`, and never with an empty list. */
function suspectEmptyList(
  condition: Condition,
  criteria: Criteria,
): Suspicion | undefined {
  const { parts: [path, operator, value], field, isValue } = condition;
  const isEquality = ["=", "==", "!="].includes(operator);
  if (!isEquality || !EMPTY_CONTAINER.test(value)) return undefined;

  const meant = `${path}.${LENGTH}${operator === "!=" ? ">" : "="}0`;
  return {
    fields: [field],
    isDisprovedBy: (node) => field.some(node, isValue),
    warning: {
      message:
        `the condition compares ${path} with the text "${value}", and does not test ` +
        `whether it is empty, which ${path}.${LENGTH} or ${path}.* can`,
      flags: replacing(condition, [meant], criteria),
    },
  };
}

/**
 * `ms>1k` never holds, since the number 1500 has no order with the text `1k`.
 */
function suspectNoOrder(
  { parts: [path, , value], field, hasOrder }: Condition,
): Suspicion | undefined {
  return hasOrder && {
    fields: [field],
    isDisprovedBy: (node) => field.some(node, hasOrder),
    warning: {
      message: `no value of ${path} can be compared with "${value}", ` +
        "as a number is compared only with a number",
      remedy:
        `a plain number if ${path} holds numbers, and otherwise a text like its values`,
    },
  };
}

/**
 * `--where=file --where=title` never holds if suites have one, and tests the
 * other.
 */
function suspectDifferentLevels(fields: Field[]): Suspicion | undefined {
  if (fields.length < 2) return undefined;
  const paths = fields.map(({ path }) => `"${path}"`).join(" and ");
  return {
    fields,
    isDisprovedBy: (node) => hasAllFields(node, fields),
    warning: {
      message:
        `no single node has ${paths}, and all conditions must hold on the same node`,
      otherObjects: {},
      remedy:
        "two runs joined by a pipe: animals FILE --where=ON_PARENT --any-level --keep-shape | " +
        "animals - --where=ON_CHILD",
    },
  };
}

/** All the `--where` flags, with other conditions in the place of one. */
function replacing(
  wrong: Condition,
  meant: string[],
  { conditions }: Criteria,
): string[] {
  return conditions
    .flatMap((each) => each === wrong ? meant : each.parts.join(""))
    .map((text) => `--where=${text}`);
}
