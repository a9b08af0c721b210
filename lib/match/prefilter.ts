// A prefilter is a quick first test of JSON text that has not been parsed. For
// `--filter=ry`, text that has neither `ry` nor an escape such as `\u0072`
// cannot match, and can be skipped. Text that passes may still turn out not to
// match.

/** Characters that an escape other than `\u` and `\x` can stand for. */
const HAS_SHORT_ESCAPE = /["'`/\\$]/;
const CONTROL = /\p{Cc}/u;
/** Python's booleans, whose text is `true` and `false`. */
const BOOLEANS = ["True", "False"];

/**
 * A prefilter that passes any JSON in which a key or a scalar contains one of
 * some texts. There is none for a text with a control character, as that has
 * too many spellings.
 *
 * @param lookalikes A class of the characters that may become a part of a text
 * when accents are composed or case is folded.
 */
export function createPrefilter(
  texts: readonly string[],
  lookalikes: string | undefined,
  ignoreCase: boolean,
): RegExp | undefined {
  if (texts.some((text) => CONTROL.test(text))) return undefined;
  const sources = [
    ...texts.map(RegExp.escape),
    texts.some((text) => HAS_SHORT_ESCAPE.test(text)) ? "\\\\" : "\\\\(?=[ux])",
    ...BOOLEANS.filter((word) =>
      texts.some((text) => word.toLowerCase().includes(text))
    ),
    ...lookalikes ? [lookalikes] : [],
  ];
  return new RegExp(sources.join("|"), ignoreCase ? "i" : "");
}
