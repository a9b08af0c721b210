import type { GuessOptions } from "../../guess/guess_flags.ts";
import type { GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import { ANY_VALUE } from "../../match/field.ts";
import { clueOf, createNodeTest } from "../../match/node_matcher.ts";
import type { TextPattern } from "../../match/pattern.ts";
import { ANY_DEPTH } from "../../tree/field_paths.ts";
import type { NodeTest } from "../../tree/node.ts";
import { formatFieldPath } from "../../tree/path.ts";

/** What the user asked for, before the guess. Given flags are not doubted. */
export type Request = GuessOptions;

/** What a filter seeks, which may be more than it tests under a reading. */
export interface Sought {
  request: Request;
  reading: GuessedReading;
  /** The pattern, unless a given `--field` or `--name` says where it is. */
  pattern?: TextPattern;
  /** The same, if there is no condition: any text with it is then sought. */
  text?: TextPattern;
  /** The test of the run. */
  test: NodeTest;
  /** The same with `pattern` in any value. */
  wideTest: NodeTest;
  clue?: RegExp;
}

export function toSought(
  reading: GuessedReading,
  request: Request,
): Sought | undefined {
  const { criteria, name } = request;
  if (criteria === undefined) return undefined;
  const isAnywhere = criteria.field ? criteria.field === ANY_VALUE : !name;
  const pattern = isAnywhere ? criteria.pattern : undefined;
  const wide = pattern ? { ...criteria, field: ANY_VALUE } : criteria;
  return {
    request,
    reading,
    pattern,
    text: criteria.conditions.length === 0 ? pattern : undefined,
    test: createNodeTest(reading.searchesValues ? wide : criteria),
    wideTest: createNodeTest(wide),
    clue: clueOf(criteria),
  };
}

export function endsInSoughtKey(path: KeyPath, { text }: Sought): boolean {
  const key = path.at(-1);
  return key !== undefined && text !== undefined && text.test(key);
}

/** Under `-v`, a key with the pattern was likely meant to go from its node. */
export function adviseOmit(keys: KeyPath): Warning {
  const path = formatFieldPath(keys);
  return {
    message: `the key ${path} has the pattern, but -v removes only nodes`,
    flags: [`--omit=${ANY_DEPTH}${formatFieldPath(keys.slice(-1))}`],
  };
}
