import type { TreeNode } from "./node.ts";

type Name = string | null;

/** The way from a record down to one node that has no children. */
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

/** A branch in `ANIMAL_COLUMNS`. Extra levels share the middle column. */
export function toAnimalRow({ parents, name, isLeaf }: Branch): Name[] {
  const owners = isLeaf ? parents : [...parents, name];
  const person = owners.length > 2 ? joinNames(owners.slice(1)) : owners[1];
  return [owners[0] ?? null, person ?? null, isLeaf ? name : null];
}

export function joinNames(names: readonly Name[]): string {
  return names.join(" > ");
}
