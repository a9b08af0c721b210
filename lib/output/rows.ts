import type { Intent } from "../intent.ts";
import { valuesAt } from "../match/field.ts";
import type { FoundValue } from "../match/find_values.ts";
import { createRowTest } from "../rows.ts";
import type { TreeNode } from "../tree/node.ts";
import { type Cell, toCell } from "./cell.ts";
import type { Row } from "./printer.ts";

/**
 * Returns a function that visits the rows of a record, in order. A leaf that
 * lacks a field takes that of its nearest parent. Any other cell is then null.
 */
export function rowWalker(
  intent: Intent,
  visit: (row: Row, node: TreeNode) => void,
): (record: TreeNode) => void {
  const { rows } = intent.output;
  const finders = intent.namedFields.printed.map(({ path }) => valuesAt(path));
  const nulls = finders.map(() => null);
  const isRow = createRowTest(intent);

  function walk(node: TreeNode, inherited: Row): void {
    if (node.kind === "null") return;
    const row = inherited.slice();
    for (let column = 0; column < row.length; column++) {
      const found = finders[column](node);
      if (found.length > 0) row[column] = cellOf(node, found);
    }
    const isVisited = isRow(node);
    if (isVisited) visit(row, node);
    if (rows === "nodes") walkChildren(node, nulls);
    else if (!isVisited) walkChildren(node, row);
  }

  function walkChildren(parent: TreeNode, row: Row): void {
    parent.forEachChild((child) => walk(child, row));
  }

  return (record) => walk(record, nulls);
}

/** A path through a list may find several values, which make a list. */
function cellOf(node: TreeNode, found: readonly FoundValue[]): Cell {
  const { json } = node.context;
  if (found.length > 1) {
    return {
      keys: undefined,
      values: found.map((value) => toCell(json, value)),
    };
  }
  const isCounted = node.annotation.suffix && found[0] === node.nameAt;
  return isCounted ? node.name! : toCell(json, found[0]);
}
