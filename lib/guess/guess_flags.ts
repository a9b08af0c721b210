import type { BufferSizes } from "../json/limits.ts";
import type { Sample } from "../json/sample.ts";
import type { Reader } from "../records/reader.ts";
import { shellWord } from "../text/escape.ts";
import { DEFAULT_NAME, type TreeSchema } from "../tree/schema.ts";
import { hasDefaultList, readsAsDefault } from "./default_tree.ts";
import type { Given, Guess } from "./guess.ts";

export interface GuessOptions extends Given {
  schema: TreeSchema;
  sizes: BufferSizes;
}

/** The flags that the first input needs, unless it has the default tree. */
export async function guessFlags(
  reader: Reader,
  options: GuessOptions,
): Promise<string[] | undefined> {
  const { schema, roots, sizes } = options;
  const sample = await reader.sampleUntil((each) =>
    each.size >= sizes.sample || readsAsDefault(each, options) ||
    // Until more follows, a small object may be the start of anything.
    ((each.size >= sizes.head || each.values.length > 1) && hasDefaultKey(each))
  );
  if (readsAsDefault(sample, options)) return undefined;

  const { guess, guessRoot } = await import("./guess.ts");
  const found = hasDefaultKey(sample)
    ? roots.length === 0 && guessRoot(sample, schema)
    : guess(sample, options);
  if (!found || found.isFlat) return undefined;
  return found.children
    ? [...toFlags(found), "--any-level", "--keep-shape"]
    : toFlags(found);
}

/** Words that offer the guess, for when the flags fit nothing. */
export async function adviseFlags(
  reader: Reader,
  options: GuessOptions,
): Promise<string> {
  const { guess, guessRoot } = await import("./guess.ts");
  const sample = reader.sampleAgain();
  const { schema } = options;
  const found = (schema.isDefault && guessRoot(sample, schema)) ||
    guess(sample, options);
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

function hasDefaultKey({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}
