// Checks that some node of an input has each field that the flags name, and that
// some tested node has each tested field. It notes the paths that the nodes do
// have, from which path_advice.ts suggests one.
import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { Field } from "../match/field.ts";
import { findInFields } from "../match/search.ts";
import { isJsonInString } from "../tree/check_shape.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  divisionsOf,
  endsInList,
  foldKey,
  formatFieldPath,
} from "../tree/path.ts";
import { EmptyStart } from "./empty_start.ts";
import type { Finding } from "./finding.ts";
import { asksOnlyAboutLeaves } from "./only_leaves.ts";
import {
  advisePath,
  type KnownPaths,
  remarkOnAccessors,
} from "./path_advice.ts";

/**
 * Paths are gathered from only this many values, which is enough for advice.
 */
const MAX_VALUES_SEEN = 20_000;

export interface MissingField extends Warning {
  field: Field;
  /** The path in the nodes that was likely meant, if there is one. */
  meant?: string;
}

export class FieldCheck {
  /** The named fields that no node has had so far. */
  missing: readonly Field[];
  /** The tested fields that no tested node has had so far. */
  #untested: readonly Field[];
  readonly #emptyStarts: Map<Field, EmptyStart>;
  readonly #intent: Intent;
  readonly #known: KnownPaths = {
    all: new Set(),
    lists: new Set(),
    hasEntries: false,
  };
  /** The paths, in lower case, of strings such as `"{\"level\": 3}"`. */
  readonly #jsonStrings = new Set<string>();
  #valuesSeen = 0;
  #hasLeaf = false;

  constructor(intent: Intent) {
    this.missing = intent.namedFields.all;
    this.#untested = intent.namedFields.tested;
    this.#emptyStarts = new Map(
      this.missing.map((field) => [field, new EmptyStart(field.path)]),
    );
    this.#intent = intent;
  }

  get isDone(): boolean {
    return this.missing.length === 0 && this.#untested.length === 0;
  }

  /** @param foundElsewhere Paths that are in the input, though in no node. */
  findings(foundElsewhere?: ReadonlySet<string>): MissingField[] {
    if (!this.#hasLeaf && asksOnlyAboutLeaves(this.#intent)) return [];
    return this.missing
      .filter(({ path }) => !foundElsewhere?.has(path))
      .filter((field) =>
        this.#remarkOn(field) || !this.#emptyStarts.get(field)!.explainsAbsence
      )
      .map((field) => this.#findingFor(field));
  }

  /**
   * A tested field that only parents have, although only leaves are tested. Suites
   * may have a `state`, for example, where their tests have a `status`.
   */
  get fieldOfParents(): Finding | undefined {
    const field = this.#untested.find((each) => !this.missing.includes(each));
    if (field === undefined || !this.#hasLeaf) return undefined;
    return {
      message:
        `only parents have the field "${field.path}", but only leaves are tested`,
      otherObjects: {},
      flags: ["--any-level"],
    };
  }

  /** Looks at a node and all below it. */
  inspectTree(node: TreeNode): void {
    if (this.isDone) return;
    this.missing = this.missing.filter((field) => !field.isInNode(node));
    if (node.kind === "leaf" || this.#intent.selection.anyLevel) {
      this.#untested = this.#untested.filter((field) => !field.isInNode(node));
    }
    for (const field of this.missing) {
      this.#emptyStarts.get(field)!.inspect(node);
    }
    this.#hasLeaf ||= node.kind === "leaf";
    this.#notePaths(node);
    node.forEachChild((child) => this.inspectTree(child));
  }

  #notePaths(node: TreeNode): void {
    const known = this.#known;
    known.hasEntries ||= node.isEntry;
    if (this.#valuesSeen > MAX_VALUES_SEEN) return;
    for (const { rule } of node.childLists) known.lists.add(rule.path);
    findInFields(node, ({ json, at, path }) => {
      if (!endsInList(path)) known.all.add(formatFieldPath(path));
      if (json.kind(at) === "list") known.lists.add(formatFieldPath(path));
      if (isJsonInString(json, at)) {
        this.#jsonStrings.add(foldKey(formatFieldPath(path)));
      }
      return ++this.#valuesSeen > MAX_VALUES_SEEN;
    });
  }

  /** `--omit`, and `--pick` as JSON, take `args[0]` for a key. */
  #remarkOn(field: Field): string {
    const { namedFields, output } = this.#intent;
    const isEdited = output.editsFields && !namedFields.tested.includes(field);
    return isEdited ? remarkOnAccessors([field.path]) : "";
  }

  #findingFor(field: Field): MissingField {
    const { items } = this.#intent;
    const message = `no ${
      items ? "item" : "node"
    } has the field "${field.path}"`;
    const remark = this.#remarkOn(field);
    if (remark) return { field, message: message + remark };

    const text = divisionsOf(field.path).map(([start]) => start).find((start) =>
      this.#jsonStrings.has(foldKey(start))
    );
    if (text === undefined) {
      return {
        field,
        message,
        ...advisePath(field, this.#known, this.#intent),
      };
    }
    return {
      field,
      message: `${message}, as ${text} is a string that holds JSON`,
      remedy:
        `printing ${text} with -r and reading that again, as the recipe "Open JSON inside a string" does`,
    };
  }
}
