import { compose, foldCase } from "../text/normalize.ts";
import { createPrefilter } from "./prefilter.ts";

export interface PatternOptions {
  ignoreCase?: boolean;
  regex?: boolean;
  exact?: boolean;
}

/** Where a match starts and ends in a name. */
export type Span = [start: number, end: number];

/** The patterns of `--filter`, ready to be tried on text. */
export interface TextPattern {
  /** The patterns as they were given. */
  texts: readonly string[];
  isRegex: boolean;
  test(name: string): boolean;
  locate(name: string): Span | undefined;
  /**
   * JSON text that does not match this has no match in it. `-E` has no
   * prefilter.
   */
  prefilter?: RegExp;
}

// Composing a name's accents is slow, and the only ASCII that it can produce is
// ";", "`" and "K". So for a pattern of any other ASCII, a name that lacks the
// pattern need not be composed.
const NEVER_COMPOSED = /^[ -:<-JL-_a-~]*$/;

/** What can join a neighbour into one character on the screen. */
const JOINER =
  /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{RI}\r\u1100-\u11ff\u0e33\u0eb3\uff9e\uff9f]/u;
/**
 * A longer name gets no highlight, as finding its characters would take too
 * long.
 */
const LONGEST_DIVIDED = 10_000;

let segmenter: Intl.Segmenter | undefined;

/** Matches the names that any pattern does. Throws on a bad expression. */
export function createPattern(
  patterns: readonly string[],
  options: PatternOptions = {},
): TextPattern {
  const { ignoreCase = false, regex, exact } = options;
  // Folding the case of a regular expression would turn \d into \D, so it gets
  // the `i` flag instead.
  const normalize = ignoreCase && !regex ? foldCase : compose;
  const flags = ignoreCase && regex ? "iu" : "u";
  const texts = patterns.map(normalize);
  const expressions = texts
    .map((text) => new RegExp(regex ? text : RegExp.escape(text), flags))
    .map((part) => exact ? new RegExp(`^(?:${part.source})$`, flags) : part);

  const isPlain = !ignoreCase && !regex &&
    texts.every((text) => NEVER_COMPOSED.test(text));

  function hasAny(name: string): boolean {
    for (const text of texts) {
      if (name.includes(text)) return true;
    }
    return false;
  }

  return {
    texts: patterns,
    isRegex: regex === true,
    test(name: string): boolean {
      if (isPlain && !hasAny(name)) return false;
      const normal = normalize(name);
      if (regex) return expressions.some((part) => part.test(normal));
      return exact ? texts.includes(normal) : hasAny(normal);
    },
    locate: (name) => locate(name, expressions, normalize),
    prefilter: regex ? undefined : createPrefilter(texts, isPlain, ignoreCase),
  };
}

/** Where the first match is in a name as it is written, for a highlight. */
function locate(
  name: string,
  expressions: RegExp[],
  normalize: (text: string) => string,
): Span | undefined {
  const normal = normalize(name);
  if (normal.length === name.length && !JOINER.test(name)) {
    return firstMatch(normal, expressions);
  }
  if (name.length > LONGEST_DIVIDED) return undefined;

  // Normalising changes lengths, so note where each code unit came from.
  let pieces = "";
  const origins: Span[] = [];
  segmenter ??= new Intl.Segmenter();
  for (const { segment, index } of segmenter.segment(name)) {
    pieces += normalize(segment);
    while (origins.length < pieces.length) {
      origins.push([index, index + segment.length]);
    }
  }
  const span = firstMatch(pieces, expressions);
  return span && [origins[span[0]][0], origins[span[1] - 1][1]];
}

function firstMatch(text: string, expressions: RegExp[]): Span | undefined {
  for (const expression of expressions) {
    const match = expression.exec(text);
    if (match?.[0]) return [match.index, match.index + match[0].length];
  }
  return undefined;
}
