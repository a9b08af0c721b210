// Finds the pattern of `--filter` in a place that the guess did not search.
// With `--filter=Rain` on
//
//   {"owner": "Rainer",
//    "plays": [{"name": "Rain Band"}, {"name": "Cy", "track": "Rain"}]}
//
// only the names of the plays are searched. The pattern is missed outside the
// records, in `owner`, and in another value of a node, in `track`. A filter
// never tests the document, so its fields count as outside too.
//
// A filter never tests keys either. A key with the pattern gets a warning:
//
// - at once, if it is in the wrapper and does not lead to the records;
// - at once under `-v`, if the pattern is the whole key of a node that stays.
//   `-v --filter=token` is probably an attempt to remove the key `token`, which
//   takes `--omit`;
// - otherwise at the end, and only if no node has matched.
import { isMatch } from "../../filter.ts";
import { type GuessedReading, toGuessedFlags } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent, NamedFields } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import { ANY_VALUE } from "../../match/field.ts";
import { createNodeTest, type Criteria } from "../../match/node_matcher.ts";
import type { TextPattern } from "../../match/pattern.ts";
import {
  findInFields,
  isInLastKey,
  isInScalar,
  type Member,
} from "../../match/search.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath, lastKeyOf } from "../../tree/path.ts";
import { flagsAlsoReading, flagsReadingEveryKey } from "./advised_flags.ts";
import type { Detector } from "./detector.ts";

export function missedText(
  intent: Intent,
  reading: GuessedReading,
  criteria: Criteria & { pattern: TextPattern },
): Detector {
  const { tree: { schema }, selection, namedFields } = intent;
  const { invert, anyLevel } = selection;
  const { pattern } = criteria;
  // Only a node can meet a `--where`. So if there are conditions, keys and the
  // wrapper are not searched.
  const hasConditions = criteria.conditions.length > 0;
  const test = createNodeTest(criteria);
  const testAllValues = createNodeTest({ ...criteria, field: ANY_VALUE });
  const matches = (node: TreeNode) => isMatch(node, { test, anyLevel });
  // The guess turns `searchesValues` on only after a match, so there has been
  // one.
  let hasAnyMatch = reading.searchesValues === true;
  let firstKeyWithPattern: KeyPath | undefined;

  /**
   * Whether the last key of a path has the pattern. Under `-v`, a key that
   * `--omit` already removes does not count.
   */
  function isKeyWithPattern(path: KeyPath): boolean {
    if (hasConditions || !isInLastKey(pattern, path)) return false;
    return !(invert && namedFields.omitted?.matchesInNode(path));
  }

  function rememberKey(path: KeyPath): undefined {
    if (isKeyWithPattern(path)) firstKeyWithPattern ??= path;
  }

  /**
   * Checks the key and the text of a value that is not tested. Only a list in
   * the wrapper can become a further root, since the document is a record
   * already.
   */
  function checkOutsideRecords(
    member: Member,
    place: "wrapper" | "document",
  ): Warning | undefined {
    const { path } = member;
    const isInKey = isKeyWithPattern(path);
    if (isInKey && invert) return adviseOmit(path, namedFields);
    const isFound = isInKey || (!hasConditions && isInScalar(pattern, member));
    if (!isFound) return undefined;
    const mayAddRoot = place === "wrapper" && !isInKey;
    return {
      message: `"${
        formatFieldPath(path)
      }" has the pattern, but was not searched, as it is not part of the guessed tree`,
      promisesMatch: true,
      flags: (mayAddRoot && adviseRoot(path, reading, intent)) ||
        flagsReadingEveryKey(intent, !isInKey),
    };
  }

  /** Under `-v`, warns of a key that is exactly the pattern. */
  function checkWholeKey({ path }: Member): Warning | undefined {
    if (!isKeyWithPattern(path)) return undefined;
    const key = path.at(-1)!;
    const [start, end] = pattern.locate(key) ?? [];
    const isWholeKey = start === 0 && end === key.length;
    return isWholeKey ? adviseOmit(path, namedFields) : undefined;
  }

  /** Warns of a node that would match if all of its values were searched. */
  function checkOtherValues(node: TreeNode): Warning | undefined {
    if (!testAllValues(node) || test(node)) return undefined;
    // A parent with a match below it is printed in any case.
    if (!invert && node.someBelow(matches)) return undefined;
    const field = findInFields(
      node,
      (member) => isInScalar(pattern, member) && formatFieldPath(member.path),
    );
    // The path is `.` if the node is itself a text, as in the map
    // `{"greeting": "Hello"}`. Its name, `greeting`, then says where the text
    // is.
    const place = field === "." ? node.name : field;
    // To search all values would not help with a parent that is never tested.
    const isTested = node.kind === "leaf" || anyLevel;
    return {
      message: `"${place}" has the pattern, but only names were searched`,
      flags: isTested
        ? toGuessedFlags({ ...reading, searchesValues: true })
        : undefined,
    };
  }

  function checkNode(node: TreeNode): Warning | undefined {
    const isMatching = matches(node);
    hasAnyMatch ||= isMatching;
    if (!hasAnyMatch && !firstKeyWithPattern) {
      for (const { rule } of node.childLists) {
        rememberKey([lastKeyOf(rule.path)]);
      }
      findInFields(node, ({ path }) => rememberKey(path));
    }
    if (node.isDocument) {
      return findInFields(
        node,
        (member) => checkOutsideRecords(member, "document"),
      );
    }
    if (isMatching) return undefined;
    return (invert && findInFields(node, checkWholeKey)) ||
      checkOtherValues(node);
  }

  /** If no node matched, the user may have meant a key that has the pattern. */
  function checkAtEnd(): Warning | undefined {
    if (hasAnyMatch || firstKeyWithPattern === undefined) return undefined;
    if (invert) return adviseOmit(firstKeyWithPattern, namedFields);
    const key = formatFieldPath(firstKeyWithPattern);
    return {
      message:
        `nothing matches; the key ${key} has the pattern, but --filter does not search keys`,
      promisesMatch: true,
      flags: flagsReadingEveryKey(intent),
    };
  }

  // If flat records are searched in all their values, no value is missed. Their
  // keys do not matter then, as something has matched and there is no `-v`.
  const searchesAllOfRecords = schema.isFlat && reading.searchesValues;
  return {
    prefilter: pattern.prefilter,
    checkWrapperValue: (member) => checkOutsideRecords(member, "wrapper"),
    checkOuterKey: rememberKey,
    checkNode: searchesAllOfRecords ? undefined : checkNode,
    skipsChildrenOf: (parent) => reading.searchesValues || matches(parent),
    checkAtEnd,
  };
}

/**
 * Advises one more `--root` for a text in a list of the wrapper. Under
 * `--name=name`, `--root=old` is enough for `"old": ["Rain"]` and for
 * `"old": [{"name": "Rain"}]`. `"old": [{"track": "Rain"}]` also needs
 * `--field='**'`.
 */
function adviseRoot(
  path: KeyPath,
  reading: GuessedReading,
  { tree: { schema }, output }: Intent,
): string[] | undefined {
  const stepIntoList = path.indexOf(undefined);
  if (stepIntoList < 0) return undefined;
  const toElement = path.slice(0, stepIntoList + 1);
  const inElement = path.slice(toElement.length);
  const isElementItself = inElement.length === 0;

  const isName = isElementItself ||
    schema.namePaths.includes(formatKeyPath(inElement));
  const searchesValues = reading.searchesValues || !isName;
  // Under `--children=states,towns`, no record is a leaf. A string would then
  // be an error as a record, and an object with no towns would add no row.
  const canBeRecord = schema.recordRule.holdsLeaves ||
    (!isElementItself && !output.hasRows);
  return canBeRecord
    ? flagsAlsoReading({ ...reading, searchesValues }, "roots", toElement)
    : undefined;
}

function adviseOmit(path: KeyPath, { omitted }: NamedFields): Warning {
  const paths = [
    ...omitted?.paths ?? [],
    `**.${formatFieldPath(path.slice(-1))}`,
  ];
  return {
    message: `the key ${
      formatFieldPath(path)
    } has the pattern, but -v does not remove keys`,
    flags: [`--omit=${paths.join(",")}`],
  };
}
