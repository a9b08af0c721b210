// Sends the items of each event through the filter, and on to a printer.
import type { Intent } from "../intent.ts";
import type { RecordsEvent, WrapperEvent } from "../json/events.ts";
import { fieldsOf, prefilterOf } from "../match/node_matcher.ts";
import type { EventWriter, RecordPrinter } from "../output/printer.ts";
import type { Batch } from "../records/read_records.ts";
import { endsInList, isOutsideItem } from "../tree/path.ts";
import type { Items } from "./items.ts";
import { createPruner, type Role, roleInObject } from "./prune.ts";
import type { Trail } from "./trail.ts";

/** As rows, the items of all paths and all files are one list. */
const ONE_LIST: RecordsEvent = {
  type: "records",
  form: "list",
  path: [],
  positions: [],
};

export function itemWriter(
  printer: RecordPrinter,
  items: Items,
  intent: Intent,
): EventWriter {
  const create = intent.output.printer === "document"
    ? documentWriter
    : rowWriter;
  return create(printer, items, intent);
}

function rowWriter(
  printer: RecordPrinter,
  items: Items,
  intent: Intent,
): EventWriter {
  const prefilter = printer.noteDropped ? undefined : prefilterFor(intent);
  return (event, batch, transform) =>
    items.forEach(batch.json, event, (item) => {
      const kept = transform(item);
      if (kept) printer.print(kept, ONE_LIST, batch);
      else printer.noteDropped?.(item);
    }, prefilter);
}

function documentWriter(
  printer: RecordPrinter,
  items: Items,
  intent: Intent,
): EventWriter {
  const { criteria, invert } = intent.selection;
  const keepsEmpty = criteria === undefined || invert;
  const prefilter = prefilterFor(intent);

  return (event, batch, transform) => {
    if (event.type === "records") return;
    if (event.type !== "values") return printer.printWrapper!(event, batch);
    const prune = createPruner(items, { transform, keepsEmpty, prefilter });
    const trail = items.top(batch.json).along(event.path);
    const role = roleOf(event, trail, batch);
    for (const at of event.positions) {
      const value = trail.isOnPath ? prune(at, trail, role) : at;
      if (value !== undefined) printer.printValue!(value, event.path, batch);
    }
  };
}

/** The values of NDJSON are like the elements of a list. */
function roleOf(
  { path }: WrapperEvent & { type: "values" },
  trail: Trail,
  { isSequence }: Batch,
): Role {
  if (path.length === 0) return isSequence ? "element" : "fixed";
  return endsInList(path) ? "element" : roleInObject(trail.last!.above);
}

/**
 * A quick test that the text around every item that stays must pass. There is
 * none for `--where=../title=cart`, as `cart` need not be in the item's list.
 */
function prefilterFor(
  { selection: { criteria, invert }, tree }: Intent,
): RegExp | undefined {
  if (criteria === undefined || invert) return undefined;
  const paths = fieldsOf(criteria).map(({ path }) => path);
  return [...paths, ...tree.schema.namePaths].some(isOutsideItem)
    ? undefined
    : prefilterOf(criteria);
}
