import type { TreeNode } from "./node.ts";

type Name = string | null;

/**
 * The names from a record down to a node with no children: Norland, Cy, Oryx.
 */
export interface Branch {
  parents: readonly Name[];
  name: Name;
  isLeaf: boolean;
}

export const ANIMAL_COLUMNS = ["country", "person", "animal"];

/** Flattens a record for the outputs that have rows: CSV and SQL. */
export function forEachBranch(
  node: TreeNode,
  visit: (branch: Branch) => void,
  parents: readonly Name[] = [],
): void {
  if (node.kind === "null") return;
  const name = node.name ?? null;
  if (!node.hasChildren) {
    return visit({ parents, name, isLeaf: node.kind === "leaf" });
  }
  const path = [...parents, name];
  node.forEachChild((child) => forEachBranch(child, visit, path));
}

/**
 * A branch as a row of `ANIMAL_COLUMNS`. In a deeper tree, the middle column
 * has all the names between the record and the leaf, as in `Cy > Barn`.
 */
export function toAnimalRow({ parents, name, isLeaf }: Branch): Name[] {
  const owners = isLeaf ? parents : [...parents, name];
  const person = owners.length > 2 ? joinNames(owners.slice(1)) : owners[1];
  return [owners[0] ?? null, person ?? null, isLeaf ? name : null];
}

export function joinNames(names: readonly Name[]): string {
  return names.join(" > ");
}
