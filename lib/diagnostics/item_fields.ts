// Works out how the fields that a user has named are to be written for some items
// of `--each`. For the items at `suites.tests`:
//
//   state               stays, if the tests have it
//   file                becomes `../file`, if only the suites have it
//   suites.tests.state  becomes `state`, and so does `tests.state`
import type { ItemPath } from "../each/item_path.ts";
import type { Intent } from "../intent.ts";
import { escapeOperators } from "../match/condition.ts";
import { ANY_VALUE, type Field, fieldAt } from "../match/field.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  formatPath,
  isOutsideItem,
  OWN_KEY_PATH,
  PARENT,
  type Step,
} from "../tree/path.ts";

/** For each path as it was typed, the path that leads there from an item. */
export type FieldPlaces = ReadonlyMap<string, string>;

/** The fields that the items must reach. A field to omit need not be there. */
export function soughtFields(
  { namedFields: { all, tested, omitted } }: Intent,
): Field[] {
  return all.filter((field) =>
    tested.includes(field) || !omitted?.paths.includes(field.path)
  );
}

/**
 * Returns `undefined` if a field is out of the items' reach, or if they have none
 * of the fields themselves.
 */
export function locateFields(
  fields: readonly Field[],
  items: TreeNode[],
  paths: readonly ItemPath[],
): FieldPlaces | undefined {
  if (items.length === 0) return undefined;
  const places = new Map<string, string>();
  for (const { path } of fields) {
    const place = locateField(path, items, paths[0].steps);
    if (place === undefined) return undefined;
    places.set(path, place);
  }
  const others = [...places.values()].filter((path) => path !== OWN_KEY_PATH);
  return others.length > 0 && others.every(isOutsideItem) ? undefined : places;
}

/**
 * The path by which some item reaches a field, in itself or in the nearest object
 * above it.
 *
 * @param steps The path of the items.
 */
export function locateField(
  path: string,
  items: TreeNode[],
  steps: readonly Step[],
): string | undefined {
  const levels = Array.from({ length: steps.length + 1 }, (_, count) => ({
    up: PARENT.repeat(count),
    steps: steps.slice(0, steps.length - count),
  }));
  // The keys that lead to the item, or to an object above it, may stand in front.
  const withoutStart = levels.flatMap(({ up, steps }) =>
    steps.map((_, index) => `${formatPath(steps.slice(index))}.`)
      .filter((start) => path.startsWith(start))
      .map((start) => up + path.slice(start.length))
  );
  const [own, ...above] = levels.map(({ up }) => up + path);
  return [own, ...withoutStart, ...above].find((each) =>
    items.some(fieldAt(each).isInNode)
  );
}

/** The flags that must change, so that the fields are written as located. */
export function flagsForFields(intent: Intent, places: FieldPlaces): string[] {
  const {
    selection: { criteria },
    namedFields: { printed, counted, omitted },
  } = intent;
  const placeOf = ({ path }: Field) => places.get(path) ?? path;
  const hasMoved = (field: Field) => placeOf(field) !== field.path;
  const flags: string[] = [];

  const { conditions = [], field } = criteria ?? {};
  if (conditions.some((each) => hasMoved(each.field))) {
    flags.push(
      ...conditions.map(({ field, parts: [, operator, value] }) =>
        `--where=${escapeOperators(placeOf(field))}${operator}${value}`
      ),
    );
  }
  if (field && field !== ANY_VALUE && hasMoved(field)) {
    flags.push(`--field=${placeOf(field)}`);
  }
  const columns = printed.filter(({ path }) => !omitted?.paths.includes(path));
  if (columns.some(hasMoved)) {
    flags.push(
      `--${counted.length > 0 ? "count-by" : "pick"}=${columns.map(placeOf)}`,
    );
  }
  return flags;
}
