// Chooses the key that names some nodes, for `--name`. Each key that half of
// them have gets a *rank*, and the lowest rank wins. For
// `{"id": 7, "msg": "disk full", "level": "error"}`, that is `msg`.
import type { JsonIndex } from "../json/json_index.ts";
import { isContainer } from "../json/json_view.ts";
import { plainFieldAt } from "../match/field.ts";
import { foldKey, formatPath, lastKeyOf, splitPaths } from "../tree/path.ts";
import { membersByKey, ofType } from "./members.ts";

/** A path that could serve as `--name`. */
export interface NameChoice {
  path: string;
  rank: number;
}

// The known keys, best first. They are matched in lower case and without
// separators, so `display_name` is `displayname`.
const TITLE_KEYS = [/^name$/, /^title$/, /^label$/];
const NAME_KEYS = [
  /^(?:displayname|fullname|text|caption|heading|headline|subject)$/,
  /(?:name|title|label)$|^login$/,
];
const TEXT_KEYS = [
  /^(?:(?:file)?path|file|address|ur[il]|href|key|slug)$/,
  /^(?:summary|message|msg|description|body|content)$/,
];
const CODE_KEYS = [/^(?:id|code)$/, /id$/, /^(?:type|kind|tag|class|role)$/];

/** A key's rank is its index here, plus any penalties. */
const KNOWN_KEYS = [...TITLE_KEYS, ...NAME_KEYS, ...TEXT_KEYS, ...CODE_KEYS];

/**
 * The first rank after each set of keys. So `rank < RANK_LIMIT.text` means a
 * key of `TEXT_KEYS` or a better one.
 */
export const RANK_LIMIT = {
  title: KNOWN_KEYS.indexOf(NAME_KEYS[0]),
  name: KNOWN_KEYS.indexOf(TEXT_KEYS[0]),
  text: KNOWN_KEYS.indexOf(CODE_KEYS[0]),
  code: KNOWN_KEYS.length,
};

/** A `--name` that the user gave beats every other key. */
const GIVEN_RANK = -1;
const UNKNOWN_RANK = KNOWN_KEYS.length;
/**
 * An unknown key whose values all differ comes just before `type` and `kind`.
 */
const UNIQUE_TEXT_RANK = UNKNOWN_RANK - 1.5;

/** What is added to a rank. A half puts a path between two known keys. */
const PENALTY = {
  /** `meta.name` describes the node itself, so it comes just after `name`. */
  ownDetail: 0.5,
  /** `name.first` or `title.en` is only a part of the name. */
  partOfName: 1.5,
  /** The values are mostly numbers. */
  numeric: 2,
  /** `owner.name` names something other than the node. */
  someoneElses: 3.5,
  /** All nodes have the same value, which cannot tell them apart. */
  sameOnAll: 4,
};

/** With fewer nodes, values may be all equal, or all different, by chance. */
const MIN_NODES = { sameOnAll: 3, unique: 5 };

/** The keys of objects that describe their own node, as `meta` does. */
const OWN_DETAILS =
  /^_?(?:meta(?:data)?|prop(?:s|erties)|attributes|data|fields|info|node|source)$/i;

/** `2026-01-31`, `31/01/26` or `Sat Jan 31 08:00:00`, with little after it. */
const TIME =
  /^(?:\d{4}[-/]\d\d[-/]\d\d|\d\d?\/\d\d?\/\d\d|.{0,20}\d:\d\d:\d\d).{0,25}$/;

export class NameFinder {
  readonly #json: JsonIndex;
  readonly #givenPaths: string[];

  constructor(json: JsonIndex, givenName: string | undefined) {
    this.#json = json;
    this.#givenPaths = givenName === undefined
      ? []
      : splitPaths(givenName).map(foldKey);
  }

  /** The best key of some nodes, or of an object in them, as in `meta.name`. */
  bestFor(nodes: number[]): NameChoice | undefined {
    const json = this.#json;
    const objects = ofType(json, "object", nodes);
    const choices = [...membersByKey(json, objects)].flatMap((
      [key, values],
    ) => [
      this.#asChoice([key], values, objects.length),
      ...[...membersByKey(json, values)].map(([inner, innerValues]) =>
        this.#asChoice([key, inner], innerValues, objects.length)
      ),
    ]);
    return choices.filter((choice) => choice !== undefined).sort(byRank)[0];
  }

  /** The rank of the best key of some nodes, or infinity if they have none. */
  rankFor(nodes: number[]): number {
    return this.bestFor(nodes)?.rank ?? Infinity;
  }

  /** The best key, and a second for the nodes that lack it, if that is good. */
  choicesFor(nodes: number[]): NameChoice[] {
    const best = this.bestFor(nodes);
    if (best === undefined) return [];
    const field = plainFieldAt(best.path);
    const second = this.bestFor(
      nodes.filter((at) => !field.isIn(this.#json, at)),
    );
    return second && second.rank < RANK_LIMIT.text ? [best, second] : [best];
  }

  /**
   * Ranks a path, or returns `undefined` if it cannot name the nodes.
   *
   * @param values The values at that path, from those nodes that have it.
   */
  #asChoice(
    steps: string[],
    values: number[],
    nodeCount: number,
  ): NameChoice | undefined {
    const json = this.#json;
    const strings = ofType(json, "string", values);
    const scalars = strings.concat(ofType(json, "number", values));
    const isUsable = scalars.length >= nodeCount / 2 && !steps.includes("") &&
      !values.some((at) => isContainer(json.kind(at)));
    if (!isUsable) return undefined;

    const path = formatPath(steps);
    const texts = new Set(scalars.map((at) => json.text(at)));
    const isNumeric = strings.length < scalars.length / 2;
    let rank = rankOfPath(steps);
    // Under an unknown key, numbers and times are measurements, and not names.
    const isUnknown = rank >= UNKNOWN_RANK;
    if (isUnknown && isNumeric) return undefined;
    if (this.#givenPaths.includes(foldKey(path))) {
      return { path, rank: GIVEN_RANK };
    }
    if (isUnknown && texts.values().every((text) => TIME.test(text))) {
      return undefined;
    }

    if (isNumeric) rank += PENALTY.numeric;
    if (nodeCount >= MIN_NODES.sameOnAll && texts.size === 1) {
      rank += PENALTY.sameOnAll;
    }
    const isUnique = nodeCount >= MIN_NODES.unique && texts.size === nodeCount;
    if (rank === UNKNOWN_RANK && isUnique) rank = UNIQUE_TEXT_RANK;
    return { path, rank };
  }
}

export function byRank(a: NameChoice, b: NameChoice): number {
  return a.rank - b.rank;
}

/** Whether a path ends in a key such as `name`, `title` or `fileName`. */
export function isNamePath(path: string): boolean {
  return rankOfKey(lastKeyOf(path) ?? "") < RANK_LIMIT.name;
}

/** The rank of a path of one or two keys, before its values are looked at. */
function rankOfPath([key, inner]: string[]): number {
  const rank = rankOfKey(key);
  if (inner === undefined) return rank;
  const byInnerKey = rankOfKey(inner) +
    (OWN_DETAILS.test(key) ? PENALTY.ownDetail : PENALTY.someoneElses);
  return rank < RANK_LIMIT.title
    ? Math.min(byInnerKey, rank + PENALTY.partOfName)
    : byInnerKey;
}

function rankOfKey(key: string): number {
  const word = foldKey(key).replace(/[-_ @$]/g, "");
  const rank = KNOWN_KEYS.findIndex((pattern) => pattern.test(word));
  return rank < 0 ? UNKNOWN_RANK : rank;
}
