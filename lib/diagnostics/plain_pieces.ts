// Works out what a text would match if it was meant as a pattern. The text itself
// is never run as a regular expression, since one such as `(\w+\s?)+$` can take
// hours. Only its plain pieces are, and they take linear time:
//
//   a|b        a|b          the alternatives
//   ^(a|b)$    ^(a|b)$
//   .*\.png    \.png        the text inside `.*…`, `^…$` or `*…*`
//   *HIGH*     HIGH
//   HIGH*      ^HIGH        a glob with one star is anchored at its other end

const REGEX_SYNTAX = /[\\^$.*+?()[\]{}|]/g;
/** A dot alone is no sign of a pattern, as `v1.2` and `.md` show. */
const PATTERN_SIGN = /[|^$*\\]/;
const GROUP_OF_ALTERNATIVES = /^(\^?)\((.+\|.+)\)(\$?)$/s;
const PIECE = /^(\^?(?:\.?\*)?)(.*?)((?:\.?\*)?\$?)$/s;
const PLAIN_TEXT = /^(?:[^\\^$*+?()[\]{}|]|\\\W)+$/;

/**
 * Returns `undefined` for a text with other syntax, such as `a+|b`, and for one
 * with no sign of a pattern, such as `HIGH`.
 */
export function plainRegexOf(text: string): string | undefined {
  if (!PATTERN_SIGN.test(text)) return undefined;
  const [, start, inner = text, end] = GROUP_OF_ALTERNATIVES.exec(text) ?? [];
  const pieces = inner.split("|").map(regexOfPiece);
  if (pieces.includes(undefined)) return undefined;
  return inner === text
    ? pieces.join("|")
    : `${start}(${pieces.join("|")})${end}`;
}

/** A regular expression that matches a text. `RegExp.escape` is harder to read. */
export function escapeRegex(text: string): string {
  return text.replace(REGEX_SYNTAX, "\\$&");
}

function regexOfPiece(piece: string): string | undefined {
  const [, before, text, after] = PIECE.exec(piece)!;
  if (!PLAIN_TEXT.test(text)) return undefined;
  const startsText = before === "^" || (before === "" && after === "*");
  const endsText = after === "$" || (after === "" && before === "*");
  const plain = escapeRegex(text.replace(/\\(\W)/g, "$1"));
  return (startsText ? "^" : "") + plain + (endsText ? "$" : "");
}
