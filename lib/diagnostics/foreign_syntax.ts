// Recognises the syntax of other languages in a condition, and works out what
// the user meant. A condition is only a path, one operator and a value, so all
// that follows the operator is taken for the value.
import { type Condition, unquote } from "../match/condition.ts";

export interface ForeignSyntax {
  message: string;
  /** The conditions that would do what was meant, if any would. */
  meant?: string[];
  /** What to try if none would. */
  remedy?: string;
}

const AND = /\s*&&\s*|\s+and\s+/i;
const OR = /\s*\|\|\s*|\s+or\s+/i;
const LEADING_OPERATOR = /^[!=<>~]+/;
const ANY_OPERATOR = /[=<>~]/;
const REGEX_SYNTAX = /[\\^$.*+?()[\]{}|]/g;

/** Returns `undefined` for a condition with an ordinary value. */
export function findForeignSyntax(
  condition: Condition,
): ForeignSyntax | undefined {
  const [path, operator, value] = condition.parts;
  if (isOneQuotedText(value)) return undefined;
  const effect = `so ${path} is compared with all of "${value}"`;

  if (AND.test(value)) {
    const [first, ...others] = value.split(AND);
    return {
      message: `a condition has no "and", ${effect}`,
      meant: [path + operator + first, ...others],
    };
  }
  if (OR.test(value)) {
    const regex = asRegexOfAlternatives(condition);
    return {
      message: `a condition has no "or", ${effect}`,
      meant: regex === undefined ? undefined : [`${path}~${regex}`],
      remedy: 'a query with --sql, which has "or"',
    };
  }
  const extra = LEADING_OPERATOR.exec(value)?.[0];
  if (extra === undefined) return undefined;
  const rest = value.slice(extra.length).trimStart();
  return {
    message: `a condition has no operator "${operator + extra}", ${effect}`,
    meant: [path + operatorLike(operator + extra) + rest],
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
 * `level=a or level=b` and `level=a || b` both give `a|b`. There is no such
 * expression for `level=a or ms=5`, or for `ms<1 or ms>9`.
 */
function asRegexOfAlternatives(
  { parts: [path, operator, value] }: Condition,
): string | undefined {
  if (!["=", "==", "~"].includes(operator)) return undefined;
  const withoutPath = (text: string) =>
    text.startsWith(path) ? text.slice(path.length).trimStart() : text;
  const texts = value.split(OR).map((text) =>
    withoutPath(text).startsWith(operator)
      ? withoutPath(text).slice(operator.length).trimStart()
      : text
  );
  if (texts.some((text) => text === "" || ANY_OPERATOR.test(text))) {
    return undefined;
  }
  return texts.map(unquote)
    .map((text) => operator === "~" ? text : text.replace(REGEX_SYNTAX, "\\$&"))
    .join("|");
}

/** Our operator for that of another language, such as `=~`, `=>` or `<>`. */
function operatorLike(typed: string): string {
  if (typed.includes("~")) return typed.includes("!") ? "!~" : "~";
  if (/!|<>|></.test(typed)) return "!=";
  return (/[<>]/.exec(typed)?.[0] ?? "") + (typed.includes("=") ? "=" : "");
}
