// Says which record, if any, is "the document": the one object that is all of
// an input, such as `{"title": "Menu", "items": […]}`. With `--keep-shape`, the
// filter neither tests nor removes it, since that would keep or lose
// everything.
import type { Form } from "../json/events.ts";
import { EACH, parsePath } from "../tree/path.ts";
import type { TreeSchema } from "../tree/schema.ts";

/** How a record was found in its input. */
export interface RecordOrigin {
  /** How the input holds it: in a list, in a map, or as a single object. */
  form: Form;
  /** Whether the input has several top-level values. */
  isSequence: boolean;
  /** The paths of `--root`. */
  roots: readonly string[];
}

/**
 * Whether a record is the document. Under `--children=` none is, because a
 * record is then the only thing that can be tested.
 */
export function isDocument(schema: TreeSchema, origin: RecordOrigin): boolean {
  return !schema.isFlat && isLoneObject(origin);
}

/**
 * Whether a record is the only one that its input can have. The object at
 * `--root=data` is, but `--root=*.data` or two roots could lead to several.
 */
export function isLoneObject(
  { form, isSequence, roots }: RecordOrigin,
): boolean {
  if (form !== "single" || isSequence) return false;
  return roots.length <= 1 && !roots.flatMap(parsePath).includes(EACH);
}
