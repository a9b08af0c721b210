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
import {
  flagsAlsoReading,
  flagsReadingEveryKey,
  type GuessedReading,
  toGuessedFlags,
} from "../../guess/reading.ts";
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
import { shorten } from "../../text/shorten.ts";
import type { TreeNode } from "../../tree/node.ts";
import {
  describeKeys,
  EACH,
  formatFieldPath,
  formatKeyPath,
  parseListPath,
} from "../../tree/path.ts";
import { type Finding, keysAlong } from "../finding.ts";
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
  /** Its path from a node or the top, and the keys from the top to its object. */
  let firstKeyWithPattern: { path: KeyPath; above: string[] } | undefined;

  /**
   * Whether the last key of a path has the pattern. Under `-v`, a key that
   * `--omit` already removes does not count.
   */
  function isKeyWithPattern(path: KeyPath): boolean {
    if (hasConditions || !isInLastKey(pattern, path)) return false;
    return !(invert && namedFields.omitted?.matchesInNode(path));
  }

  /** @param node The node at which the path starts, unless it starts at the top. */
  function rememberKey(path: KeyPath, node?: TreeNode): undefined {
    if (firstKeyWithPattern || !isKeyWithPattern(path)) return;
    firstKeyWithPattern = { path, above: keysAlong(path.slice(0, -1), node) };
  }

  /**
   * Checks the key and the text of a value that is not tested. Only a list in
   * the wrapper can become a further root, since the document is a record
   * already.
   */
  function checkOutsideRecords(
    member: Member,
    document?: TreeNode,
  ): Finding | undefined {
    const { path } = member;
    const isInKey = isKeyWithPattern(path);
    if (isInKey && invert) return adviseOmit(path, namedFields);
    const isFound = isInKey || (!hasConditions && isInScalar(pattern, member));
    if (!isFound) return undefined;
    const mayAddRoot = !document && !isInKey;
    // A key is the name of an entry, and a text is a name or a field of an element.
    const toItem = isInKey
      ? path.slice(0, -1)
      : path.slice(0, path.lastIndexOf(undefined) + 1 || undefined);
    const at = [...keysAlong(toItem, document), ...isInKey ? [EACH] : []];
    return {
      message: `"${
        describeKeys(path)
      }" has the pattern, but was not searched, as it is not part of the guessed tree`,
      otherObjects: { at, areAdditional: true },
      promisesMatch: true,
      flags: (mayAddRoot && adviseRoot(path, reading, intent)) ||
        flagsReadingEveryKey(!isInKey),
    };
  }

  /** Under `-v`, warns of a key that is exactly the pattern. */
  function checkWholeKey({ path }: Member): Finding | undefined {
    if (!isKeyWithPattern(path)) return undefined;
    const key = path.at(-1)!;
    const [start, end] = pattern.locate(key) ?? [];
    const isWholeKey = start === 0 && end === key.length;
    return isWholeKey ? adviseOmit(path, namedFields) : undefined;
  }

  /** Warns of a node that would match if all of its values were searched. */
  function checkOtherValues(node: TreeNode): Finding | undefined {
    if (!testAllValues(node) || test(node)) return undefined;
    // A parent with a match below it is printed in any case.
    if (!invert && node.someBelow(matches)) return undefined;
    const field = findInFields(
      node,
      (member) => isInScalar(pattern, member) && describeKeys(member.path),
    );
    // The path is `.` if the node is itself a text, as in the map
    // `{"greeting": "Hello"}`. Its name, `greeting`, then says where the text
    // is.
    const place = field === "." ? shorten(node.name ?? field) : field;
    // To search all values would not help with a parent that is never tested.
    const isTested = node.kind === "leaf" || anyLevel;
    return {
      message: `"${place}" has the pattern, but only names were searched`,
      flags: isTested
        ? toGuessedFlags({ ...reading, searchesValues: true })
        : undefined,
    };
  }

  function checkNode(node: TreeNode): Finding | undefined {
    const isMatching = matches(node);
    hasAnyMatch ||= isMatching;
    if (!hasAnyMatch && !firstKeyWithPattern) {
      for (const { rule } of node.childLists) {
        rememberKey(
          parseListPath(rule.path).steps.map((step) => step ?? undefined),
          node,
        );
      }
      findInFields(node, ({ path }) => rememberKey(path, node));
    }
    if (node.isDocument) {
      return findInFields(
        node,
        (member) => checkOutsideRecords(member, node),
      );
    }
    if (isMatching) return undefined;
    return (invert && findInFields(node, checkWholeKey)) ||
      checkOtherValues(node);
  }

  /** If no node matched, the user may have meant a key that has the pattern. */
  function checkAtEnd(): Finding | undefined {
    if (hasAnyMatch || firstKeyWithPattern === undefined) return undefined;
    const { path, above } = firstKeyWithPattern;
    if (invert) return adviseOmit(path, namedFields);
    const key = describeKeys(path);
    return {
      message:
        `nothing matches; the key ${key} has the pattern, but --filter does not search keys`,
      promisesMatch: true,
      otherObjects: { at: [...above, EACH] },
      flags: flagsReadingEveryKey(),
    };
  }

  // If flat records are searched in all their values, no value is missed. Their
  // keys do not matter then, as something has matched and there is no `-v`.
  const searchesAllOfRecords = schema.isFlat && reading.searchesValues;
  return {
    prefilter: pattern.prefilter,
    checkWrapperValue: checkOutsideRecords,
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
  { tree: { schema } }: Intent,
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
  // be an error as a record.
  const canBeRecord = schema.recordRule.holdsLeaves || !isElementItself;
  return canBeRecord
    ? flagsAlsoReading({ ...reading, searchesValues }, "roots", toElement)
    : undefined;
}

function adviseOmit(path: KeyPath, { omitted }: NamedFields): Finding {
  const paths = [
    ...omitted?.paths ?? [],
    `**.${formatFieldPath(path.slice(-1))}`,
  ];
  return {
    message: `the key ${
      describeKeys(path)
    } has the pattern, but -v does not remove keys`,
    flags: [`--omit=${paths.join(",")}`],
  };
}
