// Checks for conditions that probably cannot do what the user means, such as
// `level=~err` or `ms>1k`. Each starts as a *suspicion*. If some node shows
// that the condition makes sense after all, the suspicion is dropped, and
// otherwise it becomes a warning.
import type { Warning } from "../host.ts";
import type { Selection } from "../intent.ts";
import { type Condition, unquote } from "../match/condition.ts";
import type { Field } from "../match/field.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

interface Suspicion {
  warning: Warning;
  /** The fields of the condition, or of the conditions, that it is about. */
  fields: Field[];
  isDisprovedBy: NodeTest;
}

const AND = /\s*&&\s*|\s+and\s+/i;
const OR = /\s*\|\|\s*|\s+or\s+/i;
const EMPTY_CONTAINER = /^(?:\[\s*\]|\{\s*\})\s*$/;
const LEADING_OPERATOR = /^[!=<>~]+/;

export class ConditionCheck {
  #suspicions: Suspicion[];

  constructor({ criteria = { conditions: [] }, invert }: Selection) {
    this.#suspicions = [
      ...criteria.conditions.flatMap((condition) => [
        suspectForeignSyntax(condition, criteria),
        suspectEmptyList(condition, criteria, invert),
        suspectNoOrder(condition),
      ]),
      suspectDifferentLevels(fieldsOf(criteria)),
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
  warnings(missing: Field[]): Warning[] {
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
  const { parts: [path, operator, value], field, isValue } = condition;
  if (isOneQuotedText(value)) return undefined;
  const meant = conditionsLikelyMeant(path, operator, value);
  if (meant === undefined) return undefined;

  // As a regular expression, `a || b` matches any text, which disproves
  // nothing.
  const matchesAnyText = isValue("", "string");
  return {
    fields: [field],
    isDisprovedBy: (node) => !matchesAnyText && field.some(node, isValue),
    warning: {
      message:
        `the condition on ${path} takes all of "${value}" for its value` +
        (OR.test(value) ? ', as the only "or" is that of ~, in a~x|y' : ""),
      flags: meant.length > 0
        ? replacing(condition, meant, criteria)
        : undefined,
    },
  };
}

/**
 * `"this and that"` is, whereas `"a" && range="b"` only starts and ends in
 * quotes.
 */
function isOneQuotedText(value: string): boolean {
  const inner = unquote(value);
  return inner !== value && !inner.includes(value[0]);
}

/**
 * Rewrites a condition whose value holds "and" or starts with an operator. For
 * "or" it returns no conditions, and for an ordinary value `undefined`.
 */
function conditionsLikelyMeant(
  path: string,
  operator: string,
  value: string,
): string[] | undefined {
  if (AND.test(value)) {
    const [first, ...others] = value.split(AND);
    return [path + operator + first, ...others];
  }
  if (OR.test(value)) return [];
  const extra = LEADING_OPERATOR.exec(value)?.[0];
  if (extra === undefined) return undefined;
  const rest = value.slice(extra.length).trimStart();
  return [path + operatorLike(operator + extra) + rest];
}

/** Our operator for that of another language, such as `=~`, `=>` or `<>`. */
function operatorLike(typed: string): string {
  if (typed.includes("~")) return "~";
  if (/!|<>|></.test(typed)) return "!=";
  return (/[<>]/.exec(typed)?.[0] ?? "") + (typed.includes("=") ? "=" : "");
}

/** `args=[]` compares with the text `[]`, and never with an empty list. */
function suspectEmptyList(
  condition: Condition,
  criteria: Criteria,
  invert: boolean,
): Suspicion | undefined {
  const { parts: [path, operator, value], field, isValue } = condition;
  const isEquality = ["=", "==", "!="].includes(operator);
  if (!isEquality || !EMPTY_CONTAINER.test(value)) return undefined;

  const flagsForNotEmpty = replacing(condition, [`${path}.*`], criteria);
  // `-v` inverts the whole test, so it finds the empty lists only on its own.
  const canInvert = !invert && !criteria.pattern &&
    criteria.conditions.length === 1;
  const flagsForEmpty = canInvert
    ? [...flagsForNotEmpty, "--invert"]
    : undefined;
  return {
    fields: [field],
    isDisprovedBy: (node) => field.some(node, isValue),
    warning: {
      message: `the condition on ${path} compares with the text "${value}"; ` +
        `the condition ${path}.* finds those that are not empty`,
      flags: operator === "!=" ? flagsForNotEmpty : flagsForEmpty,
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
      message: `no value of ${path} can be ordered against "${value}"; ` +
        "a number is compared only with a number",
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
    isDisprovedBy: ({ context: { json }, at }) =>
      fields.every((field) => field.isIn(json, at)),
    warning: {
      message: `no one node has ${paths}, and all tests must hold on one node`,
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
