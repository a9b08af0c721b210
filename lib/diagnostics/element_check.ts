// Each path looks at a list anew, so `tags.k` and `tags.v` may be those of two
// different tags. That is as documented, but it is seldom what is meant.
import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import { membersOf, textOf } from "../json/json_view.ts";
import {
  type Field,
  fieldAt,
  type ValueFinder,
  valuesAt,
} from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import { asLeaf } from "../match/search.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { divisionsOf } from "../tree/path.ts";

/** Takes a record and what is printed of it, and warns if elements mixed. */
export type ElementCheck = (
  record: TreeNode,
  result?: TreeNode,
) => Warning | undefined;

/** A check for each start that two of the tested or counted paths share. */
export function elementChecks(intent: Intent): ElementCheck[] {
  const counted = intent.printsAtEnd ? intent.shown : [];
  const divisions = [...new Set([...intent.tested, ...counted])]
    .flatMap(({ path }) => divisionsOf(path))
    .filter(([, rest]) => !rest.startsWith("*"));
  return [...Map.groupBy(divisions, ([start]) => start)]
    .filter(([, shared]) => shared.length > 1)
    .map(([list]) => elementCheck(list, counted, intent));
}

function elementCheck(
  list: string,
  counted: readonly Field[],
  { criteria = { conditions: [] }, tested, anyLevel, invert }: Intent,
): ElementCheck {
  const isThrough = (field?: Field) =>
    field?.path.startsWith(`${list}.`) ?? false;
  const restOf = ({ path }: Field) => path.slice(list.length + 1);
  const findList = valuesAt(list);
  const columns = counted.filter(isThrough).map(restOf).map(valuesAt);
  const onNode = createNodeTest(criteria);
  const onOthers = testOfPart(criteria, (field) => !isThrough(field));
  const onElement = testOfPart(
    criteria,
    isThrough,
    (field) => fieldAt(restOf(field)),
  );
  const testsTwo = tested.filter(isThrough).length > 1;

  function elementsOf(node: TreeNode): TreeNode[] {
    const { json } = node.context;
    return findList(node)
      .flatMap((at) => json.kind(at) === "list" ? membersOf(json, at) : at)
      .map((at) => asLeaf(json, at));
  }

  function mixesTests(node: TreeNode): boolean {
    const elements = node.kind === "leaf" || anyLevel ? elementsOf(node) : [];
    return elements.length > 1 &&
      onNode(node) !== (onOthers(node) && elements.some(onElement));
  }

  function mixesColumns(node: TreeNode): boolean {
    const elements = elementsOf(node);
    const meant = invert ? elements : elements.filter(onElement);
    if (elements.length < 2 || meant.length === 0) return false;
    const combinations = columns.map((column) => countRows(elements, [column]))
      .reduce((product, count) => product * count);
    return combinations > countRows(meant, columns);
  }

  const paths = [...new Set([...tested, ...counted])].filter(isThrough);
  const message = `${paths.map(({ path }) => path).join(" and ")} came from ` +
    `different elements of ${list}; to go by one element, add that list to ` +
    `--children, and name ${paths.map(restOf).join(" and ")}`;
  const isIn = (tree: TreeNode | undefined, test: NodeTest) =>
    tree && (test(tree) || tree.someBelow(test));
  return (record, result) => {
    const isMixed = (testsTwo && isIn(record, mixesTests)) ||
      (columns.length > 0 && isIn(result, mixesColumns));
    return isMixed ? { message } : undefined;
  };
}

/** The test of just some of the criteria, each perhaps on another field. */
function testOfPart(
  { pattern, field, conditions }: Criteria,
  isWanted: (field?: Field) => boolean,
  move: (field: Field) => Field = (field) => field,
): NodeTest {
  return createNodeTest({
    pattern: isWanted(field) ? pattern : undefined,
    field: field && isWanted(field) ? move(field) : undefined,
    conditions: conditions.filter((each) => isWanted(each.field))
      .map((each) => ({ ...each, field: move(each.field) })),
  });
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
