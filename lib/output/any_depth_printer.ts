// Prints the rows of a column `**.KEY`, which are the values under that key
// rather than nodes. They come from the records that stay or, if the command has
// no records, from the pieces of the wrapper.
import type { Messages } from "../host.ts";
import type { Intent } from "../intent.ts";
import {
  isListOfObjects,
  type JsonView,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import { finderOf, type Scope } from "../match/find_values.ts";
import { FieldPaths } from "../tree/field_paths.ts";
import type { TreeNode } from "../tree/node.ts";
import { divideAtAccessor, formatFieldPath } from "../tree/path.ts";
import { UserError } from "../user_error.ts";
import { toCell } from "./cell.ts";
import type { RecordPrinter, RowPrinter } from "./printer.ts";

export function anyDepthPrinter(
  rows: RowPrinter,
  path: string,
  { input, tree }: Intent,
  messages: Messages,
): RecordPrinter {
  const find = finderOf(path);
  /**
   * The values that must be parsed in one piece, and so cannot be streamed. For
   * both `**.tags` and `**.tags[0]`, that is each `tags`.
   */
  const neededWhole = new FieldPaths([divideAtAccessor(path)?.before ?? path]);
  let hasRows = false;
  let hasLeaves = false;

  function printValues(json: JsonView, at: number, scope: Scope): void {
    for (const value of find(json, at, scope)) {
      hasRows = true;
      rows.print([toCell(json, value)]);
    }
    if (!hasRows) hasLeaves ||= holdsLeaf(json, at);
  }

  return {
    print(record, _source, { json }): void {
      const dropped = new Set<number>();
      addDropped(record, dropped);
      printValues(json, record.at, { isSkipped: (at) => dropped.has(at) });
    },
    printWrapper(event, { json }): void {
      if (!input.isAllWrapper) return;
      if (event.type === "values") {
        for (const at of event.positions) {
          printValues(json, at, { above: event.path });
        }
      } else if (
        event.type === "open" && neededWhole.matchesInWrapper(event.path)
      ) {
        throw new UserError(
          `the value at ${
            formatFieldPath(event.path)
          } is too large to be a row while the input is streamed`,
          { remedy: "giving --root=. as well, to hold the input in memory" },
        );
      }
    },
    end(): void {
      rows.end();
      // With a tree, the diagnostics look for the field in its nodes.
      if (hasRows || !hasLeaves || tree.isNeeded) return;
      messages.warn({
        message: `no value is at "${path}"`,
        remedy: "looking up the paths with --outline",
      });
    },
  };
}

/** Adds the positions of the nodes that a filter has removed below one. */
function addDropped(node: TreeNode, dropped: Set<number>): void {
  if (!node.isEdited) return;
  for (const { at, form } of node.childLists) {
    const asRead = form === "single" ? [at] : membersOf(node.context.json, at);
    for (const child of asRead) dropped.add(child);
  }
  node.forEachChild((child) => {
    dropped.delete(child.at);
    addDropped(child, dropped);
  });
}

/**
 * Whether a value has anything that could have had the key. A clean report such as
 * `{"results": [{"name": "app", "findings": []}]}` has not: its lists of objects all
 * end in empty lists.
 */
function holdsLeaf(json: JsonView, at: number): boolean {
  if (json.kind(at) === "list") {
    return someMember(json, at, (each) => holdsLeaf(json, each));
  }
  const lists = listsOfChildrenIn(json, at);
  return lists.length === 0 || lists.some((list) => holdsLeaf(json, list));
}

/** The lists in an object, or in its objects, that are empty or hold objects. */
function listsOfChildrenIn(json: JsonView, object: number): number[] {
  return membersOf(json, object).flatMap((at) => {
    if (json.kind(at) !== "list") return listsOfChildrenIn(json, at);
    return json.first(at) === NONE || isListOfObjects(json, at) ? at : [];
  });
}
