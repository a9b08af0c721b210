import type { NodeTest, TreeNode } from "../tree/node.ts";
import { compareNumbers, isNumber } from "./compare.ts";
import { type Field, fieldAt, plainFieldAt, type ValueTest } from "./field.ts";
import { comparerFor } from "./order.ts";
import { createPattern } from "./pattern.ts";

/** One `--where`, such as `score>=7`. */
export interface Condition {
  /** The path, the operator and the value, as they were typed. */
  parts: [path: string, operator: string, value: string];
  field: Field;
  /** The value without its quotes. */
  comparedText: string;
  /** Returns the condition as a test of nodes, applied to the given field. */
  testOf(field: Field): NodeTest;
  /**
   * Whether a value in the data equals the condition's, or for `~` matches it.
   */
  isValue: ValueTest;
  /**
   * For `<` and the like, whether a value in the data can be compared at all.
   */
  hasOrder?: ValueTest;
  /** JSON text that does not match this cannot meet the condition. */
  prefilter?: RegExp;
}

/** The path runs up to the first operator that no backslash escapes. */
const CONDITION = /^((?:\\.|[^\\])*?)(!=|(?<=.)!~|[=<>]=?|~)(.*)$/s;
const ESCAPED_CHARACTER = /\\(.)/gs;
const OPERATOR_CHARACTERS = "!=<>~";
const QUOTED = /^(["'])(.*)\1\s*$/s;

/** The results of a comparison that each ordering operator accepts. */
const ORDERS: Record<string, (comparison: number) => boolean> = {
  "<": (comparison) => comparison < 0,
  "<=": (comparison) => comparison <= 0,
  ">": (comparison) => comparison > 0,
  ">=": (comparison) => comparison >= 0,
};

/** The test of a bare `--where=PATH`. */
const isPresent: ValueTest = (_text, kind) => kind !== "null";

/** Throws a `SyntaxError` that says what is wrong with a bad condition. */
export function parseCondition(text: string, ignoreCase: boolean): Condition {
  const [, left = text, operator = "", right = ""] = CONDITION.exec(text) ?? [];
  const path = unescapeOperators(left.trim());
  if (path === "") throw new SyntaxError("the path is missing");

  const value = right.trimStart();
  const isValue = operator.endsWith("~")
    ? matching(value, ignoreCase)
    : equalTo(value, ignoreCase);
  const order = operator in ORDERS ? orderedBy(operator, value) : undefined;
  const holds = operator === "" ? isPresent : order?.holds ?? isValue;
  return {
    parts: [left.trim(), operator, value],
    field: operator === "!~" ? fieldOrKeyWithMark(path) : fieldAt(path),
    comparedText: unquote(value),
    testOf(field): NodeTest {
      if (operator === "!=") return noValueTest(field, isValue);
      if (operator === "!~") return noMatchTest(field, isValue);
      return (node) => field.some(node, holds);
    },
    isValue,
    hasOrder: order?.exists,
    prefilter: operator.startsWith("=")
      ? prefilterOfValue(value, ignoreCase)
      : undefined,
  };
}

/** Holds if a field is there and not null, and none of its values passes. */
function noValueTest(field: Field, test: ValueTest): NodeTest {
  return (node) => field.some(node, isPresent) && !field.some(node, test);
}

/**
 * The test of `note!~a`, which holds if no `note` matches `a`. A node that has
 * the key `note!` is instead tested for `note!` matching `a`, as a real key wins.
 */
function noMatchTest(field: Field, matches: ValueTest): NodeTest {
  const withMark = plainFieldAt(`${field.path}!`);
  const hasNoMatch = noValueTest(field, matches);
  return (node) =>
    withMark.isInNode(node) ? withMark.some(node, matches) : hasNoMatch(node);
}

/** The field of `note!~a`, which a node has if it has `note` or `note!`. */
function fieldOrKeyWithMark(path: string): Field {
  const fields = [fieldAt(path), plainFieldAt(`${path}!`)];
  return {
    path,
    isIn: (json, at) => fields.some((field) => field.isIn(json, at)),
    isInNode: (node) => fields.some((field) => field.isInNode(node)),
    some: (node, test) => fields.some((field) => field.some(node, test)),
  };
}

/**
 * Whether a field is null, although no condition asks for null. On
 * `{"error": null, "items": […]}`, `--where=error` is about the items, whereas
 * `--where=error=null` is about the top object.
 */
export function isUnaskedNull(
  node: TreeNode,
  field: Field,
  conditions: readonly Condition[],
): boolean {
  const hasValue = field.some(node, isPresent);
  const isNullAsked = conditions.some((condition) =>
    condition.field.path === field.path && condition.testOf(field)(node)
  );
  return !hasValue && !isNullAsked;
}

/** The text inside a value's quotes, or else the value itself. */
export function unquote(value: string): string {
  return QUOTED.exec(value)?.[2] ?? value;
}

/** Writes a path as a condition takes it: the key `a=b` as `a\=b`. */
export function escapeOperators(path: string): string {
  return path.replace(/[=<>~]|!$/g, "\\$&");
}

/**
 * Turns `a\=b` into `a=b`. Other escapes, such as `\.`, are left for the path.
 */
function unescapeOperators(path: string): string {
  return path.replace(
    ESCAPED_CHARACTER,
    (escape, char) => OPERATOR_CHARACTERS.includes(char) ? char : escape,
  );
}

function matching(value: string, ignoreCase: boolean): ValueTest {
  const sources = [...new Set([unquote(value), value])];
  const { test } = createPattern(sources, { regex: true, ignoreCase });
  return (text) => text !== undefined && test(text);
}

/**
 * The number 7 equals `7.0`, but the string "7" equals only `7`. A value in
 * quotes equals data with or without them.
 */
function equalTo(value: string, ignoreCase: boolean): ValueTest {
  if (value === "null") return (_text, kind) => kind === "null";
  const inner = unquote(value);
  const number = isNumber(inner.trimEnd()) ? inner.trimEnd() : undefined;
  const texts = [...new Set([value, inner, number ?? inner])];
  const { test } = createPattern(texts, { exact: true, ignoreCase });
  return (text, kind) => {
    if (text === undefined) return false;
    return number !== undefined && kind === "number"
      ? compareNumbers(text, number) === 0
      : test(text);
  };
}

/**
 * A number or null gets no prefilter, as the data may say `1e3` or Python's
 * `None`.
 */
function prefilterOfValue(
  value: string,
  ignoreCase: boolean,
): RegExp | undefined {
  const text = unquote(value);
  if (value === "null" || isNumber(text.trimEnd())) return undefined;
  return createPattern([text], { ignoreCase }).prefilter;
}

function orderedBy(
  operator: string,
  value: string,
): { holds: ValueTest; exists: ValueTest } {
  if (value === "") {
    throw new SyntaxError("the value to compare with is missing");
  }
  const accepts = ORDERS[operator];
  const compare = comparerFor(unquote(value));
  return {
    holds(text, kind): boolean {
      const comparison = text === undefined ? undefined : compare(text, kind);
      return comparison !== undefined && accepts(comparison);
    },
    exists: (text, kind) =>
      text !== undefined && compare(text, kind) !== undefined,
  };
}
