import type { Intent } from "../intent.ts";
import type { JsonIndex } from "../json/json_index.ts";
import { isContainer } from "../json/json_view.ts";
import type { Field } from "../match/field.ts";
import {
  bytesOf,
  type Group,
  GroupFinder,
  hasOneLike,
  mergeNodes,
  ofKind,
  pathOf,
} from "./groups.ts";
import { byRank, type Label, LabelFinder, RANK } from "./names.ts";

/** The tree that a group of nodes seems to start. */
export interface GuessedTree {
  top: Group;
  /** The paths to children, outermost first, and whether each holds leaves. */
  paths: Map<string, boolean>;
  /** The paths to names, best first. */
  names: string[];
  /** Whether there is anything that a filter could test. */
  isTestable: boolean;
  /** Whether the nodes have others of their own kind below them. */
  isRecursive: boolean;
  /** Whether a top node that has no children is of the leaves' kind. */
  hasLeafRecords: boolean;
  /** The named fields that the top nodes have. */
  topFields: Set<Field>;
  /** The named fields that leaves have, if those are unlike their parents. */
  leafFields: Set<Field>;
  /** The named fields that the other nodes have. */
  parentFields: Set<Field>;
}

/** What is gathered on the way down a tree. */
interface Survey
  extends Pick<GuessedTree, "paths" | "leafFields" | "parentFields"> {
  labels: Label[];
  /** The nodes of the lowest kinds, if those are not the top nodes' own. */
  leaves: number[];
}

/** Lists that say something about their node, rather than being below it. */
const ATTRIBUTES =
  /(?:tags|labels|keywords|topics|categories|headers?|cookies|hashes|checksums|events?|hooks|links|references|licen[cs]es|authors|maintainers|contributors|assignees|attr(?:s|ibutes)|properties|annotations|param(?:s|eters)|options|variables?|env|flags|args|aliases)$/i;

/** The share of its parents' bytes that a group needs to be their children. */
const SHARE = { labelled: 0.1, strings: 0.3, doubtful: 0.6 };

/** Tells by keys and sizes which lists hold the children of some nodes. */
export class TreeGuesser {
  readonly groups: GroupFinder;
  readonly labels: LabelFinder;
  readonly #json: JsonIndex;
  readonly #fields: readonly Field[];
  readonly #endsAtFields: boolean;

  /** A given `--name` and the named fields show where nodes are. */
  constructor(json: JsonIndex, { given, fields, hasRows }: Intent) {
    this.groups = new GroupFinder(json);
    this.labels = new LabelFinder(json, given.name);
    this.#json = json;
    this.#fields = fields;
    this.#endsAtFields = hasRows && fields.length > 0;
  }

  guess(group: Group): GuessedTree {
    const survey: Survey = {
      paths: new Map(),
      labels: [],
      leaves: [],
      leafFields: new Set(),
      parentFields: new Set(),
    };
    const { isRecursive } = this.#explore(group, survey, true);
    const { labels, leaves, ...found } = survey;
    const names = [...new Set(labels.sort(byRank).map(({ path }) => path))];
    const isOnTop = (field: Field) => this.#hasField(group.nodes, field);
    const topFields = new Set(this.#fields.filter(isOnTop));
    const isTestable = names.length > 0 || group.isMap ||
      found.paths.size > 0 || topFields.size > 0 ||
      group.nodes.every((at) => !isContainer(this.#json.kind(at)));
    const hasLeafRecords = leaves.length === 0 ||
      hasOneLike(this.#json, group.nodes, leaves);
    const top = { top: group, topFields, hasLeafRecords };
    return { ...found, ...top, names, isTestable, isRecursive };
  }

  /** Adds the paths and labels of a group, and of the nodes below it. */
  #explore(
    group: Group,
    survey: Survey,
    isTop: boolean = false,
  ): { isRecursive: boolean; hasOtherKinds: boolean } {
    const { paths, labels } = survey;
    const known = new Set(paths.keys());
    const levels = this.#descend(group, paths);
    const ownPaths = [...paths.keys()].filter((path) => !known.has(path));
    const lists = levels.filter(({ isMap }) => !isMap);
    labels.push(...this.labels.labelsOf(mergeNodes(this.#json, lists)));

    const nodes = levels.flatMap((level) => level.nodes);
    const others = this.#otherChildren(nodes, group, survey);
    const isLowest = !isTop && others.length === 0;
    const areLeaves = isLowest && nodes.length === group.nodes.length;
    if (isLowest) survey.leaves.push(...group.nodes);
    for (const field of this.#fields) {
      if (!this.#hasField(nodes, field)) continue;
      (areLeaves ? survey.leafFields : survey.parentFields).add(field);
    }

    for (const path of ownPaths) paths.set(path, others.length === 0);
    // All are entered first, so that none is taken for a child of its sibling.
    for (const other of others) paths.set(pathOf(other), true);
    for (const other of others) {
      const { hasOtherKinds } = this.#explore(other, survey);
      paths.set(pathOf(other), !hasOtherKinds);
    }
    return {
      isRecursive: ownPaths.length > 0,
      hasOtherKinds: others.length > 0,
    };
  }

  /** A group and all those of its kind below it, whose paths it adds. */
  #descend(group: Group, paths: GuessedTree["paths"]): Group[] {
    const all = [group];
    const givesRows = this.#endsAtFields && this.#hasAll(group.nodes);
    for (let nodes = group.nodes; nodes.length > 0;) {
      const candidates = this.groups.groupsIn(nodes);
      const labelledPaths = new Set(
        candidates.filter((each) =>
          !isAttribute(each) && this.#hasGoodLabel(each)
        ).map(pathOf),
      );
      const below = candidates.filter((each) =>
        paths.has(pathOf(each)) ||
        (this.#isSameKind(each, group, labelledPaths) &&
          (!givesRows || this.#leadsToAll(each)))
      );
      for (const each of below) paths.getOrInsert(pathOf(each), true);
      all.push(...below);
      nodes = mergeNodes(this.#json, below);
    }
    return all;
  }

  /** Whether it has its parents' key again, or its nodes have their lists. */
  #isSameKind(group: Group, parents: Group, theirPaths: Set<string>): boolean {
    const objects = ofKind(this.#json, "object", group.nodes);
    if (objects.length === 0) return false;
    if (group.path.at(-1) === parents.path.at(-1)) return true;
    // A list of numbers, as in `"children": [1, 2]`, only refers to nodes.
    return this.groups.groupsIn(objects)
      .filter(({ nodes }) => ofKind(this.#json, "number", nodes).length === 0)
      .map(pathOf)
      .some((path) => path === pathOf(group) || theirPaths.has(path));
  }

  /** The children of another kind, such as the tests of suites. */
  #otherChildren(
    nodes: number[],
    top: Group,
    { paths, parentFields }: Survey,
  ): Group[] {
    const candidates = this.groups.groupsIn(nodes).filter((group) =>
      group.nodes.length > 0 && !paths.has(pathOf(group))
    );
    const total = bytesOf(this.#json, top.nodes);
    const missing = this.#fields.filter((field) =>
      !this.#hasField(nodes, field)
    );
    const isLarge = (group: Group) =>
      group.bytes / total >= this.#neededShare(group);
    if (this.#endsAtFields) {
      // To count findings is not to count the places that each of them lists.
      const unseen = missing.filter((field) => !parentFields.has(field));
      const leading = candidates.filter((group) =>
        isLarge(group)
          ? this.#leadsToAny(group, this.#fields)
          : !isAttribute(group) && this.#leadsToAny(group, unseen)
      );
      // A friend's name is not to stand beside the address of the user above.
      const complete = leading.filter((group) => this.#leadsToAll(group));
      if (missing.length === 0 || complete.length > 0) {
        return this.#withSiblings(complete, candidates, nodes);
      }
      // With a mistyped field, the whole tree gives the better advice.
      const isAnywhere = unseen.length < this.#fields.length ||
        leading.length > 0;
      if (isAnywhere) return this.#withSiblings(leading, candidates, nodes);
    }

    const children = candidates.filter((group) =>
      isLarge(group) ||
      (!isAttribute(group) &&
        missing.some((field) => this.#hasField(group.nodes, field)))
    );
    if (children.length > 0) {
      return this.#withSiblings(children, candidates, nodes);
    }
    if (paths.size > 0 && candidates.length > 1) return [];
    const strings = candidates.filter((group) =>
      this.#isListOfNames(group, nodes.length, total)
    );
    return this.#withSiblings(strings, candidates, nodes);
  }

  /** Adds the candidates that are like a chosen group, however small. */
  #withSiblings(
    chosen: Group[],
    candidates: Group[],
    parents: number[],
  ): Group[] {
    const siblings = chosen.flatMap((group) =>
      this.groups.siblingsOf(group, parents)
    )
      .filter((sibling) => !isAttribute(sibling));
    const byPath = new Map(
      [...siblings, ...chosen].map((group) => [pathOf(group), group]),
    );
    return candidates.flatMap((group) => byPath.get(pathOf(group)) ?? []);
  }

  #neededShare(group: Group): number {
    const objects = ofKind(this.#json, "object", group.nodes);
    if (objects.length === 0) return Infinity;
    const isDirect = group.path.length === 1;
    const isLabelled = this.#hasGoodLabel(group);

    if (isLabelled && isDirect) {
      return isAttribute(group) ? SHARE.doubtful : SHARE.labelled;
    }
    if (isAttribute(group)) return Infinity;
    const isNamed = group.isMap || this.labels.rankOf(objects) < RANK.known;
    return isLabelled || (isDirect && isNamed) ? SHARE.doubtful : Infinity;
  }

  /** As in `"cities": ["Ash", "Bury"]`, which weighs little without its key. */
  #isListOfNames(group: Group, parents: number, total: number): boolean {
    const { path, nodes, bytes, containers } = group;
    // A key that hardly any parent has is data, as in `{"user17": ["a"]}`.
    const isRare = containers.length < parents / 100;
    if (path.length > 1 || isAttribute(group) || isRare) return false;
    return nodes.every((at) => this.#json.kind(at) === "string") &&
      (bytes + path[0].length * parents) / total >= SHARE.strings;
  }

  #hasGoodLabel({ nodes, isMap }: Group): boolean {
    return !isMap && this.labels.rankOf(nodes) < RANK.text;
  }

  /** Whether a group's nodes, or those of a level below, have any of these. */
  #leadsToAny(group: Group, fields: readonly Field[]): boolean {
    return fields.length > 0 && this.#leadsTo(
      group,
      (nodes) => fields.some((field) => this.#hasField(nodes, field)),
    );
  }

  /** Whether its nodes, or those of a level below, have all the named fields. */
  #leadsToAll(group: Group): boolean {
    return this.#leadsTo(group, (nodes) => this.#hasAll(nodes));
  }

  #leadsTo({ nodes }: Group, test: (level: number[]) => boolean): boolean {
    return test(nodes) ||
      this.groups.groupsIn(nodes).some((below) =>
        !isAttribute(below) && this.#leadsTo(below, test)
      );
  }

  #hasAll(nodes: number[]): boolean {
    return this.#fields.every((field) => this.#hasField(nodes, field));
  }

  #hasField(nodes: number[], field: Field): boolean {
    return nodes.some((at) => field.isIn(this.#json, at));
  }
}

function isAttribute({ path }: Group): boolean {
  return ATTRIBUTES.test(path[path.length - 1]);
}
