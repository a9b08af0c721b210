import type { Settings } from "../cli/settings.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import {
  envelopeList,
  hasDefaultList,
  isListOfTrees,
  mayBeEnvelope,
  recordsOf,
  showsTree,
} from "../records/envelope.ts";
import type { Reader } from "../records/reader.ts";
import { shellWord } from "../text/shell_word.ts";
import { DEFAULT_NAME, type TreeSchema } from "../tree/schema.ts";
import type { Guess } from "./guess.ts";

/** The flags that the first input needs, unless it has the default tree. */
export async function guessFlags(
  reader: Reader,
  settings: Settings,
): Promise<string[]> {
  const { tree, root, needsTree } = settings;
  if (!needsTree || !tree.isDefault) return [];
  const isDefault = (sample: Sample) =>
    hasTreeAtRoot(sample, tree, root) ||
    (root === undefined && isPlainEnvelope(sample, tree));
  const sample = await reader.sampleUntil((each) =>
    each.size >= settings.sizes.sample || isDefault(each) ||
    // Until more follows, a small object may be the start of anything.
    ((each.size >= settings.sizes.head || each.values.length > 1) &&
      hasDefaultKey(each))
  );
  if (isDefault(sample)) return [];

  const { guess, guessRoot } = await import("./guess.ts");
  const found = hasDefaultKey(sample)
    ? root === undefined && guessRoot(sample, tree)
    : guess(sample, settings);
  if (!found || found.isFlat) return [];
  return found.children
    ? [...toFlags(found), "--any-level", "--keep-shape"]
    : toFlags(found);
}

/** Words that offer the guess, for when the flags fit nothing. */
export async function adviseFlags(
  reader: Reader,
  settings: Settings,
): Promise<string> {
  const { guess, guessRoot } = await import("./guess.ts");
  const sample = reader.sampleAgain();
  const { tree } = settings;
  const found = (tree.isDefault && guessRoot(sample, tree)) ||
    guess(sample, settings);
  const flags = toFlags(found ?? {})
    .filter((flag) => flag !== `--name=${DEFAULT_NAME}`);
  return flags.length > 0 ? `; try ${flags.map(shellWord).join(" ")}` : "";
}

function toFlags({ root, children = [], name }: Guess): string[] {
  return [
    ...root === undefined ? [] : [`--root=${root}`],
    ...children.map((chain) => `--children=${chain}`),
    ...name === undefined ? [] : [`--name=${name}`],
  ];
}

function hasTreeAtRoot(
  sample: Sample,
  tree: TreeSchema,
  root?: string,
): boolean {
  const context = { json: sample.json, tree };
  return recordsOf(sample, root)
    .some(({ positions }) => positions.some((at) => showsTree(context, at)));
}

function hasDefaultKey({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}

/** An envelope around the default tree, or around nothing, needs no flag. */
function isPlainEnvelope(
  { json, values, fault }: Sample,
  tree: TreeSchema,
): boolean {
  const context = { json, tree };
  if (values.length !== 1 || !mayBeEnvelope(context, values[0])) return false;
  const list = envelopeList(json, values[0]);
  if (list === undefined) return false;
  return json.first(list) === NONE ? !fault : isListOfTrees(context, list);
}
