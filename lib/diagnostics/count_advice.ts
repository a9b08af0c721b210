// `--count` has nothing to count if the records were read with no children. If
// they have a list all the same, as `{"name": "Alder", "bikes": […]}` does, the
// user likely meant that.
import { toTreeFlags } from "../guess/reading.ts";
import type { Intent } from "../intent.ts";
import { isListOfObjects, type JsonView, NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { findInFields } from "../match/search.ts";
import { formatFieldPath } from "../tree/path.ts";
import { recordsOf } from "./trial.ts";

/** The flags that make such a list the children. A list of objects is preferred. */
export function adviseCount(
  sample: Sample,
  { tree: { reading, schema }, selection, output }: Intent,
): string[] | undefined {
  if (!schema.isFlat) return undefined;
  const path = firstListPath(isListOfObjects) ?? firstListPath(isFilledList);
  return path === undefined ? undefined : [
    ...toTreeFlags({ ...reading, children: [path] }),
    ...selection.criteria && selection.anyLevel ? ["--any-level"] : [],
    ...output.printer === "document" ? ["--keep-shape"] : [],
  ];

  /** Only a record with a name can show a count. */
  function firstListPath(test: typeof isListOfObjects): string | undefined {
    const paths = recordsOf(sample, reading)
      .filter(({ name }) => name !== undefined)
      .map((record) =>
        findInFields(
          record,
          ({ json, at, path }) =>
            path.length > 0 && path.every(Boolean) && test(json, at)
              ? formatFieldPath(path)
              : undefined,
        )
      );
    return paths.find(Boolean);
  }
}

function isFilledList(json: JsonView, at: number): boolean {
  return json.kind(at) === "list" && json.first(at) !== NONE;
}
