import { isMatch } from "../../filter.ts";
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import { ANY_VALUE } from "../../match/field.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import {
  findInFields,
  keyHas,
  type Member,
  scalarHas,
} from "../../match/search.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath, lastKeyOf } from "../../tree/path.ts";
import { type Detector, withOneMore } from "./detector.ts";

/** Looks for the pattern outside the records, and beside the names in them. */
export function missedText(intent: Intent, reading: GuessedReading): Detector {
  const { schema, invert, anyLevel, omitted, hasRows } = intent;
  const [criteria, pattern] = [intent.criteria!, intent.loosePattern!];
  // With a condition, a text is of note only in a node that meets it.
  const isAlone = criteria.conditions.length === 0;
  const test = createNodeTest(criteria);
  const testAllValues = createNodeTest({ ...criteria, field: ANY_VALUE });
  const matches = (node: TreeNode) => isMatch(node, { test, anyLevel });
  let hasMatch = reading.searchesValues === true;
  // A key is never tested, which is worth a word only if nothing matches.
  let firstKey: KeyPath | undefined;

  function isSoughtKey(path: KeyPath): boolean {
    const isSought = isAlone && keyHas(pattern, path);
    return isSought && !(invert && omitted?.namesInNode(path));
  }

  function noteKey(path: KeyPath): undefined {
    if (isSoughtKey(path)) firstKey ??= path;
  }

  function outside(member: Member, inWrapper?: boolean): Warning | undefined {
    const { path } = member;
    const isKey = isSoughtKey(path);
    if (isKey && invert) return adviseOmit(path, intent);
    if (!isKey && !(isAlone && scalarHas(pattern, member))) return undefined;
    const place = formatFieldPath(path);
    return {
      message: `${place} has the pattern, but is outside the records`,
      flags: inWrapper && !isKey ? withRoot(path) : undefined,
    };
  }

  /** One more root will do for a text in a list, if it would be tested there. */
  function withRoot(path: KeyPath): string[] | undefined {
    const element = path.slice(0, path.indexOf(undefined) + 1);
    const below = path.slice(element.length);
    const isTested = below.length === 0 || reading.searchesValues ||
      schema.namePaths.includes(formatKeyPath(below));
    // A record that is a parent must be an object, and makes no row.
    const fits = schema.recordRule.holdsLeaves ||
      (below.length > 0 && !hasRows);
    return element.length > 0 && isTested && fits
      ? withOneMore(reading, "roots", element)
      : undefined;
  }

  /** Under `-v`, a key that is just the pattern was likely meant to go. */
  function atWholeKey({ path }: Member): Warning | undefined {
    if (!isSoughtKey(path)) return undefined;
    const key = path.at(-1)!;
    const [start, end] = pattern.locate(key) ?? [];
    return start === 0 && end === key.length
      ? adviseOmit(path, intent)
      : undefined;
  }

  function inOtherValue(node: TreeNode): Warning | undefined {
    if (!testAllValues(node) || test(node)) return undefined;
    // A parent is printed with its children that match.
    if (!invert && node.someBelow(matches)) return undefined;
    const field = findInFields(
      node,
      (member) => scalarHas(pattern, member) && formatFieldPath(member.path),
    );
    // A scalar in a map is itself the value.
    const place = field === "." ? node.name : field;
    const flags = flagsOf({ ...reading, searchesValues: true });
    return {
      message: `${place} has the pattern, but only names were searched`,
      flags: node.kind === "leaf" || anyLevel ? flags : undefined,
    };
  }

  function atNode(node: TreeNode): Warning | undefined {
    const isMatching = matches(node);
    hasMatch ||= isMatching;
    if (!hasMatch && !firstKey) {
      for (const { rule } of node.childLists) noteKey([lastKeyOf(rule.path)]);
      findInFields(node, ({ path }) => noteKey(path));
    }
    if (node.isDocument) return findInFields(node, outside);
    if (isMatching) return undefined;
    return (invert && findInFields(node, atWholeKey)) || inOtherValue(node);
  }

  function atEnd(): Warning | undefined {
    if (hasMatch || firstKey === undefined) return undefined;
    if (invert) return adviseOmit(firstKey, intent);
    const key = formatFieldPath(firstKey);
    return { message: `nothing matches, but the key ${key} has the pattern` };
  }

  return {
    prefilter: pattern.prefilter,
    inWrapper: (member) => outside(member, true),
    onTheWay: noteKey,
    atNode: schema.isFlat && reading.searchesValues ? undefined : atNode,
    stopsAt: (parent) => reading.searchesValues || matches(parent),
    atEnd,
  };
}

function adviseOmit(path: KeyPath, { omitted }: Intent): Warning {
  const [place, key] = [path, path.slice(-1)].map(formatFieldPath);
  const paths = [...omitted?.paths ?? [], `**.${key}`];
  return {
    message: `the key ${place} has the pattern, but -v removes only nodes`,
    flags: [`--omit=${paths.join(",")}`],
  };
}
