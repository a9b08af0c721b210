import type { NodeTest } from "../tree/node.ts";
import { compareNumbers, compareText, isNumber } from "./compare.ts";
import { type Field, fieldAt, type ValueTest } from "./field.ts";
import { createPattern } from "./pattern.ts";

/** One `--where`, such as `score>=7`. */
export interface Condition {
  field: Field;
  test: NodeTest;
}

/** The path runs up to the first operator that no backslash escapes. */
const CONDITION = /^((?:\\.|[^\\])*?)(!=|[=<>]=?|~)(.*)$/s;
const ESCAPED_CHARACTER = /\\(.)/gs;
const OPERATOR_CHARACTERS = "!=<>~";

/** The results of a comparison that each ordering operator accepts. */
const ORDERS: Record<string, (comparison: number) => boolean> = {
  "<": (comparison) => comparison < 0,
  "<=": (comparison) => comparison <= 0,
  ">": (comparison) => comparison > 0,
  ">=": (comparison) => comparison >= 0,
};

const isPresent: ValueTest = (_text, kind) => kind !== "null";

/** Throws a `SyntaxError` that says what is wrong with a bad condition. */
export function parseCondition(text: string, ignoreCase: boolean): Condition {
  const [, left = text, operator, right = ""] = CONDITION.exec(text) ?? [];
  const path = unescapeOperators(left.trim());
  if (path === "") throw new SyntaxError("the path is missing");

  const field = fieldAt(path);
  const value = right.trimStart();
  if (operator === "!=") {
    const isEqual = equalTo(value, ignoreCase);
    return {
      field,
      test: (node) => field.some(node, isPresent) && !field.some(node, isEqual),
    };
  }
  const test = valueTest(operator, value, ignoreCase);
  return { field, test: (node) => field.some(node, test) };
}

/** Other escapes, such as that of a dot, are left for the path. */
function unescapeOperators(path: string): string {
  return path.replace(
    ESCAPED_CHARACTER,
    (escape, char) => OPERATOR_CHARACTERS.includes(char) ? char : escape,
  );
}

function valueTest(
  operator: string | undefined,
  value: string,
  ignoreCase: boolean,
): ValueTest {
  if (operator === undefined) return isPresent;
  if (operator in ORDERS) return orderedBy(ORDERS[operator], value);
  if (operator !== "~") return equalTo(value, ignoreCase);
  const { test } = createPattern([value], { regex: true, ignoreCase });
  return (text) => text !== undefined && test(text);
}

/** The number 7 equals `7.0`, but the string "7" equals only `7`. */
function equalTo(value: string, ignoreCase: boolean): ValueTest {
  if (value === "null") return (_text, kind) => kind === "null";
  const { test } = createPattern([value], { exact: true, ignoreCase });
  const isNumeric = isNumber(value);
  return (text, kind) => {
    if (text === undefined) return false;
    return isNumeric && kind === "number"
      ? compareNumbers(text, value) === 0
      : test(text);
  };
}

function orderedBy(
  accepts: (comparison: number) => boolean,
  value: string,
): ValueTest {
  if (value === "") {
    throw new SyntaxError("the value to compare with is missing");
  }
  return isNumber(value)
    ? (text) =>
      text !== undefined && isNumber(text) &&
      accepts(compareNumbers(text, value))
    : (text) => text !== undefined && accepts(compareText(text, value));
}
