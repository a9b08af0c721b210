// Recognises the syntax of other languages in a condition, and works out what
// the user meant. A condition is only a path, one operator and a value, so all
// that follows the operator is taken for the value.
import { type Condition, unquote } from "../match/condition.ts";
import { escapeRegex, plainRegexOf } from "./plain_pieces.ts";

export interface ForeignSyntax {
  message: string;
  /** The conditions that would do what was meant, if any would. */
  meant?: string[];
  /** What to try if none would. */
  remedy?: string;
  /**
   * Present if the value could as well be plain text, as `Tom and Jerry` could. It
   * is then a mistake only if some value in the data matches this.
   */
  evidence?: string;
}

const AND = /\s*&&\s*|\s+and\s+/i;
const OR = /\s*\|\|\s*|\s+or\s+/i;
const LEADING_OPERATOR = /^[!=<>~]+(?=[^!=<>~])/;
const ANY_OPERATOR = /[=<>~]/;
const JOINED_BY_SYMBOLS = /&&|\|\|/;
/** `<none>` and `(MIT OR GPL-3.0)` are values that programs write. */
const BRACKETED_TEXT = /^<[^=<>]+>$|^\([^=<>~]+\)$/;
const LIST_OF_WORDS = /^[^\s,]+(?:, ?[^\s,]+)+$/;
const BETWEEN_SLASHES = /^\/(.+)\/i?$/s;

/** Returns `undefined` for a condition with an ordinary value. */
export function findForeignSyntax(
  condition: Condition,
): ForeignSyntax | undefined {
  const [, , value] = condition.parts;
  if (isOneQuotedText(value)) return undefined;
  const joined = BRACKETED_TEXT.test(value)
    ? undefined
    : findLogic(condition) ?? findOperator(condition);
  return joined ?? findPattern(condition);
}

/** `a=1 && b=2`, or `level=warn or error`. */
function findLogic(condition: Condition): ForeignSyntax | undefined {
  const [path, operator, value] = condition.parts;
  const joiner = [AND, OR].find((each) => each.test(value));
  if (joiner === undefined) return undefined;

  const [first, ...others] = value.split(joiner);
  const mayBeText = !JOINED_BY_SYMBOLS.test(value) && !ANY_OPERATOR.test(value);
  const evidence = mayBeText
    ? anyOf([first, ...others].map(unquote), operator)
    : undefined;
  if (joiner === AND) {
    return {
      message: `a condition has no "and", ${effectOf(condition)}`,
      meant: [path + operator + first, ...others],
      evidence,
    };
  }
  const regex = asRegexOfAlternatives(condition);
  return {
    message: `a condition has no "or", ${effectOf(condition)}`,
    meant: regex === undefined ? undefined : [`${path}~${regex}`],
    remedy: 'a query with --sql, which has "or"',
    evidence,
  };
}

/** `level=~err`, or `ms=<5`. */
function findOperator(condition: Condition): ForeignSyntax | undefined {
  const [path, operator, value] = condition.parts;
  const extra = LEADING_OPERATOR.exec(value)?.[0];
  if (extra === undefined) return undefined;
  const rest = value.slice(extra.length).trimStart();
  return {
    message: `a condition has no operator "${operator + extra}", ${
      effectOf(condition)
    }`,
    meant: [path + operatorLike(operator + extra) + rest],
  };
}

/** `s=HIGH,CRITICAL`, `s=HIGH|CRITICAL`, `s=*HIGH*`, or `s~/HIGH/`. */
function findPattern(condition: Condition): ForeignSyntax | undefined {
  const [path, operator, value] = condition.parts;
  if (/[<>]/.test(operator)) return undefined;
  const asRegex = (lacked: string, regex: string | undefined) =>
    regex === undefined ? undefined : {
      message: `${operator} takes no ${lacked}, ${effectOf(condition)}`,
      meant: [`${path}${operator.startsWith("!") ? "!~" : "~"}${regex}`],
      evidence: regex,
    };

  if (LIST_OF_WORDS.test(value)) {
    return asRegex("list of values", anyOf(value.split(/, ?/), operator));
  }
  if (!operator.endsWith("~")) return asRegex("pattern", plainRegexOf(value));
  const inner = BETWEEN_SLASHES.exec(value)?.[1];
  const isWord = inner !== undefined && escapeRegex(inner) === inner;
  return asRegex(
    "slashes around a pattern",
    isWord ? inner : inner && plainRegexOf(inner),
  );
}

function effectOf({ parts: [path, , value] }: Condition): string {
  return `so ${path} is compared with all of "${value}"`;
}

/** A regular expression for any of some texts, which must be whole unless under `~`. */
function anyOf(texts: string[], operator: string): string {
  const alternatives = texts.map(escapeRegex).join("|");
  return operator.endsWith("~") ? alternatives : `^(${alternatives})$`;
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
    .map((text) => operator === "~" ? text : escapeRegex(text))
    .join("|");
}

/** Our operator for that of another language, such as `=~`, `=>` or `<>`. */
function operatorLike(typed: string): string {
  if (typed.includes("~")) return typed.includes("!") ? "!~" : "~";
  if (/!|<>|></.test(typed)) return "!=";
  return (/[<>]/.exec(typed)?.[0] ?? "") + (typed.includes("=") ? "=" : "");
}
