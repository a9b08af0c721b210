// The ways in which a condition can fail to mean what the user asks.
// condition_check.ts shows each suspicion the nodes of the input.
import type { Intent } from "../intent.ts";
import { type Kind, membersOf, textOf } from "../json/json_view.ts";
import { isNumber } from "../match/compare.ts";
import { type Condition, escapeOperators } from "../match/condition.ts";
import {
  ANY_VALUE,
  type Field,
  hasAllFields,
  valuesAt,
  type ValueTest,
} from "../match/field.ts";
import { isPosition } from "../match/find_values.ts";
import { type Criteria, fieldsOf } from "../match/node_matcher.ts";
import { ISO_DATE, misorderTestFor } from "../match/order.ts";
import { shorten } from "../text/shorten.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { formatPath, LENGTH } from "../tree/path.ts";
import type { Finding } from "./finding.ts";
import { findForeignSyntax } from "./foreign_syntax.ts";

export interface Suspicion {
  /** The fields of the condition, or of the conditions, that it is about. */
  fields: Field[];
  isDisprovedBy: NodeTest;
  /** Returns the finding, if this node gives reason for it. */
  confirmWith(node: TreeNode): Finding | undefined;
}

const EMPTY_CONTAINER = /^(?:\[\s*\]|\{\s*\})\s*$/;
/** A regular expression without any of these cannot match a digit. */
const MAY_MATCH_NUMBER = /[\d.\\[-]/;
/**
 * Signs that can be another tool's syntax. A value that has the same sign is no
 * evidence of a mistake: on `"/apis"`, the slashes of `url~/api/` are plain text.
 */
const SYNTAX_SIGNS = /[|,*^]|^\//g;

/** The most telling first, as a field gets only one warning. */
export function suspicionsOf(
  { selection: { criteria }, items }: Intent,
): Suspicion[] {
  if (criteria === undefined) return [];
  return [
    ...criteria.conditions.flatMap((condition) => [
      suspectForeignSyntax(condition, criteria),
      suspectEmptyList(condition, criteria),
      suspectWrongType(condition, criteria),
      suspectNoOrder(condition),
      suspectTextOrder(condition),
    ]),
    suspectPatternOnObjects(criteria),
    // The items of `--each` are all on the level that the user chose.
    items ? undefined : suspectDifferentLevels(fieldsOf(criteria)),
  ].filter((suspicion) => suspicion !== undefined);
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
  const { field, isValue, parts: [, , value] } = condition;
  const foreign = findForeignSyntax(condition);
  if (foreign === undefined) return undefined;

  const { message, meant, remedy, evidence } = foreign;
  const flags = meant && replacing(condition, meant, criteria);
  const signs = value.match(SYNTAX_SIGNS) ?? [];
  const wouldMatch = (regex: RegExp): ValueTest => (text) =>
    text !== undefined && regex.test(text) &&
    !signs.some((sign) => text.includes(sign));
  const [inAnyCase, asTyped] = ["i", ""].map((flags) =>
    wouldMatch(new RegExp(evidence ?? "", flags))
  );
  // As a regular expression, `a || b` matches any text, which disproves nothing.
  const matchesAnyText = isValue("", "string");
  return {
    fields: [field],
    isDisprovedBy: (node) => !matchesAnyText && field.some(node, isValue),
    confirmWith(node): Finding | undefined {
      if (evidence === undefined || field.some(node, asTyped)) {
        return { message, flags, remedy };
      }
      if (!field.some(node, inAnyCase)) return undefined;
      return { message, flags: flags && [...flags, "-i"], remedy };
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
    confirmWith: () => ({
      message:
        `the condition compares ${path} with the text "${value}", and does not test ` +
        `whether it is empty, which ${path}.${LENGTH} or ${path}.* can`,
      flags: replacing(condition, [meant], criteria),
    }),
  };
}

/**
 * `labels=bug` never holds if the labels are objects. Nor does `level=error` for
 * numbers, or `ok=yes` for booleans. With `!=` and `!~`, these always hold.
 */
function suspectWrongType(
  condition: Condition,
  criteria: Criteria,
): Suspicion | undefined {
  const {
    parts: [path, operator, value],
    field,
    isValue,
    hasOrder,
    comparedText,
  } = condition;
  if (operator === "" || hasOrder || value === "null") return undefined;
  const canHoldFor: Partial<Record<Kind, boolean>> = {
    string: true,
    number: operator.endsWith("~")
      ? MAY_MATCH_NUMBER.test(value)
      : isNumber(comparedText.trimEnd()),
    boolean: isValue("true", "boolean") || isValue("false", "boolean"),
  };

  function confirmWith(node: TreeNode): Finding | undefined {
    const { kind } =
      firstValue(node, field, (_text, kind) => isSingleValue(kind)) ?? {};
    if (kind === undefined) return undefined;
    const inner = kind === "object"
      ? keyToTest(node, field, isValue)
      : undefined;
    return {
      message: `${path} holds ${kind}s, and no ${kind} can match "${value}"`,
      flags: inner === undefined ? undefined : replacing(condition, [
        `${path}.${escapeOperators(inner)}${operator}${value}`,
      ], criteria),
      remedy: "looking up its values with --outline",
    };
  }

  return {
    fields: [field],
    isDisprovedBy: (node) =>
      field.some(node, (text, kind) => canHoldFor[kind] || isValue(text, kind)),
    confirmWith,
  };
}

/** `--field=labels --filter=bug` never matches if the labels are objects. */
function suspectPatternOnObjects(
  { pattern, field }: Criteria,
): Suspicion | undefined {
  if (!pattern || !field || field === ANY_VALUE) return undefined;
  return {
    fields: [field],
    isDisprovedBy: (node) => field.some(node, (text) => text !== undefined),
    confirmWith(node): Finding | undefined {
      const inner = keyToTest(node, field, (text) => pattern.test(text!));
      return inner === undefined ? undefined : {
        message: `${field.path} holds objects, which have no text to search`,
        flags: [`--field=${field.path}.${inner}`],
      };
    },
  };
}

/**
 * The key that was likely meant in the objects of a field: one whose value matches,
 * or else `name`, or else the first that has any text.
 */
function keyToTest(
  node: TreeNode,
  { path }: Field,
  matches: ValueTest,
): string | undefined {
  const { json } = node.context;
  const members = valuesAt(path)(node).filter(isPosition)
    .flatMap((at) => json.kind(at) === "list" ? membersOf(json, at) : at)
    .filter((at) => json.kind(at) === "object")
    .flatMap((object) => membersOf(json, object))
    .filter((at) => textOf(json, at) !== undefined);
  const best = members.find((at) => matches(json.text(at), json.kind(at))) ??
    members.find((at) => /^name$/i.test(json.key(at))) ?? members.at(0);
  return best === undefined ? undefined : formatPath([json.key(best)]);
}

/**
 * `ms>1k` never holds, since the number 1500 has no order with the text `1k`.
 */
function suspectNoOrder(
  { parts: [path, , value], field, hasOrder }: Condition,
): Suspicion | undefined {
  const finding = {
    message: `no value of ${path} can be compared with "${value}", ` +
      "as a number is compared only with a number",
    remedy:
      `a plain number if ${path} holds numbers, and otherwise a text like its values`,
  };
  return hasOrder && {
    fields: [field],
    isDisprovedBy: (node) => field.some(node, hasOrder),
    confirmWith: (node) =>
      field.some(node, (_text, kind) => isSingleValue(kind))
        ? finding
        : undefined,
  };
}

/** `cov<100%` does not hold for `"85.5%"`, since as text `8` comes after `1`. */
function suspectTextOrder(
  { parts: [path, , value], field, hasOrder, comparedText }: Condition,
): Suspicion | undefined {
  const isMisordered = hasOrder && misorderTestFor(comparedText);
  if (!isMisordered) return undefined;
  // Dates are in the right order as text, so a large log need not be searched.
  const isDate = ISO_DATE.test(comparedText);
  return {
    fields: [field],
    isDisprovedBy: (node) =>
      isDate && field.some(node, (text) => ISO_DATE.test(text ?? "")),
    confirmWith(node): Finding | undefined {
      const example = firstValue(
        node,
        field,
        (text, kind) => isMisordered(text ?? "", kind),
      )?.text;
      return example !== undefined
        ? {
          message:
            `"${
              shorten(example)
            }" in ${path} is compared with "${value}" as text, ` +
            "although their numbers are in the other order",
          remedy:
            "a query with --sql, in which CAST(x AS REAL) gives the number that x starts with",
        }
        : undefined;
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
    confirmWith: () => ({
      message:
        `no single node has ${paths}, and all conditions must hold on the same node`,
      otherObjects: {},
      remedy: "giving --each, under which ../ reaches the field of a parent",
    }),
  };
}

/** A null says nothing of a field's type, and the elements of a list are tried too. */
function isSingleValue(kind: Kind): boolean {
  return kind !== "null" && kind !== "list";
}

/** The first value of a node's field that passes a test. */
function firstValue(
  node: TreeNode,
  field: Field,
  test: ValueTest,
): { text?: string; kind: Kind } | undefined {
  let found: ReturnType<typeof firstValue>;
  field.some(node, (text, kind) => {
    if (test(text, kind)) found = { text, kind };
    return found !== undefined;
  });
  return found;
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
