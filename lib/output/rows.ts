import type { RowLevel } from "../intent.ts";
import { valuesAt } from "../match/field.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { type Cell, readCell, readList } from "./cell.ts";
import type { Row } from "./printer.ts";

export interface RowOptions {
  level: RowLevel;
  /** The path of each column. */
  paths: string[];
  /**
   * For leaves, a parent that passes this is one row in their place. For nodes,
   * just those that pass are rows.
   */
  test?: NodeTest;
  /** Whether `-L` has cut the tree, so that a childless parent is a leaf. */
  isCut: boolean;
}

/**
 * Returns a function that visits the rows of a record, in order. A leaf that
 * lacks a field takes that of its nearest parent. Any other cell is then null.
 */
export function rowWalker(
  { level, paths, test, isCut }: RowOptions,
  visit: (row: Row, node: TreeNode) => void,
): (record: TreeNode) => void {
  const finders = paths.map(valuesAt);
  const nulls = paths.map(() => null);

  function isRow(node: TreeNode): boolean {
    if (level === "records") return true;
    if (level === "nodes") return test?.(node) ?? true;
    if (node.kind === "leaf" || (isCut && !node.hasChildren)) return true;
    return test !== undefined && !node.isDocument && test(node);
  }

  function walk(node: TreeNode, inherited: Row): void {
    if (node.kind === "null") return;
    const row = inherited.slice();
    for (let column = 0; column < row.length; column++) {
      const found = finders[column](node);
      if (found.length > 0) row[column] = cellOf(node, found);
    }
    const isVisited = isRow(node);
    if (isVisited) visit(row, node);
    if (level === "nodes") walkChildren(node, nulls);
    else if (!isVisited) walkChildren(node, row);
  }

  function walkChildren(parent: TreeNode, row: Row): void {
    parent.forEachChild((child) => walk(child, row));
  }

  return (record) => walk(record, nulls);
}

/** A path through a list may find several values, which make a list. */
function cellOf(node: TreeNode, found: readonly number[]): Cell {
  const { json } = node.context;
  if (found.length > 1) return readList(json, found);
  const isCounted = found[0] === node.nameAt && node.annotation.suffix;
  return isCounted ? node.name! : readCell(json, found[0]);
}
