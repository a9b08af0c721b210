// A prefilter is a quick first test of JSON text that has not been parsed. For
// `--filter=ry`, text that has neither `ry` nor an escape such as `\u0072`
// cannot match, and can be skipped. Text that passes may still turn out not to
// match.
//
// It is tried both on decoded text and on UTF-8 with one character for each
// byte, so it has each text in both spellings: `é` and `Ã©`.

/** Characters that an escape other than `\u` and `\x` can stand for. */
const HAS_SHORT_ESCAPE = /["'`/\\$]/;
const CONTROL = /\p{Cc}/u;
/** Python's booleans, whose text is `true` and `false`. */
const BOOLEANS = ["True", "False"];

/** What may become a part of a text when its case is folded. */
const NOT_ASCII = "[^\\0-\\x7f]";
/** What may do so when accents are composed: U+0300 and up, or their bytes. */
const MAY_COMPOSE = "[^\\0-\\u02ff]|[\\xcc-\\xff][\\x80-\\xbf]";

/**
 * A prefilter that passes any JSON in which a key or a scalar contains one of
 * some texts. There is none for a text with a control character, as that has
 * too many spellings.
 *
 * @param isPlain Whether the texts can be matched only by their own characters.
 */
export function createPrefilter(
  texts: readonly string[],
  isPlain: boolean,
  ignoreCase: boolean,
): RegExp | undefined {
  if (texts.some((text) => CONTROL.test(text))) return undefined;
  const sources = [
    ...new Set([...texts, ...texts.map(spellInBytes)].map(RegExp.escape)),
    texts.some((text) => HAS_SHORT_ESCAPE.test(text)) ? "\\\\" : "\\\\(?=[ux])",
    ...BOOLEANS.filter((word) =>
      texts.some((text) => word.toLowerCase().includes(text))
    ),
    ...isPlain ? [] : [ignoreCase ? NOT_ASCII : MAY_COMPOSE],
  ];
  return new RegExp(sources.join("|"), ignoreCase ? "i" : "");
}

function spellInBytes(text: string): string {
  const bytes = new TextEncoder().encode(text);
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}
