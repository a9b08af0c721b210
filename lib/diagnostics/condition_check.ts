import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import { type Condition, unquote } from "../match/condition.ts";
import type { Field } from "../match/field.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";

/** A warning that is due unless some node dispels it. */
interface Doubt extends Warning {
  /** The fields of the condition, or of the conditions, that it is about. */
  fields: Field[];
  isDispelledBy: NodeTest;
}

const AND = /\s*&&\s*|\s+and\s+/i;
const OR = /\s*\|\|\s*|\s+or\s+/i;
const EMPTY_CONTAINER = /^(?:\[\s*\]|\{\s*\})\s*$/;
const LEADING_OPERATOR = /^[!=<>~]+/;

/** Notes whether the conditions could work at all on the inputs. */
export class ConditionCheck {
  #doubts: Doubt[];

  constructor({ criteria = { conditions: [] }, invert }: Intent) {
    this.#doubts = [
      ...criteria.conditions.flatMap((condition) => [
        doubtOfSpelling(condition, criteria),
        doubtOfEmptyList(condition, criteria, invert),
        doubtOfOrder(condition),
      ]),
      doubtOfLevels(fieldsOf(criteria)),
    ].filter((doubt) => doubt !== undefined);
  }

  get isSatisfied(): boolean {
    return this.#doubts.length === 0;
  }

  /** Looks at a node and all below it. */
  note(node: TreeNode): void {
    if (this.isSatisfied) return;
    this.#doubts = this.#doubts.filter((doubt) => !doubt.isDispelledBy(node));
    node.forEachChild((child) => this.note(child));
  }

  /** The first doubt of each field. A missing field has its own warning. */
  warnings(missingPaths: string[]): Warning[] {
    const doubted = new Set(missingPaths);
    return this.#doubts.filter(({ fields }) => {
      const isNew = fields.every(({ path }) => !doubted.has(path));
      for (const { path } of fields) doubted.add(path);
      return isNew;
    });
  }
}

/** `range=~1.2` may be meant as it stands, so only the data can tell. */
function doubtOfSpelling(
  condition: Condition,
  criteria: Criteria,
): Doubt | undefined {
  const { parts: [path, operator, value], field, isValue } = condition;
  const inner = unquote(value);
  if (inner !== value && !inner.includes(value[0])) return undefined;
  const mended = respell(path, operator, value);
  if (mended === undefined) return undefined;

  // As a regular expression, `a || b` matches any text at all.
  const matchesAll = isValue("", "string");
  return {
    fields: [field],
    isDispelledBy: (node) => !matchesAll && field.some(node, isValue),
    message: `the condition on ${path} takes all of "${value}" for its value` +
      (OR.test(value) ? ', as the only "or" is that of ~, in a~x|y' : ""),
    flags: mended.length > 0
      ? replacing(condition, mended, criteria)
      : undefined,
  };
}

/** `args=[]` compares with the text `[]`, and never with an empty list. */
function doubtOfEmptyList(
  condition: Condition,
  criteria: Criteria,
  invert: boolean,
): Doubt | undefined {
  const { parts: [path, operator, value], field, isValue } = condition;
  const isEquality = ["=", "==", "!="].includes(operator);
  if (!isEquality || !EMPTY_CONTAINER.test(value)) return undefined;

  const isNotEmpty = replacing(condition, [`${path}.*`], criteria);
  // `-v` inverts the whole test, so it finds the empty lists only on its own.
  const canInvert = !invert && !criteria.pattern &&
    criteria.conditions.length === 1;
  const isEmpty = canInvert ? [...isNotEmpty, "--invert"] : undefined;
  return {
    fields: [field],
    isDispelledBy: (node) => field.some(node, isValue),
    message: `the condition on ${path} compares with the text "${value}"; ` +
      `the condition ${path}.* finds those that are not empty`,
    flags: operator === "!=" ? isNotEmpty : isEmpty,
  };
}

/** All the `--where` flags, with other conditions in the place of one. */
function replacing(
  wrong: Condition,
  mended: string[],
  { conditions }: Criteria,
): string[] {
  return conditions
    .flatMap((each) => each === wrong ? mended : each.parts.join(""))
    .map((text) => `--where=${text}`);
}

/** The conditions that were likely meant, if a value looks like grammar. */
function respell(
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

function doubtOfOrder(
  { parts: [path, , value], field, hasOrder }: Condition,
): Doubt | undefined {
  return hasOrder && {
    fields: [field],
    isDispelledBy: (node) => field.some(node, hasOrder),
    message: `no value of ${path} can be ordered against "${value}"; ` +
      "a number is compared only with a number",
  };
}

function doubtOfLevels(fields: Field[]): Doubt | undefined {
  if (fields.length < 2) return undefined;
  const paths = fields.map(({ path }) => `"${path}"`).join(" and ");
  return {
    fields,
    isDispelledBy: ({ context: { json }, at }) =>
      fields.every((field) => field.isIn(json, at)),
    message: `no one node has ${paths}, and all tests must hold on one node`,
  };
}
