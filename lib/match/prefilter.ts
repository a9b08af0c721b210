/** Characters that an escape other than `\u` and `\x` can stand for. */
const HAS_SHORT_ESCAPE = /["'`/\\$]/;
const CONTROL = /\p{Cc}/u;
/** Python's booleans, whose text is `true` and `false`. */
const BOOLEANS = ["True", "False"];

/**
 * An expression that any JSON matches, as it is written, if a key or a scalar
 * in it has one of some texts. What does not match need not be decoded.
 *
 * @param lookalikes The characters that could spell a text in another way.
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
