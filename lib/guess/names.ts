import type { JsonIndex } from "../json/json_index.ts";
import { isContainer } from "../json/json_view.ts";
import { fieldAt } from "../match/field.ts";
import { foldKey, formatPath, lastKeyOf, splitPaths } from "../tree/path.ts";
import { membersByKey, ofKind } from "./groups.ts";

/** A path that could serve as `--name`. */
export interface Label {
  path: string;
  /** The lowest is the best. */
  rank: number;
}

// Keys of labels, best first, as they are without case or separators.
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
const LABEL_KEYS = [...TITLE_KEYS, ...NAME_KEYS, ...TEXT_KEYS, ...CODE_KEYS];

/**
 * A key's rank is its place in `LABEL_KEYS`. These are where each group ends:
 * a rank below `RANK.text` is that of a title, a name or a text.
 */
export const RANK = {
  title: LABEL_KEYS.indexOf(NAME_KEYS[0]),
  name: LABEL_KEYS.indexOf(TEXT_KEYS[0]),
  text: LABEL_KEYS.indexOf(CODE_KEYS[0]),
  known: LABEL_KEYS.length,
};

/** The rank of the `--name` that was given, which beats all others. */
const GIVEN_RANK = -1;

/** How many places a label drops. Half a place puts it between two keys. */
const PENALTY = {
  /** `meta.name` comes just after `name`. */
  ownDetail: 0.5,
  /** `name.first` or `title.en`. */
  partOfName: 1.5,
  numeric: 2,
  /** `owner.name`. */
  someoneElses: 3.5,
  sameOnAll: 4,
};

/** An unknown key whose values all differ goes before `type` and the like. */
const UNIQUE_TEXT_RANK = RANK.known - 1.5;

/** From how many nodes on it is no chance that labels are equal, or differ. */
const MIN_NODES = { sameOnAll: 3, unique: 5 };

/** `meta.name` names the node itself, whereas `owner.name` does not. */
const OWN_DETAILS =
  /^_?(?:meta(?:data)?|prop(?:s|erties)|attributes|data|fields|info|node|source)$/i;

/** `2026-01-31`, `31/01/26` or `Sat Jan 31 08:00:00`, with little after it. */
const TIME =
  /^(?:\d{4}[-/]\d\d[-/]\d\d|\d\d?\/\d\d?\/\d\d|.{0,20}\d:\d\d:\d\d).{0,25}$/;

/** Tells which key names some nodes. */
export class LabelFinder {
  readonly #json: JsonIndex;
  readonly #givenNames: string[];

  constructor(json: JsonIndex, givenName: string | undefined) {
    this.#json = json;
    this.#givenNames = givenName === undefined
      ? []
      : splitPaths(givenName).map(foldKey);
  }

  /** The best key that half of the nodes have, on them or one object down. */
  labelOf(nodes: number[]): Label | undefined {
    const json = this.#json;
    const objects = ofKind(json, "object", nodes);
    const labels = [...membersByKey(json, objects)].flatMap(([key, values]) => [
      this.#asLabel([key], values, objects.length),
      ...[...membersByKey(json, values)].map(([inner, innerValues]) =>
        this.#asLabel([key, inner], innerValues, objects.length)
      ),
    ]);
    return labels.filter((label) => label !== undefined).sort(byRank)[0];
  }

  /** The rank of the label of some nodes, or infinity if they have none. */
  rankOf(nodes: number[]): number {
    return this.labelOf(nodes)?.rank ?? Infinity;
  }

  /** The label of most of the nodes, and a good one for most of the rest. */
  labelsOf(nodes: number[]): Label[] {
    const label = this.labelOf(nodes);
    if (label === undefined) return [];
    const field = fieldAt(label.path);
    const other = this.labelOf(
      nodes.filter((at) => !field.isIn(this.#json, at)),
    );
    return other && other.rank < RANK.text ? [label, other] : [label];
  }

  /** Judges the values that some of `total` nodes have at a path. */
  #asLabel(
    steps: string[],
    values: number[],
    total: number,
  ): Label | undefined {
    const json = this.#json;
    const strings = ofKind(json, "string", values);
    const scalars = strings.concat(ofKind(json, "number", values));
    const isUsable = scalars.length >= total / 2 && !steps.includes("") &&
      !values.some((at) => isContainer(json.kind(at)));
    if (!isUsable) return undefined;

    const path = formatPath(steps);
    const texts = new Set(scalars.map((at) => json.text(at)));
    const isNumeric = strings.length < scalars.length / 2;
    let rank = rankOfPath(steps);
    if (rank >= RANK.known && isNumeric) return undefined;
    if (this.#givenNames.includes(foldKey(path))) {
      return { path, rank: GIVEN_RANK };
    }
    if (rank >= RANK.known && texts.values().every((text) => TIME.test(text))) {
      return undefined;
    }
    if (isNumeric) rank += PENALTY.numeric;
    // A label should tell its nodes apart.
    if (total >= MIN_NODES.sameOnAll && texts.size === 1) {
      rank += PENALTY.sameOnAll;
    }
    const isUnique = total >= MIN_NODES.unique && texts.size === total;
    if (rank === RANK.known && isUnique) rank = UNIQUE_TEXT_RANK;
    return { path, rank };
  }
}

export function byRank(a: Label, b: Label): number {
  return a.rank - b.rank;
}

/** Whether a path ends in a key such as `name`, `title` or `fileName`. */
export function isNamePath(path: string): boolean {
  return rankOfKey(lastKeyOf(path) ?? "") < RANK.name;
}

/** `meta.name` is nearly as good as `name`, and `owner.name` far worse. */
function rankOfPath([key, inner]: string[]): number {
  const rank = rankOfKey(key);
  if (inner === undefined) return rank;
  const asDetail = rankOfKey(inner) +
    (OWN_DETAILS.test(key) ? PENALTY.ownDetail : PENALTY.someoneElses);
  return rank < RANK.title
    ? Math.min(asDetail, rank + PENALTY.partOfName)
    : asDetail;
}

function rankOfKey(key: string): number {
  const word = foldKey(key).replace(/[-_ @$]/g, "");
  const rank = LABEL_KEYS.findIndex((pattern) => pattern.test(word));
  return rank < 0 ? RANK.known : rank;
}
