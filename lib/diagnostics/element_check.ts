// Each path looks at a list anew, so `tags.k` and `tags.v` may be those of two
// different tags. That is as documented, but it is seldom what is meant.
import type { Intent } from "../intent.ts";
import { membersOf, textOf } from "../json/json_view.ts";
import {
  type Field,
  fieldAt,
  type ValueFinder,
  valuesAt,
} from "../match/field.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import { asNode } from "../match/search.ts";
import type { TreeNode } from "../tree/node.ts";
import { divisionsOf } from "../tree/path.ts";

export interface ElementCheck {
  message: string;
  /** Whether going by one element would change a record's result. */
  isMixed(record: TreeNode, result?: TreeNode): boolean;
}

/** A check for each start that two of the tested or counted paths share. */
export function elementChecks(intent: Intent): ElementCheck[] {
  const counted = intent.printer === "count by" ? intent.shown : [];
  const divisions = [...new Set([...intent.tested, ...counted])]
    .flatMap(({ path }) => divisionsOf(path))
    .filter(([, rest]) => !rest.startsWith("*"));
  return [...Map.groupBy(divisions, ([start]) => start)]
    .filter(([, shared]) => shared.length > 1)
    .map(([list, shared]) => {
      const rests = shared.map(([, rest]) => rest).join(" and ");
      const message = `${rests} came from different elements of ${list}; ` +
        `to go by one element, add that list to --children, and name ${rests}`;
      return { message, isMixed: testOfMixing(list, counted, intent) };
    });
}

function testOfMixing(
  list: string,
  counted: readonly Field[],
  { criteria = { conditions: [] }, tested, anyLevel, invert }: Intent,
): ElementCheck["isMixed"] {
  const isThrough = ({ path }: Field) => path.startsWith(`${list}.`);
  const restOf = ({ path }: Field) => path.slice(list.length + 1);
  const findList = valuesAt(list);
  const columns = counted.filter(isThrough).map(restOf).map(valuesAt);
  const test = createNodeTest(criteria);

  // The test in two halves. The conditions through the list are tried on each
  // element, and the others only once, on the node.
  const { pattern, field, conditions } = criteria;
  const isPatternInList = field !== undefined && isThrough(field);
  const testElement = createNodeTest({
    ...isPatternInList && { pattern, field: fieldAt(restOf(field)) },
    conditions: conditions.filter((each) => isThrough(each.field))
      .map((each) => ({ ...each, field: fieldAt(restOf(each.field)) })),
  });
  const testOutsideList = createNodeTest({
    ...!isPatternInList && { pattern, field },
    conditions: conditions.filter((each) => !isThrough(each.field)),
  });

  /** The elements of a node's list, and those with which it passes the test. */
  function elementsOf(node: TreeNode): [all: TreeNode[], passing: TreeNode[]] {
    const { json } = node.context;
    const all = findList(node)
      .flatMap((at) => json.kind(at) === "list" ? membersOf(json, at) : at)
      .map((at) => asNode(json, at));
    if (all.length < 2) return [[], []];
    return [all, testOutsideList(node) ? all.filter(testElement) : []];
  }

  function mixesTests(node: TreeNode): boolean {
    const [all, passing] = elementsOf(node);
    const isTested = all.length > 0 && (node.kind === "leaf" || anyLevel);
    return isTested && test(node) !== (passing.length > 0);
  }

  function mixesColumns(node: TreeNode): boolean {
    const [all, passing] = elementsOf(node);
    const combinations = columns.map((column) => countRows(all, [column]))
      .reduce((product, count) => product * count);
    const meant = invert || passing.length === 0 ? all : passing;
    return combinations > countRows(meant, columns);
  }

  const testsTwo = tested.filter(isThrough).length > 1;
  return (record, result) =>
    (testsTwo && record.some(mixesTests)) ||
    (columns.length > 0 && result !== undefined && result.some(mixesColumns));
}

/** How many different rows some elements have that lack none of the columns. */
function countRows(elements: TreeNode[], columns: ValueFinder[]): number {
  const rows = elements.map((element) =>
    columns.map((find) =>
      find(element).map((at) => textOf(element.context.json, at))
    )
  );
  const whole = rows.filter((row) => row.every((cell) => cell.length > 0));
  return new Set(whole.map((row) => JSON.stringify(row))).size;
}
