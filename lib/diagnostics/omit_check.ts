import type { Warning } from "../host.ts";
import type { DocumentEvent } from "../json/events.ts";
import type { JsonView } from "../json/json_view.ts";
import { type Field, pickedFieldAt } from "../match/field.ts";
import type { Batch } from "../records/read_records.ts";
import {
  ANY_DEPTH,
  FieldPaths,
  hasArrived,
  isAtAnyDepth,
} from "../tree/field_paths.ts";

/** A path of `--omit`, and the same at any depth. */
interface Lookout {
  path: string;
  field: Field;
  paths: FieldPaths;
}

/** Notes which paths of `--omit` are in the wrapper, as secrets may be. */
export class OmitCheck {
  readonly found = new Set<string>();
  readonly #lookouts: Lookout[];

  constructor(omitted: readonly string[]) {
    this.#lookouts = omitted.map((path) => {
      const anywhere = isAtAnyDepth(path) ? path : ANY_DEPTH + path;
      return {
        path,
        field: pickedFieldAt(anywhere),
        paths: new FieldPaths([anywhere]),
      };
    });
  }

  /** Only `**.KEY` reaches into the wrapper. */
  get warnings(): Warning[] {
    const left = [...this.found].filter((path) => !isAtAnyDepth(path));
    return left.map((path) => ({
      message: `"${path}" is left in the wrapper`,
      flags: [`--omit=${ANY_DEPTH}${path}`],
    }));
  }

  watch({ json, events }: Batch): void {
    for (const lookout of this.#lookouts) {
      if (this.found.has(lookout.path)) continue;
      if (events.some((event) => isIn(json, event, lookout))) {
        this.found.add(lookout.path);
      }
    }
  }
}

function isIn(
  json: JsonView,
  event: DocumentEvent,
  { field, paths }: Lookout,
): boolean {
  if (!("path" in event)) return false;
  if (hasArrived(paths.at(event.path))) return true;
  if (event.type === "values") {
    return event.positions.some((at) => field.isIn(json, at));
  }
  // The keys of a map of records belong to the wrapper too.
  return event.type === "records" && event.form === "map" &&
    event.positions.some((at) =>
      hasArrived(paths.at([...event.path, json.key(at)]))
    );
}
