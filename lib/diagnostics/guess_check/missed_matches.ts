import { isMatch } from "../../filter.ts";
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import type { JsonView } from "../../json/json_view.ts";
import { ANY_VALUE } from "../../match/field.ts";
import {
  clueOf,
  createNodeTest,
  type Criteria,
} from "../../match/node_matcher.ts";
import type { TextPattern } from "../../match/pattern.ts";
import { asLeaf, findIn, keyHas, scalarHas } from "../../match/search.ts";
import { pathOfMembers } from "../../records/root.ts";
import { ANY_DEPTH } from "../../tree/field_paths.ts";
import type { NodeTest, TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath } from "../../tree/path.ts";
import { TreeSchema } from "../../tree/schema.ts";
import { listOf, type Lookout, searchFields } from "./search.ts";

/** Looks for what a filter seeks, where the guess does not let it look. */
export class MissedMatches implements Lookout {
  readonly clue?: RegExp;
  readonly #intent: Intent;
  readonly #reading: GuessedReading;
  /** The pattern, unless a given `--field` or `--name` says where it is. */
  readonly #pattern?: TextPattern;
  /** The same, if there is no condition: any text that has it is then a find. */
  readonly #text?: TextPattern;
  readonly #test: NodeTest;
  /** The same test, with that pattern tried on every value of a node. */
  readonly #wideTest: NodeTest;
  readonly #leafSchema: TreeSchema;
  #hasMatch = false;
  /** A key is never tested, which is worth a word only if nothing matches. */
  #key?: KeyPath;

  constructor(intent: Intent, criteria: Criteria, reading: GuessedReading) {
    const { field, pattern, conditions } = criteria;
    const isAnywhere = field ? field === ANY_VALUE : !intent.given.name;
    this.clue = clueOf(criteria);
    this.#intent = intent;
    this.#reading = reading;
    this.#pattern = isAnywhere ? pattern : undefined;
    this.#text = conditions.length === 0 ? this.#pattern : undefined;
    this.#test = createNodeTest(criteria);
    this.#wideTest = this.#pattern
      ? createNodeTest({ ...criteria, field: ANY_VALUE })
      : this.#test;
    this.#leafSchema = new TreeSchema([], reading.name);
  }

  searchedIn(record: TreeNode): TreeNode | undefined {
    // A flat record that was tested in full has nothing more to show.
    const skipsValues = this.#pattern && !this.#reading.searchesValues;
    return skipsValues || !this.#intent.schema.isFlat ? record : undefined;
  }

  inWrapper(json: JsonView, at: number, path: KeyPath): Warning | undefined {
    if (this.#intent.given.roots.length > 0) return undefined;
    const warning = this.#outside(json, at, path);
    return warning && { flags: this.#withRoot(path), ...warning };
  }

  onTheWay(path: KeyPath): undefined {
    if (this.#isSoughtKey(path)) this.#key ??= path;
  }

  atNode(node: TreeNode, chain: string[]): Warning | undefined {
    const { context: { json }, at } = node;
    this.#hasMatch ||= this.#isMatch(node);
    if (chain.length === 0 && this.#text && !this.#hasMatch && !this.#key) {
      findIn(json, at, (_json, _at, path) => this.onTheWay(path));
    }
    // The document's own fields are never tested, so they are like a wrapper.
    if (node.isDocument) {
      return searchFields(node, (...place) => this.#outside(...place));
    }
    const beside = this.#isMatch(node) ? undefined : this.#besideChildren(node);
    if (beside) return beside;
    return this.#test(node)
      ? this.#inParent(node, chain)
      : this.#inFields(node);
  }

  enters(node: TreeNode): boolean {
    return !this.#isMatch(node);
  }

  atEnd(): Warning | undefined {
    if (this.#hasMatch || this.#key === undefined) return undefined;
    if (this.#intent.invert) return adviseOmit(this.#key);
    const key = formatFieldPath(this.#key);
    return { message: `nothing matches, but the key ${key} has the pattern` };
  }

  #isMatch(node: TreeNode): boolean {
    return isMatch(node, { test: this.#test, anyLevel: this.#intent.anyLevel });
  }

  #isSoughtKey(path: KeyPath): boolean {
    return this.#text !== undefined && keyHas(this.#text, path) &&
      !this.#intent.omitted?.reaches(path);
  }

  #outside(json: JsonView, at: number, path: KeyPath): Warning | undefined {
    const isKey = this.#isSoughtKey(path);
    if (isKey && this.#intent.invert) return adviseOmit(path);
    const isFound = this.#text
      ? isKey || scalarHas(this.#text, json, at)
      : json.kind(at) === "object" &&
        this.#wideTest(asLeaf(json, at, this.#leafSchema));
    if (!isFound) return undefined;
    const verb = this.#text ? "has the pattern" : "matches";
    return {
      message: `${formatFieldPath(path)} ${verb}, but is outside the records`,
    };
  }

  /** The flags with one more root, if a find in a list would then match. */
  #withRoot(path: KeyPath): string[] | undefined {
    const { schema, anyLevel, hasRows } = this.#intent;
    const list = path.indexOf(undefined);
    const inElement = path.slice(list + 1);
    const isName = schema.namePaths.includes(formatKeyPath(inElement));
    const isValue = this.#reading.searchesValues && !this.#isSoughtKey(path);
    const isTested = inElement.length === 0 ||
      (this.#text && (isName || isValue));
    // Where the records are parents, it takes an object, and makes no row.
    const isObject = !this.#text || inElement.length > 0;
    const fits = schema.recordRule.holdsLeaves ||
      (isObject && anyLevel && !hasRows);
    if (list < 0 || !isTested || !fits) return undefined;
    const root = pathOfMembers(path.slice(0, list), true);
    return flagsOf({ ...this.#reading, roots: [...this.#reading.roots, root] });
  }

  /** Looks for a match in a list that holds no children, beside one that does. */
  #besideChildren(node: TreeNode): Warning | undefined {
    const hasList = node.kind === "parent" ||
      (node.childLists.length > 0 && !this.#intent.hasRows);
    if (this.#text || !hasList) return undefined;
    return searchFields(node, (json, at, path) => {
      if (path.at(-1) !== undefined || !this.#outside(json, at, path)) {
        return undefined;
      }
      const list = pathOfMembers(path.slice(0, -1), true);
      const children = [...this.#reading.children!, list];
      return {
        message: `${
          formatFieldPath(path)
        } matches, but was not read as children`,
        flags: flagsOf({ ...this.#reading, children }),
      };
    });
  }

  /** The guess may have chosen between testing a parent and testing its leaves. */
  #inParent(node: TreeNode, chain: string[]): Warning | undefined {
    const { anyLevel, childrenToTestLeaves: children } = this.#reading;
    const isInDoubt = node.kind === "parent" && children &&
      anyLevel === this.#intent.anyLevel;
    if (!isInDoubt) return undefined;
    const hasMatch = node.someBelow((each) =>
      each.kind === "leaf" && this.#test(each)
    );
    if (hasMatch !== anyLevel) return undefined;
    const name = node.name === undefined ? "" : ` "${node.name}"`;
    const problem = anyLevel
      ? "and is taken whole, though a leaf of it matches too"
      : "but no leaf of it does";
    return {
      message: `the parent${name} in ${
        listOf(node, chain)
      } matches, ${problem}`,
      flags: flagsOf({ ...this.#reading, children, anyLevel: !anyLevel }),
    };
  }

  /** Looks for the pattern in a node that does not match. */
  #inFields(node: TreeNode): Warning | undefined {
    const { invert, anyLevel } = this.#intent;
    const pattern = this.#pattern;
    if (pattern === undefined) return undefined;
    // Under `-v`, a key that is just the pattern was likely meant to go.
    const key = invert &&
      searchFields(
        node,
        (_json, _at, path) =>
          this.#isSoughtKey(path) && isWhole(pattern, path.at(-1)!)
            ? path
            : undefined,
      );
    if (key) return adviseOmit(key);
    if (!this.#wideTest(node)) return undefined;
    // A parent is printed with its children that match.
    if (!invert && node.someBelow((each) => this.#isMatch(each))) {
      return undefined;
    }

    const path = searchFields(
      node,
      (json, at, path) => scalarHas(pattern, json, at) ? path : undefined,
    );
    // A scalar in a map is itself the value.
    const place = formatFieldPath(path ?? [node.context.json.key(node.at)]);
    const flags = flagsOf({ ...this.#reading, searchesValues: true });
    return {
      message: `${place} has the pattern, but only names were searched`,
      flags: node.kind === "leaf" || anyLevel ? flags : undefined,
    };
  }
}

function isWhole(pattern: TextPattern, key: string): boolean {
  const [start, end] = pattern.locate(key) ?? [];
  return start === 0 && end === key.length;
}

function adviseOmit(path: KeyPath): Warning {
  return {
    message: `the key ${
      formatFieldPath(path)
    } has the pattern, but -v removes only nodes`,
    flags: [`--omit=${ANY_DEPTH}${formatFieldPath(path.slice(-1))}`],
  };
}
