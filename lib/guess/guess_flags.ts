// The guess fills in `--root`, `--children` and `--name` when a command needs a
// tree and `--children` is not given. The start of the input comes in, and
// flags go out. The command then runs as if the user had typed them.
//
// The words that this folder uses:
//
// - A *reading* is one choice of those three flags. A *candidate* is a reading
//   that is being considered.
// - The *sample* is the parsed start of the input. A value in it is known by
//   its position, a number that is usually called `at`.
// - A *node* is a value that the reading makes part of the tree. The *records*
//   are the top nodes, the *leaves* are the lowest, and the others are
//   *parents*. A filter tests only leaves, or with `--any-level` parents too.
// - The *document* is a record that is the whole input, as the menu is in
//   `{"title": "Menu", "items": […]}`. A filter never tests it.
// - *Rows* are the nodes that `--total` and `--count-by` count, and that `-r`,
//   or `--pick` as CSV or a table, lists. By default they are the leaves.
// - The *criteria* are the pattern of `--filter` and the conditions of
//   `--where`.
// - The *named fields* are those that the user's flags mention, such as `state`
//   in `--where=state=failed`. They have nothing to do with the *names* of
//   nodes, which are the texts at `--name`.
// - The *default tree* is that of the built-in data: countries have a list
//   `people`, and people have a list `animals`.
//
// These are the steps for `animals report.json --where=state=failed`, on:
//
//   {"failures": 1, "suites": [{"file": "cart.ts", "tests": [
//     {"title": "adds", "state": "passed"}, {"title": "pays", "state": "failed"}
//   ]}]}
//
// 1. sample_inputs.ts parses up to 16 MiB of the input.
// 2. default_tree.ts looks for the default tree. If it is there, only the root
//    is guessed. Here it is not.
// 3. candidates.ts lists the readings that suit the sample. For the first one:
//    - groups.ts and record_lists.ts find the lists and maps: here, `suites`.
//    - main_list.ts takes `suites` for the records, as it has over 40% of the
//      bytes.
//    - children.ts walks down from there, by the rules of child_rules.ts, and
//      finds `tests`.
//    - names.ts finds the keys that name the nodes: `title` and `file`.
//    - to_reading.ts spells that tree as values for the flags.
// 4. guess.ts takes the first reading under which the filter matches anything.
//    order.ts says in which order they are tried, trial.ts tries one, and
//    document.ts covers a condition on the top object itself.
// 5. reading.ts writes the flags:
//    `--root=suites --children=tests --name=title,file --keep-shape`.
//
// The guess is frozen: scripts rely on its choices, so no rule may change.
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { LocationOptions } from "../records/location.ts";
import type { Reader } from "../records/reader.ts";
import { hasDefaultKeys, rootOfDefaultTree } from "./default_tree.ts";
import { type GuessedReading, toGuessedFlags } from "./reading.ts";
import { type SampledBytes, sampleInputs } from "./sample_inputs.ts";

export type Guess =
  // The inputs have no records, so only `--keep-shape` is added.
  | { type: "no records"; flags: string[] }
  // The default tree lies inside the document, so only `--root` is added.
  | { type: "default tree"; flags: string[] }
  | GuessOfTree;

export interface GuessOfTree {
  type: "other tree";
  flags: string[];
  reading: GuessedReading;
  /** What `reading` was guessed from. Reading the input overwrites it. */
  sample: Sample;
  sampledBytes: SampledBytes;
}

/** Returns `undefined` if the command needs no flags added. */
export async function guessFlags(
  readers: Reader[],
  intent: Intent,
  options: LocationOptions,
): Promise<Guess | undefined> {
  const { schema } = intent.tree;
  const sampled = await sampleInputs(readers, intent, options);
  if (sampled === "default tree") return undefined;
  if (sampled === "no records") {
    // `--omit=id` on `{"page": 9, "data": []}` should print that, and not `[]`.
    return intent.output.editsFields
      ? { type: "no records", flags: ["--keep-shape"] }
      : undefined;
  }
  const { sample, sampledBytes } = sampled;
  if (hasDefaultKeys(sample)) {
    const root = options.roots.length === 0 &&
      rootOfDefaultTree(sample, schema);
    return root
      ? { type: "default tree", flags: [`--root=${root}`] }
      : undefined;
  }

  // Loading the rules only now keeps the start quick for the default tree.
  const { guessReading } = await import("./guess.ts");
  const reading = guessReading(sample, intent);
  if (reading === undefined) return undefined;
  const flags = toGuessedFlags(reading);
  return { type: "other tree", flags, reading, sample, sampledBytes };
}
