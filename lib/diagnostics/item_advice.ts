// Works out, from the start of an input, what was meant by a command with
// `--each` whose path, field or name does not fit.
import { eachFlags, type ItemPath, pathFromTop } from "../each/item_path.ts";
import { Items } from "../each/items.ts";
import type { Warning } from "../host.ts";
import { membersOf } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { fieldAt } from "../match/field.ts";
import { outlineOf } from "../outline/sample_outline.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  EACH,
  formatPath,
  OWN_KEY_PATH,
  parentsIn,
  type Step,
} from "../tree/path.ts";
import type { Choice } from "../user_error.ts";
import { locateField } from "./item_fields.ts";
import { nearestPath } from "./path_advice.ts";
import type { Misfit } from "./path_check.ts";

/** Advice on a field comes from this many items. */
const MAX_ITEMS = 1000;
const LEADING_PARENTS = /^(?:\.\.\/)+/;

export function warningForMisfit(
  { path, message, respelled, excused }: Misfit,
  { paths }: Items,
  sample: Sample | undefined,
): Warning {
  const flagsWith = (other: ItemPath) =>
    eachFlags(paths.map((each) => each === path ? other : each));
  const meant = respelled ?? (sample && pathMeantBy(path, sample));
  // Under `--each=a.get --each=a.put`, a missing `a.put` did not mean `a.get`.
  const isNew = meant && !eachFlags(paths).includes(eachFlags([meant])[0]);
  const choices: Choice[] = [
    ...isNew ? [{ flags: flagsWith(meant) }] : [],
    ...excused
      ? [{ flags: flagsWith(excused), note: "if the key may be missing" }]
      : [],
  ];
  if (choices.length > 0) return { message, choices };
  return { message, remedy: "looking up the path with --outline" };
}

/**
 * The path of the outline that is most like a typed one. A `*` is passed over in
 * both, so that `suites.*.tests` finds `suites.tests`, and the reverse.
 */
function pathMeantBy(typed: ItemPath, sample: Sample): ItemPath | undefined {
  const keysOf = (steps: readonly Step[]) =>
    steps.filter((step) => step !== EACH).join(".");
  // `tests` is more likely the list `suites.tests` than the number `stats.tests`.
  const summaries = outlineOf(sample).slice(1)
    .sort((a, b) => Number(b.members.size > 0) - Number(a.members.size > 0));
  const found = nearestPath(
    keysOf(typed.steps),
    summaries.map(({ steps }) => keysOf(steps)),
  );
  const alike = summaries.filter(({ steps }) => keysOf(steps) === found);
  const endsInStar = (steps: readonly Step[]) => steps.at(-1) === EACH;
  const meant =
    alike.find(({ steps }) => endsInStar(steps) === endsInStar(typed.steps)) ??
      alike[0];
  if (meant === undefined) return undefined;
  return formatPath(meant.steps) === formatPath(typed.steps)
    ? undefined
    : pathFromTop(meant.steps);
}

/**
 * The path that was meant by a field that no item has, if it lies in what is
 * around the items. Under `--each=suites.tests`, that is `../file` for a suite's
 * `file` or `suites.file`, and `state` for `suites.tests.state`.
 */
export function fieldMeantBy(
  typed: string,
  { paths, schema }: Items,
  sample: Sample,
): string | undefined {
  const items = new Items(paths, schema, Infinity).allIn(
    sample.json,
    sample.values,
  ).slice(0, MAX_ITEMS);
  const [first] = items;
  if (first === undefined) return undefined;

  const bare = typed.replace(LEADING_PARENTS, "");
  const parents = parentsOf(first);
  // A path with `**` does not say how deep the item is, so its parents are counted.
  const steps = paths[0].isAtAnyDepth
    ? [
      ...parents.slice(1 + paths[0].steps.length).map(() => EACH),
      ...paths[0].steps,
    ]
    : paths[0].steps;
  const parent = parents[parentsIn(typed)];
  const respelled = bare !== typed && parent &&
    nearestPath(bare, keysIn(parent));
  const candidates = [
    locateField(bare, items, steps),
    bare === "value" && sample.json.kind(first.at) !== "object" && ".",
    ["key", "name"].includes(bare) && OWN_KEY_PATH,
    respelled && typed.replace(bare, () => respelled),
  ];
  return candidates.filter((path) => typeof path === "string")
    .find((path) => path !== typed && items.some(fieldAt(path).isInNode));
}

/** An item, the object that holds it, and so on up to the top. */
function parentsOf(item: TreeNode): TreeNode[] {
  const { parent } = item;
  return parent ? [item, ...parentsOf(parent)] : [item];
}

function keysIn({ context: { json }, at }: TreeNode): string[] {
  return membersOf(json, at).map((member) => formatPath([json.key(member)]));
}
