import type { JsonIndex } from "../json/json_index.ts";
import { isContainer, type Kind, membersOf } from "../json/json_view.ts";
import { Field } from "../match/field.ts";
import { EACH, foldKey, formatPath, splitPaths } from "../tree/path.ts";

/** Given flags that show which values are nodes. */
export interface Clues {
  name?: string;
  fields: readonly Field[];
}

/** The members of the lists, or maps, that some objects have at one path. */
export interface Group {
  path: string[];
  isMap: boolean;
  nodes: number[];
}

/** What was found in a group and below it. */
export interface Findings {
  /** The paths to children, outermost first, and whether each holds leaves. */
  paths: Map<string, boolean>;
  /** The paths to names, best first. */
  names: string[];
  /** Whether there is anything that a filter could test. */
  isNamed: boolean;
  /** Whether the group has nodes of its own kind below it. */
  isRecursive: boolean;
}

interface Label {
  path: string;
  /** The lowest is the best. */
  rank: number;
  isName: boolean;
}

/** Keys of labels, best first, as they are without case or separators. */
const LABELS = [
  /^name$/,
  /^title$/,
  /^label$/,
  /^(?:displayname|fullname|text|caption|heading|headline|subject)$/,
  /(?:name|title|label)$|^login$/,
  /^(?:(?:file)?path|file|address|ur[il]|href|key|slug)$/,
  /^(?:summary|message|description|body|content)$/,
  /^(?:id|code)$/,
  /id$/,
  /^(?:type|kind|tag|class|role)$/,
];
const RANK = { titles: 2, names: 5, good: 7, unknown: LABELS.length };
/** Objects that describe their node. The name in any other is someone else's. */
const OWN_DETAILS =
  /^_?(?:meta(?:data)?|prop(?:s|erties)|attributes|data|fields|info|node|source)$/i;
/** Lists that say something about their node, rather than being below it. */
const ATTRIBUTES =
  /(?:tags|labels|keywords|topics|categories|headers?|cookies|hashes|checksums|events?|hooks|links|references|licen[cs]es|authors|maintainers|contributors|assignees|attr(?:s|ibutes)|properties|annotations|param(?:s|eters)|options|variables?|env|flags|args|aliases)$/i;
/** Keys that are no identifiers: paths, addresses, numbers. */
const DATA_KEY = /^\d|[/@:]/;
/** How many plain objects may lie between a node and its list. */
const MAX_DEPTH = 5;
const ENOUGH_NODES = 1000;
/** The share of its parents' bytes that a group needs to be their children. */
const SHARE = { labelled: 0.1, strings: 0.3, doubtful: 0.6 };

export function pathOf({ path, isMap }: Group): string {
  return formatPath(isMap ? [...path, EACH] : path);
}

/** Tells from their keys and sizes which values are nodes, and their names. */
export class NodeGuesser {
  readonly #json: JsonIndex;
  readonly #givenNames: string[];
  readonly #field?: Field;
  /** A map of one entry does not look like one, so remember the keys of others. */
  readonly #mapKeys = new Set<string>();

  constructor(json: JsonIndex, { name, fields }: Clues) {
    this.#json = json;
    this.#givenNames = name === undefined ? [] : splitPaths(name).map(foldKey);
    this.#field = fields[0];
  }

  describe(group: Group): Findings {
    const paths = new Map<string, boolean>();
    const labels: Label[] = [];
    const { isRecursive } = this.#explore(group, paths, labels);
    const names = labels.sort(byRank).map(({ path }) => path);
    const isNamed = names.length > 0 || group.isMap || paths.size > 0 ||
      this.#hasField(group.nodes) ||
      group.nodes.every((at) => !isContainer(this.#json.kind(at)));
    return { paths, names: [...new Set(names)], isNamed, isRecursive };
  }

  /** The lists and maps that plain objects lead to from these. */
  groupsIn(objects: number[], above: string[] = []): Group[] {
    return [...this.#byKey(objects)].flatMap(([key, values]): Group[] => {
      // No flag can name an empty key.
      if (key === "") return [];
      const path = [...above, key];
      const lists = this.#only("list", values);
      const inner = this.#only("object", values);
      const isMap = inner.length > 0 && this.isMap(inner, key);
      if (isMap) this.#mapKeys.add(key);
      if (lists.length === 0 && !isMap) {
        return path.length <= MAX_DEPTH ? this.groupsIn(inner, path) : [];
      }
      return [{ path, isMap, nodes: this.#membersOf(isMap ? inner : lists) }];
    });
  }

  /** Whether objects have data for keys, and objects that are alike for values. */
  isMap(objects: number[], key: string = ""): boolean {
    const members = this.#membersOf(objects);
    const entries = this.#only("object", members);
    if (entries.length === 0 || entries.length < 0.9 * members.length) {
      return false;
    }
    const fields = this.#byKey(entries);
    const again = this.#only("object", this.#membersOf(fields.get(key) ?? []));
    if (again.length > 0 || this.#mapKeys.has(key)) return true;

    const keys = [...this.#byKey(objects).keys()];
    if (objects.length > 1 && keys.length * objects.length === members.length) {
      return false;
    }
    if (keys.every((each) => DATA_KEY.test(each))) return true;
    // The chance that a key of one entry is also in another.
    const counts = [...fields.values()].map(({ length }) => length);
    const shared = sum(counts.map((count) => count * (count - 1)));
    return shared > 0.25 * sum(counts) * (entries.length - 1);
  }

  /** The best key that most of the nodes have, on them or one object down. */
  labelOf(nodes: number[]): Label | undefined {
    const objects = spread(this.#only("object", nodes));
    const labels = [...this.#byKey(objects)].flatMap(([key, values]) => [
      this.#asLabel([key], values, objects.length),
      ...[...this.#byKey(values)].map(([inner, innerValues]) =>
        this.#asLabel([key, inner], innerValues, objects.length)
      ),
    ]);
    return labels.filter((label) => label !== undefined)
      .sort(byRank)[0];
  }

  bytesOf(...groups: Group[]): number {
    const nodes = groups.flatMap((group) => group.nodes);
    return sum(nodes.map((at) => this.#json.size(at) + 1));
  }

  /** Adds the paths and labels of a group's kind of node, and of those below. */
  #explore(
    group: Group,
    paths: Findings["paths"],
    labels: Label[],
  ): { isRecursive: boolean; hasOthers: boolean } {
    const own: string[] = [];
    let nodes = group.nodes;
    let named = group.isMap ? [] : nodes;
    for (let level = nodes; level.length > 0;) {
      const siblings = this.groupsIn(level);
      const labelled = siblings
        .filter((each) => !isAttribute(each) && this.#hasGoodLabel(each))
        .map(pathOf);
      const below = siblings.filter((each) =>
        paths.has(pathOf(each)) || this.#isSameKind(each, group, labelled)
      );
      for (const path of below.map(pathOf)) {
        if (!paths.has(path)) own.push(path);
        paths.set(path, paths.get(path) ?? true);
      }
      level = below.flatMap((each) => each.nodes);
      nodes = nodes.concat(level);
      named = named.concat(
        below.flatMap((each) => each.isMap ? [] : each.nodes),
      );
    }
    labels.push(...this.#labelsOf(named));

    const others = this.#otherChildren(nodes, group, paths);
    for (const path of own) paths.set(path, others.length === 0);
    for (const other of others) paths.set(pathOf(other), true);
    for (const other of others) {
      paths.set(pathOf(other), !this.#explore(other, paths, labels).hasOthers);
    }
    return { isRecursive: own.length > 0, hasOthers: others.length > 0 };
  }

  /** Whether it has its parents' key again, or its nodes have their lists. */
  #isSameKind(group: Group, parents: Group, theirLists: string[]): boolean {
    const objects = spread(this.#only("object", group.nodes));
    if (objects.length === 0) return false;
    if (group.path.at(-1) === parents.path.at(-1)) return true;
    return this.groupsIn(objects)
      .filter(({ nodes }) => this.#only("number", nodes).length === 0)
      .map(pathOf)
      .some((path) => path === pathOf(group) || theirLists.includes(path));
  }

  #otherChildren(
    nodes: number[],
    top: Group,
    paths: Findings["paths"],
  ): Group[] {
    const groups = this.groupsIn(nodes)
      .filter((group) => group.nodes.length > 0 && !paths.has(pathOf(group)))
      .filter((group) => !this.#listsIds(group, paths));
    const bytes = this.bytesOf(top);
    const shareOf = (group: Group) => this.bytesOf(group) / bytes;
    const needsField = this.#field !== undefined && !this.#hasField(nodes);
    const children = groups.filter((group) =>
      (needsField && !isAttribute(group) && this.#hasField(group.nodes)) ||
      shareOf(group) >= this.#neededShare(group)
    );
    if (children.length > 0 || (paths.size > 0 && groups.length > 1)) {
      return children;
    }
    // A short list of short strings weighs little without its key.
    const keyShareOf = ({ path }: Group) =>
      path[0].length * nodes.length / bytes;
    return groups.filter((group) =>
      group.path.length === 1 && !isAttribute(group) &&
      this.#only("string", group.nodes).length === group.nodes.length &&
      shareOf(group) + keyShareOf(group) >= SHARE.strings
    );
  }

  /** Whether it only refers to nodes, by numbers under a key for children. */
  #listsIds({ nodes }: Group, paths: Findings["paths"]): boolean {
    return this.groupsIn(spread(nodes)).some((inner) =>
      paths.has(pathOf(inner)) && this.#only("number", inner.nodes).length > 0
    );
  }

  #neededShare(group: Group): number {
    const objects = this.#only("object", group.nodes);
    if (objects.length === 0) return Infinity;
    const fields = this.#byKey(objects);
    const isPairs = fields.has("value") && fields.size <= 4;
    const isDirect = group.path.length === 1;
    const isLabelled = this.#hasGoodLabel(group);
    if (isAttribute(group)) {
      return isLabelled && isDirect && !isPairs ? SHARE.doubtful : Infinity;
    }
    if (isLabelled && isDirect && !isPairs) return SHARE.labelled;
    const isNamed = isLabelled || (isDirect &&
      (group.isMap ||
        (this.labelOf(objects)?.rank ?? Infinity) < RANK.unknown));
    return isNamed ? SHARE.doubtful : Infinity;
  }

  #hasGoodLabel({ nodes, isMap }: Group): boolean {
    return !isMap && (this.labelOf(nodes)?.rank ?? Infinity) < RANK.good;
  }

  /** The label of most of the nodes, and a good one for most of the rest. */
  #labelsOf(nodes: number[]): Label[] {
    const label = this.labelOf(nodes);
    if (label === undefined) return [];
    const field = new Field(label.path);
    const rest = this.labelOf(
      nodes.filter((at) => !field.isIn(this.#json, at)),
    );
    return rest && rest.rank < RANK.good ? [label, rest] : [label];
  }

  #asLabel(
    steps: string[],
    values: number[],
    total: number,
  ): Label | undefined {
    const json = this.#json;
    const strings = this.#only("string", values);
    const scalars = strings.concat(this.#only("number", values));
    const isUsable = scalars.length >= total / 2 && !steps.includes("") &&
      !values.some((at) => isContainer(json.kind(at)));
    if (!isUsable) return undefined;

    const path = formatPath(steps);
    const ranks = steps.map(rankOf);
    let rank = ranks[0];
    if (steps.length > 1) {
      const distance = OWN_DETAILS.test(steps[0]) ? 0.5 : 3.5;
      // A name may come in parts or in languages.
      const asPart = ranks[0] <= RANK.titles ? ranks[0] + 1.5 : Infinity;
      rank = Math.min(ranks[1] + distance, asPart);
    }
    const different = new Set(scalars.map((at) => json.text(at))).size;
    if (strings.length < scalars.length / 2) {
      if (rank >= RANK.unknown) return undefined;
      rank += 2;
    }
    // A label should tell its nodes apart.
    if (total > 2 && different === 1) rank += 4;
    if (rank === RANK.unknown && total > 4 && different === total) rank -= 1.5;
    if (this.#givenNames.includes(foldKey(path))) rank = -1;
    return { path, rank, isName: rank < RANK.names };
  }

  #hasField(nodes: number[]): boolean {
    return nodes.some((at) => this.#field?.isIn(this.#json, at));
  }

  /** The members of those values that are objects, by their keys. */
  #byKey(values: number[]): Map<string, number[]> {
    const members = this.#membersOf(this.#only("object", values));
    return Map.groupBy(members, (at) => this.#json.key(at));
  }

  #membersOf(values: number[]): number[] {
    return values.flatMap((at) => membersOf(this.#json, at));
  }

  #only(kind: Kind, values: number[]): number[] {
    return values.filter((at) => this.#json.kind(at) === kind);
  }
}

function byRank(a: Label, b: Label): number {
  return a.rank - b.rank;
}

function rankOf(key: string): number {
  const word = foldKey(key).replace(/[-_ @$]/g, "");
  const rank = LABELS.findIndex((pattern) => pattern.test(word));
  return rank < 0 ? RANK.unknown : rank;
}

/** Enough of the nodes to judge them by, from all over the sample. */
function spread(nodes: number[]): number[] {
  const stride = Math.ceil(nodes.length / ENOUGH_NODES);
  return nodes.filter((_, index) => index % stride === 0);
}

function isAttribute({ path }: Group): boolean {
  return ATTRIBUTES.test(path[path.length - 1]);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
