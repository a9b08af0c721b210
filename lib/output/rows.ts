import { valuesAt } from "../match/field.ts";
import type { TreeNode } from "../tree/node.ts";
import { type Cell, readCell, readList } from "./cell.ts";
import type { Row } from "./printer.ts";

export interface LeafRowOptions {
  /** The path of each column. */
  paths: string[];
  /** Whether `-L` has cut the tree, so that a childless parent gets a row. */
  isCut?: boolean;
}

/**
 * Returns a function that visits a row for each leaf of a record. A leaf that
 * lacks a field takes that of its nearest parent, and with none it is null.
 */
export function leafRows(
  { paths, isCut = false }: LeafRowOptions,
  visit: (row: Row) => void,
): (record: TreeNode) => void {
  const finders = paths.map(valuesAt);
  const noParent = paths.map(() => null);

  function walk(node: TreeNode, inherited: Row): void {
    if (node.kind === "null") return;
    const row = inherited.slice();
    for (let column = 0; column < row.length; column++) {
      const found = finders[column](node);
      if (found.length > 0) row[column] = cellOf(node, found);
    }
    if (node.kind === "leaf" || (isCut && !node.hasChildren)) visit(row);
    else walkChildren(node, row);
  }

  function walkChildren(parent: TreeNode, row: Row): void {
    parent.forEachChild((child) => walk(child, row));
  }

  return (record) => walk(record, noParent);
}

/** A path through a list may find several values, which make a list. */
function cellOf(node: TreeNode, found: readonly number[]): Cell {
  const { json } = node.context;
  if (found.length > 1) return readList(json, found);
  const isCounted = found[0] === node.nameAt && node.annotation.suffix;
  return isCounted ? node.name! : readCell(json, found[0]);
}
