import { Field } from "../match/field.ts";
import {
  foldKey,
  isPlainKey,
  parseHolderPath,
  parsePath,
  splitPaths,
} from "./path.ts";
import { PathMatcher, type PathPattern } from "./path_matcher.ts";

export const DEFAULT_CHILDREN = ["people", "peoples", "animals"];
export const DEFAULT_NAME = "name";

/** The paths that make a tree of nested JSON. */
export interface TreePaths {
  /** Chains of paths to children. The last of each holds leaves. */
  chains?: readonly (readonly string[])[];
  /** Paths to the name, between commas. */
  name?: string;
  /** The path to what a filter tests in place of the name. */
  field?: string;
}

/** What one path to children, or the top level, says of the nodes there. */
export interface ChildRule {
  role: "children";
  path: string;
  holdsLeaves: boolean;
  /** Whether an object there is a map of nodes, rather than one node. */
  takesEntries: boolean;
  /** Whether any value can be a node there. */
  takesAnything: boolean;
  /** Whether the path is read as one key, which outranks its steps. */
  isWholeKey: boolean;
}

export interface NameRule {
  role: "name";
  /** The lowest wins. */
  rank: number;
  /** Whether a later path is tried when this one has no scalar. */
  hasFallback: boolean;
}

export type Rule = ChildRule | NameRule;

/** Where a node's name and children are, ready to be followed. */
export class TreeSchema {
  readonly chains: readonly (readonly string[])[];
  readonly isDefault: boolean;
  readonly namePaths: readonly string[];
  readonly field: Field | undefined;
  /** From a node to its name and its children. */
  readonly route: PathMatcher<Rule>;
  /** The rule of `*`, by which a node's members are its children. */
  readonly ownMembers: ChildRule | undefined;
  readonly records: ChildRule;

  constructor({ chains, name = DEFAULT_NAME, field }: TreePaths = {}) {
    this.chains = chains ?? [DEFAULT_CHILDREN];
    this.isDefault = chains === undefined;
    this.namePaths = splitPaths(name);
    this.field = field === undefined ? undefined : new Field(field);

    const leafKeys = this.leafPaths.map(foldKey);
    const listWays = this.chains.flat()
      .flatMap((path) => waysToList(path, leafKeys.includes(foldKey(path))));
    this.route = new PathMatcher<Rule>([...listWays, ...waysToName(name)]);
    this.ownMembers = listWays.find(({ steps }) => steps.length === 0)?.target;
    this.records = {
      role: "children",
      path: "",
      holdsLeaves: this.chains.every((chain) => chain.length === 1),
      takesEntries: false,
      takesAnything: this.chains.length === 0 || this.ownMembers !== undefined,
      isWholeKey: false,
    };
  }

  /** A path that is given both for the name and for children. */
  get conflict(): string | undefined {
    const childKeys = this.chains.flat().map(foldKey);
    return this.namePaths.find((path) => childKeys.includes(foldKey(path)));
  }

  get leafPaths(): string[] {
    return this.chains.flatMap((chain) => chain.slice(-1));
  }
}

function waysToList(
  path: string,
  holdsLeaves: boolean,
): PathPattern<ChildRule>[] {
  const rule = { role: "children", path, holdsLeaves } as const;
  const isPlain = isPlainKey(path) || path === ".";
  const asKey = {
    steps: [path],
    target: {
      ...rule,
      takesEntries: false,
      takesAnything: path === "*",
      isWholeKey: !isPlain,
    },
  };
  if (isPlain) return [asKey];
  const { steps, takesEntries } = parseHolderPath(path);
  const target = { ...rule, takesEntries, takesAnything: takesEntries };
  return [asKey, { steps, target: { ...target, isWholeKey: false } }];
}

/** A key that spells the whole text, or a whole path, outranks the steps. */
function waysToName(text: string): PathPattern<NameRule>[] {
  const paths = splitPaths(text);
  const readings = paths.flatMap((path) =>
    isPlainKey(path) ? [[path]] : [[path], parsePath(path)]
  );
  if (paths.length > 1) readings.unshift([text]);
  return readings.map((steps, index) => {
    const hasFallback = index < readings.length - 1;
    return {
      steps,
      target: { role: "name", rank: 2 * index, hasFallback },
      looseTarget: { role: "name", rank: 2 * index + 1, hasFallback },
    };
  });
}
