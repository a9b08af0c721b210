// Checks for two paths through one list that find their values in different
// elements. Each path looks at the list anew, so in
//
//   {"tags": [{"k": "Name", "v": "cache"}, {"k": "Team", "v": "billing"}]}
//
// `--where=tags.k=Name --where=tags.v=billing` holds, although no tag has both.
// That is as documented, but it is seldom what the user means.
import type { Intent } from "../intent.ts";
import { membersOf, textOf } from "../json/json_view.ts";
import {
  type Field,
  fieldAt,
  type ValueFinder,
  valuesAt,
} from "../match/field.ts";
import { isPosition } from "../match/find_values.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import { asNode } from "../match/search.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { divisionsOf, isOnlyDots, parsePath } from "../tree/path.ts";
import { keysTo, type ResultSearch } from "./finding.ts";

/**
 * A search for each start, such as `tags`, that two tested or counted paths
 * share.
 */
export function elementSearches(intent: Intent): ResultSearch[] {
  const { tested, counted } = intent.namedFields;
  const divisions = [...new Set([...tested, ...counted])]
    .flatMap(({ path }) => divisionsOf(path))
    // `tags.*.k` is divided after the `*`, so that the rest starts in an
    // element.
    .filter(([, rest]) => !rest.startsWith("*"))
    // The dots of `../a` and `../b` are no list that they share.
    .filter(([start]) => !isOnlyDots(start));
  return [...Map.groupBy(divisions, ([start]) => start)]
    .filter(([, shared]) => shared.length > 1)
    .map(([list, shared]) => {
      const rests = shared.map(([, rest]) => rest).join(" and ");
      const findMixed = createMixingSearch(list, intent);
      const flag = intent.items ? "the path of --each" : "--children";
      return (record, result) => {
        const node = findMixed(record, result);
        return node && {
          message: `${rests} came from different elements of ${list}`,
          otherObjects: intent.items
            ? undefined
            : { at: [...keysTo(node), ...parsePath(list)] },
          remedy:
            `adding ${list} to ${flag}, and then writing ${rests} without "${list}."`,
        };
      };
    });
}

/** Finds a node whose result would change if each element were taken alone. */
function createMixingSearch(
  list: string,
  { selection, namedFields }: Intent,
): (record: TreeNode, result?: TreeNode) => TreeNode | undefined {
  const { criteria = { conditions: [] }, anyLevel, invert } = selection;
  const isInList = (field: Field) => leadsThrough(list, field);
  const findList = valuesAt(list);
  const columns = namedFields.counted.filter(isInList)
    .map((field) => valuesAt(pathInElement(list, field)));
  const test = createNodeTest(criteria);
  const { testElement, testOutsideList } = divideTest(criteria, list);

  /**
   * The elements of a node's list, and those that would let it match if they
   * were its only one. With fewer than two elements, nothing can be mixed.
   */
  function elementsOf(node: TreeNode): [all: TreeNode[], matching: TreeNode[]] {
    const { json } = node.context;
    const all = findList(node).filter(isPosition)
      .flatMap((at) => json.kind(at) === "list" ? membersOf(json, at) : at)
      .map((at) => asNode(json, at));
    if (all.length < 2) return [[], []];
    return [all, testOutsideList(node) ? all.filter(testElement) : []];
  }

  /** Whether the node matches although no one element does, or the reverse. */
  function mixesConditions(node: TreeNode): boolean {
    const [all, matching] = elementsOf(node);
    const isTested = all.length > 0 && (node.kind === "leaf" || anyLevel);
    return isTested && test(node) !== (matching.length > 0);
  }

  /**
   * Whether `--count-by` counts rows that no matching element has. For the tags
   * above, `--count-by=tags.k,tags.v` counts four pairs, of which two exist.
   */
  function mixesColumns(node: TreeNode): boolean {
    const [all, matching] = elementsOf(node);
    const countedRows = columns.map((column) =>
      countDistinctRows(all, [column])
    )
      .reduce((product, count) => product * count);
    // Under `-v`, the conditions do not pick out the elements that are meant.
    const meant = invert || matching.length === 0 ? all : matching;
    return countedRows > countDistinctRows(meant, columns);
  }

  const testsTwoPaths = namedFields.tested.filter(isInList).length > 1;
  return (record, result) =>
    (testsTwoPaths ? record.find(mixesConditions) : undefined) ??
      (columns.length > 0 ? result?.find(mixesColumns) : undefined);
}

/**
 * Divides a test into the part that leads through a list, which is tried on
 * each element, and the rest, which needs to be tried only once, on the node.
 */
function divideTest(
  { pattern, field, conditions }: Criteria,
  list: string,
): { testElement: NodeTest; testOutsideList: NodeTest } {
  const inElement = (field: Field) => fieldAt(pathInElement(list, field));
  const isPatternInList = field !== undefined && leadsThrough(list, field);
  return {
    testElement: createNodeTest({
      ...isPatternInList && { pattern, field: inElement(field) },
      conditions: conditions.filter((each) => leadsThrough(list, each.field))
        .map((each) => ({ ...each, field: inElement(each.field) })),
    }),
    testOutsideList: createNodeTest({
      ...!isPatternInList && { pattern, field },
      conditions: conditions.filter((each) => !leadsThrough(list, each.field)),
    }),
  };
}

function leadsThrough(list: string, { path }: Field): boolean {
  return divisionsOf(path).some(([start]) => start === list);
}

/** For the list `tags`, the path `tags.k` is `k` in each element. */
function pathInElement(list: string, { path }: Field): string {
  return path.slice(list.length + 1);
}

/**
 * How many different rows some elements give. One that lacks a column gives
 * none.
 */
function countDistinctRows(
  elements: TreeNode[],
  columns: ValueFinder[],
): number {
  const rows = elements.map((element) =>
    columns.map((find) =>
      find(element).map((value) =>
        isPosition(value) ? textOf(element.context.json, value) : value
      )
    )
  );
  const whole = rows.filter((row) => row.every((cell) => cell.length > 0));
  return new Set(whole.map((row) => JSON.stringify(row))).size;
}
