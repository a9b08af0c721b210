import type { RecordsEvent } from "../json/events.ts";
import type { JsonView } from "../json/json_view.ts";
import type { Advice } from "../user_error.ts";
import { foldKey, isPlainKey, parseListPath, splitPaths } from "./path.ts";
import { PathMatcher, type PathPattern, patternsFor } from "./path_matcher.ts";

const DEFAULT_CHILDREN = ["people", "peoples", "animals"];
export const DEFAULT_NAME = "name";

/** Some JSON and the schema to read it by: what the nodes of a record share. */
export interface TreeContext {
  json: JsonView;
  schema: TreeSchema;
  /** Where the records are in the input. */
  source?: RecordsEvent;
  /** Under `--each`, what is around the item. */
  item?: ItemSurroundings;
  /** The position of the record that is the whole document, if one is. */
  documentAt?: number;
  /**
   * Called for a value of the wrong type. If this is absent, that is ignored.
   */
  onWrongShape?(at: number, message: string, advice?: Advice): void;
  /** Whether a name may be a list or an object, since no name will be used. */
  allowsAnyName?: boolean;
  /** Called for each edited child that a parent keeps in memory. */
  onCopy?(at: number): void;
}

export interface ItemSurroundings {
  /** The object that `../` leads to. */
  parent?: { context: TreeContext; at: number };
  /** The key that each `*` of the item's path took, the outermost first. */
  mapKeys: readonly string[];
}

/** What one path to children says of the nodes that it leads to. */
export interface ChildRule {
  role: "children";
  path: string;
  /** Whether a childless node there is a leaf. */
  holdsLeaves: boolean;
  /** Whether an object there is a map of nodes, rather than one node. */
  takesEntries: boolean;
  /** Whether a value of any type can be a node there. */
  takesAnything: boolean;
}

export interface NameRule {
  role: "name";
  /** The place of the path in `--name`. The lowest wins. */
  rank: number;
  /** Whether a later path is tried when this one has no text. */
  hasFallback: boolean;
}

export type Rule = ChildRule | NameRule;

/**
 * Says where the name and the children of a node are, as `--name` and
 * `--children` do.
 *
 * @example
 * ```ts
 * import { assertEquals } from "../../tests/support/assert.ts";
 *
 * const schema = new TreeSchema([["suites", "tests"]], "title");
 *
 * assertEquals(schema.leafPaths, ["tests"]);
 * ```
 */
export class TreeSchema {
  /**
   * The values of `--children`, each a chain of paths such as `suites,tests`.
   * The last path of each chain holds the leaves.
   */
  readonly chains: readonly (readonly string[])[];
  /** Whether `--children` is absent, so that the default keys apply. */
  readonly isDefault: boolean;
  readonly namePaths: readonly string[];
  /** Leads from a node to its name and its children. */
  readonly matcher: PathMatcher<Rule>;
  /** Leads only to its children. */
  readonly childMatcher: PathMatcher<ChildRule>;
  /** Whether `*` is a path to children, which makes any JSON a tree. */
  readonly takesAllMembers: boolean;
  /**
   * The rule for the records. They can be leaves if every chain has just one
   * path.
   */
  readonly recordRule: ChildRule;

  constructor(chains?: TreeSchema["chains"], name: string = DEFAULT_NAME) {
    this.chains = chains ?? [DEFAULT_CHILDREN];
    this.isDefault = chains === undefined;
    this.namePaths = splitPaths(name);

    const paths = this.chains.flat();
    const leafKeys = this.leafPaths.map(foldKey);
    const toChildren = paths
      .flatMap((path) => childPatterns(path, leafKeys.includes(foldKey(path))))
      // Nobody typed the default keys, so no spelling of them is preferred.
      .map((pattern) => ({ ...pattern, takesEverySpelling: this.isDefault }));
    this.matcher = new PathMatcher<Rule>([
      ...toChildren,
      ...namePatterns(name),
    ]);
    this.childMatcher = new PathMatcher(toChildren);
    this.takesAllMembers = paths.includes("*");
    this.recordRule = {
      role: "children",
      path: "",
      holdsLeaves: this.chains.every((chain) => chain.length === 1),
      takesEntries: false,
      takesAnything: this.isFlat || this.takesAllMembers,
    };
  }

  /** Builds one from the values of each `--children`, and of `--name`. */
  static fromFlags(children?: readonly string[], name?: string): TreeSchema {
    return new TreeSchema(children?.filter(Boolean).map(splitPaths), name);
  }

  /** Whether nodes have no children, so that the records are the leaves. */
  get isFlat(): boolean {
    return this.chains.length === 0;
  }

  get leafPaths(): string[] {
    return this.chains.flatMap((chain) => chain.slice(-1));
  }

  /** A path that is given both for the name and for children. */
  get conflict(): string | undefined {
    const childKeys = this.chains.flat().map(foldKey);
    return this.namePaths.find((path) => childKeys.includes(foldKey(path)));
  }

  isChildKey(key: string | undefined): boolean {
    return key !== undefined &&
      this.childMatcher.into(key)?.targets[0] !== undefined;
  }
}

/**
 * What one path of `--children` can mean: a key as it stands, or several steps.
 */
function childPatterns(
  path: string,
  holdsLeaves: boolean,
): PathPattern<ChildRule>[] {
  const { steps, takesEntries } = parseListPath(path);
  const rule: ChildRule = {
    role: "children",
    path,
    holdsLeaves,
    takesEntries,
    takesAnything: takesEntries,
  };
  const [asKey, asSteps] = patternsFor(path, rule, steps);
  if (isPlainKey(path)) return [asKey];
  asKey.target = { ...rule, takesEntries: false, takesAnything: path === "*" };
  // A node cannot be its own child, so `--children=.` can only mean the key
  // ".".
  if (path === ".") return [asKey];
  // `--children=*` must also work on `{"*": "deny", "src": "allow"}`. So the
  // key "*" takes its place only if it holds a list.
  if (path === "*") asSteps.outrankedBy = { key: path, kind: "list" };
  return [asKey, asSteps];
}

/**
 * What `--name` can mean, best first. `a.b,c` is the key `"a.b,c"`, then the
 * key `"a.b"`, then `b` inside `a`, and then `c`.
 */
function namePatterns(text: string): PathPattern<NameRule>[] {
  const paths = splitPaths(text);
  const choices = paths.flatMap((path) => patternsFor(path, path))
    .map(({ steps }) => steps)
    .filter((steps) => steps.length > 0);
  if (paths.length > 1) choices.unshift([text]);
  return choices.map((steps, rank) => ({
    steps,
    target: { role: "name", rank, hasFallback: rank < choices.length - 1 },
  }));
}
