// Finds the *candidates* in a sample: the paths whose objects have the fields that
// the user named, and so could be the items of `--each`. It works from the sample's
// outline, and not from the guessed tree, which may be the very thing that is wrong.
import {
  eachFlags,
  formatItemPath,
  type ItemPath,
  pathFromTop,
} from "../each/item_path.ts";
import { Items } from "../each/items.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Field } from "../match/field.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import {
  groupAcrossDepths,
  recursionIn,
  repeatedKeysIn,
} from "../outline/folds.ts";
import type { PathSummary } from "../outline/outline.ts";
import { outlineOf } from "../outline/sample_outline.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  EACH,
  foldKey,
  formatPath,
  OWN_KEY_PATH,
  parsePath,
  type Step,
} from "../tree/path.ts";
import { DEFAULT_NAME, TreeSchema } from "../tree/schema.ts";
import type { IntentWithFlags } from "./advice_check.ts";
import { flagsForFields, locateFields, soughtFields } from "./item_fields.ts";

export interface Candidate {
  paths: ItemPath[];
  /** The flags besides `--each`, which name the fields as these items need. */
  flags: string[];
  itemCount: number;
  /** Whether an item has the named fields, and meets the conditions if any. */
  hasMatch: boolean;
  /** Whether the objects that a check has found are among the items. */
  isFound: boolean;
}

/** The steps of one row of the outline. */
type Level = readonly Step[];

/** Trying a path takes a walk through the sample, so only this many are tried. */
const MAX_TRIED = 50;
const NO_CHILDREN = new TreeSchema([]);

export class CandidateFinder {
  readonly #sample: Sample;
  readonly #intent: Intent;
  readonly #intentWith: IntentWithFlags;
  readonly #fields: Field[];
  readonly #outline: PathSummary[];

  constructor(sample: Sample, intent: Intent, intentWith: IntentWithFlags) {
    this.#sample = sample;
    this.#intent = intent;
    this.#intentWith = intentWith;
    this.#fields = soughtFields(intent);
    const wantsKeys = this.#fields.some(({ path }) => path === OWN_KEY_PATH);
    this.#outline = outlineOf(sample, wantsKeys);
  }

  /**
   * All the candidates. The members of lists and maps come before plain objects
   * such as `owner`, and then the more numerous come first.
   *
   * @param foundAt The keys to an object that a check has found.
   */
  all(foundAt?: readonly Step[]): Candidate[] {
    const found = foundAt && this.#spellAsOutline(foundAt);
    const isFound = (level: Level) =>
      found !== undefined && formatPath(level) === formatPath(found);
    const isInCollection = ({ steps, types }: PathSummary) =>
      Number(steps.at(-1) === EACH || !types.isOnly("object"));
    const others = this.#outline
      .filter((row) => !isFound(row.steps) && this.#mayHaveFields(row))
      .sort((a, b) =>
        isInCollection(b) - isInCollection(a) || b.count - a.count
      )
      .slice(0, MAX_TRIED)
      .map(({ steps }) => steps)
      .filter((level) => this.#haveFields(pathFromTop(level)));
    return this.#groupByTree(found ? [found, ...others] : others)
      .flatMap(({ levels, paths }) =>
        this.at(paths, levels.some(isFound)) ?? []
      );
  }

  /** Returns `undefined` if the objects at the paths lack a named field. */
  at(paths: ItemPath[], isFound: boolean): Candidate | undefined {
    const items = this.#itemsAt(paths);
    const places = locateFields(this.#fields, items, paths);
    // The objects that a check has found may lie beyond the sample.
    const mayComeLater = isFound && !this.#sample.isWhole;
    if (places === undefined && !mayComeLater) return undefined;

    const forFields = places ? flagsForFields(this.#intent, places) : [];
    const tried = flagsForNames(this.#intent).map((forNames) => {
      const flags = [...forFields, ...forNames];
      const hasMatch = this.#findsMatch([...eachFlags(paths), ...flags]);
      return { paths, flags, itemCount: items.length, hasMatch, isFound };
    });
    return tried.find(({ hasMatch }) => hasMatch) ?? tried[0];
  }

  #itemsAt(paths: ItemPath[]): TreeNode[] {
    const { json, values } = this.#sample;
    return new Items(paths, NO_CHILDREN, Infinity).allIn(json, values);
  }

  /** The path to some keys as the outline prints it, with a `*` for a map's key. */
  #spellAsOutline(keys: readonly Step[]): Level {
    let row: PathSummary | undefined = this.#outline[0];
    return keys.map((key) => {
      const step = row?.isMap ? EACH : key;
      row = row?.members.get(step);
      return step;
    });
  }

  /** A quick test of whether the objects in a row could have a named field. */
  #mayHaveFields({ steps, members }: PathSummary): boolean {
    if (this.#fields.length === 0) return members.size > 0;
    const keys = new Set(members.keys().map((key) => key && foldKey(key)));
    return this.#fields.some(({ path }) => {
      if (path === OWN_KEY_PATH) return steps.includes(EACH);
      const withoutIndexes = path.replace(/\[-?\d+\]/g, "");
      return parsePath(withoutIndexes).some((step) =>
        step && keys.has(foldKey(step))
      );
    });
  }

  #haveFields(path: ItemPath): boolean {
    return locateFields(this.#fields, this.#itemsAt([path]), [path]) !==
      undefined;
  }

  /**
   * Groups the levels of one tree of any depth. `Plan`, `Plan.Plans` and
   * `Plan.Plans.Plans` then have the paths `Plan` and `**.Plans`.
   */
  #groupByTree(all: Level[]): { levels: Level[]; paths: ItemPath[] }[] {
    const repeatedKeys = repeatedKeysIn(
      this.#outline.map(({ steps }) => steps),
    );
    const atAnyDepth = (level: Level) =>
      recursionIn(level, repeatedKeys)?.atAnyDepth ?? pathFromTop(level);

    return groupAcrossDepths(all, (level) => level, repeatedKeys).map(
      (levels) => {
        levels.sort((a, b) => a.length - b.length);
        const paths = withoutRepeats(levels.map(atAnyDepth));
        // `**.suites` would also take the number in `"stats": {"suites": 2}`.
        const isTree = levels.length > 1 &&
          this.#itemsAt(paths).every(isObject);
        return { levels, paths: isTree ? paths : levels.map(pathFromTop) };
      },
    );
  }

  #findsMatch(flags: string[]): boolean {
    // A command such as `--total` alone asks for nothing that objects could have.
    if (!this.#intent.selection.criteria) return this.#fields.length > 0;
    const advised = this.#intentWith(flags);
    const { json, values } = this.#sample;
    const items = advised?.items?.allIn(json, values) ?? [];
    return items.some(createNodeTest(advised?.selection.criteria));
  }
}

/** The ways to tell `--filter` and `-r` what the guess told them, the strictest first. */
function flagsForNames(
  { tree, selection, output, namedFields }: Intent,
): string[][] {
  const { given, reading: { name = DEFAULT_NAME } } = tree;
  const printsNames = output.printer === "columns" &&
    namedFields.printed.length === 0;
  const usesName = printsNames || selection.patternCouldBeAnywhere;
  const isGuessed = given.name === undefined && name !== DEFAULT_NAME;
  const flags = usesName && isGuessed ? [`--name=${name}`] : [];
  return selection.patternCouldBeAnywhere
    ? [flags, [...flags, "--field=**"]]
    : [flags];
}

export function withoutRepeats(paths: ItemPath[]): ItemPath[] {
  return [
    ...new Map(paths.map((path) => [formatItemPath(path), path])).values(),
  ];
}

function isObject({ context: { json }, at }: TreeNode): boolean {
  return json.kind(at) === "object";
}
