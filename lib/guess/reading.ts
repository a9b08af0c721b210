// A reading is one choice of `--root`, `--children` and `--name`. This file
// writes a reading as flags.
import type { Reading } from "../intent.ts";
import type { KeyPath } from "../json/events.ts";
import { ANY_VALUE } from "../match/field.ts";
import { endsInList, formatKeyPath } from "../tree/path.ts";

/** A reading, with the other flags that a guess fills in. */
export interface GuessedReading extends Reading {
  /** `--field='**'`: the pattern is tried on every value, not only the name. */
  searchesValues?: boolean;
  /** `--any-level`: parents are tested too. */
  anyLevel: boolean;
  /**
   * The `--children` to use if only the leaves are to be tested. It is present
   * if the leaves have the tested fields, and are things of another kind than
   * their parents, as tests are below suites.
   */
  childrenForLeafTest?: readonly string[];
  /**
   * The positions in the sample of the lists or maps that the roots lead to, if
   * known. They spare each trial a search among the keys of a wide object.
   */
  rootPositions?: number[];
}

/** The value of `--children` that makes the records the leaves. */
export const RECORDS_AS_LEAVES: readonly string[] = [""];

/**
 * Flags of more characters than this are taken to spell out keys that are
 * really data, as in `--root=user1 --root=user2 …`. A `*` then replaces those.
 */
const MAX_FLAGS_LENGTH = 200;

/**
 * Reads the top object as the only record, so that its own fields are tested or
 * printed. Without `--root=.`, `{"ok": true, "items": […]}` would be unwrapped.
 */
export function oneRecordReading({ roots, name }: Reading): GuessedReading {
  return {
    roots: roots.length > 0 ? roots : ["."],
    children: RECORDS_AS_LEAVES,
    name,
    anyLevel: true,
  };
}

/** All the flags of a guess. Every guess keeps the shape of the document. */
export function toGuessedFlags(reading: GuessedReading): string[] {
  return [
    ...toTreeFlags(reading),
    ...reading.searchesValues ? [`--field=${ANY_VALUE.path}`] : [],
    ...reading.anyLevel ? ["--any-level"] : [],
    "--keep-shape",
  ];
}

/**
 * The guessed flags with one more `--root` or `--children`: the list or the map
 * that holds a member. For the element `hooks[0]` that is `hooks`, and for the entry
 * `deps.ms` it is `deps.*`.
 */
export function flagsAlsoReading(
  reading: GuessedReading,
  flag: "roots" | "children",
  toMember: KeyPath,
): string[] {
  const container = toMember.slice(0, -1);
  const isListUnderKey = endsInList(toMember) && !endsInList(container);
  const path = formatKeyPath(
    isListUnderKey ? container : [...container, undefined],
  );
  return toGuessedFlags({
    ...reading,
    [flag]: [...reading[flag]!.filter(Boolean), path],
  });
}

/** Flags that prune a document to what matches, wherever in it that is. */
export function flagsReadingEveryKey(
  searchesValues: boolean = false,
): string[] {
  return toGuessedFlags({
    roots: [],
    children: ["*"],
    searchesValues,
    anyLevel: true,
  });
}

/** Only `--root`, `--children` and `--name`. */
export function toTreeFlags({ roots, children = [], name }: Reading): string[] {
  return [
    ...roots.map((root) => `--root=${root}`),
    ...children.map((paths) => `--children=${paths}`),
    ...name === undefined ? [] : [`--name=${name}`],
  ];
}

export function areFlagsTooLong(reading: Partial<Reading>): boolean {
  const flags = toTreeFlags({ roots: [], ...reading });
  return flags.join(" ").length > MAX_FLAGS_LENGTH;
}
