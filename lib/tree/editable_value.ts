// Follows the paths of `--pick` or `--omit` into a record. With
// `--children=tests --omit=owner.id`, on
//
//   {"owner": {"id": 7, "city": "Ash"}, "tests": [{"ms": 4}]}
//
// lib/pick.ts asks each value these questions, from the outside in:
//
//   value      active paths   isNamed   mayHoldNamed   so it is
//   the suite  owner.id       no        yes            entered with `mapMembers`
//   owner      id             no        yes            entered
//   id         (ended)        yes                      removed
//   city       none           no        no             kept
//   tests      none           no        yes            entered, as it has nodes
//   the test   owner.id       no        yes            entered: paths start anew
//
// Only the suite and its owner change, so only they are copied.
import type { KeyPath } from "../json/events.ts";
import { isContainer, type JsonView } from "../json/json_view.ts";
import {
  type Container,
  keyText,
  type OutputKey,
  type OutputValue,
  unfold,
} from "../json/output_value.ts";
import {
  type ActivePaths,
  anyEndsHere,
  type FieldPaths,
  preferringExactKeys,
  withPath,
} from "./field_paths.ts";
import { TreeNode } from "./node.ts";
import type { KeyTest } from "./path_matcher.ts";

/**
 * A JSON value that `--pick` or `--omit` is deciding about, together with how
 * far their paths have come. It may be a node, a field of one, or a part of the
 * wrapper around the records. It never changes: an edit returns a copy.
 */
export class EditableValue {
  private constructor(
    readonly json: JsonView,
    readonly paths: FieldPaths,
    /** The value as it is to be printed. */
    readonly output: OutputValue,
    readonly active: ActivePaths,
    /**
     * Whether `mapMembers` kept any member. The field of `--count-into` does
     * not count, so a node that has nothing else left is dropped.
     */
    readonly hasMembers: boolean = true,
  ) {}

  static ofRecord(record: TreeNode, paths: FieldPaths): EditableValue {
    const { json, source } = record.context;
    const path = source?.path ?? [];
    const keys = source?.form === "map" ? [...path, json.key(record.at)] : path;
    return EditableValue.#of(json, paths, record, paths.at(keys));
  }

  static inWrapper(
    json: JsonView,
    value: OutputValue,
    path: KeyPath,
    paths: FieldPaths,
  ): EditableValue {
    return new EditableValue(json, paths, value, paths.at(path));
  }

  /** Whether one of the paths ends at this value. */
  get isNamed(): boolean {
    return anyEndsHere(this.active);
  }

  /** Whether a path could end at something inside it. */
  get mayHoldNamed(): boolean {
    const { json, output: value } = this;
    if (typeof value === "string") return false;
    // Only a node's lists of children, and the objects around them, are given as
    // a `Container` rather than a position. The paths start again at each child,
    // so such a value may always hold a named field.
    if (typeof value === "object" && !(value instanceof TreeNode)) {
      return "values" in value;
    }
    const at = value instanceof TreeNode ? value.at : value;
    const isInReach = this.active.length > 0 || this.paths.startAnywhere;
    return isInReach && isContainer(json.kind(at));
  }

  get isDocument(): boolean {
    return this.output instanceof TreeNode && this.output.isDocument;
  }

  /**
   * Returns a copy with each member changed, or dropped for `undefined`. The
   * field of `--count-into` stays whatever `change` says.
   */
  mapMembers(
    change: (member: EditableValue) => EditableValue | undefined,
  ): EditableValue {
    const { json, paths, output: value } = this;
    const whole = value instanceof TreeNode ? value.toValueWithNodes() : value;
    const { keys, values } = unfold(json, whole) as Container;
    const left: Container = { keys: keys && [], values: [] };
    const hasKey = (key: string) =>
      values.some((member, index) =>
        keyAsRead(json, member, keys?.[index]) === key
      );
    let hasMembers = false;
    let isChanged = false;
    for (let index = 0; index < values.length; index++) {
      const member = values[index];
      const key = keyAsRead(json, member, keys?.[index]);
      const changed = change(this.#member(member, key, hasKey))?.output;
      const kept = changed ?? (isCount(member) ? member : undefined);
      hasMembers ||= changed !== undefined;
      isChanged ||= kept !== member;
      if (kept === undefined) continue;
      left.keys?.push(keys![index]);
      left.values.push(kept);
    }

    let edited = value;
    if (isChanged) {
      edited = value instanceof TreeNode ? value.withValue(left) : left;
    }
    return new EditableValue(json, paths, edited, this.active, hasMembers);
  }

  /** The edited node. Only a value that came from `ofRecord` has one. */
  toNode(): TreeNode {
    return this.output as TreeNode;
  }

  /** Makes a value. If it is a node, the paths start again from there. */
  static #of(
    json: JsonView,
    paths: FieldPaths,
    value: OutputValue,
    active: ActivePaths,
  ): EditableValue {
    if (value instanceof TreeNode) {
      active = withPath(active, paths.fromNode.forValue(json, value.at));
    }
    return new EditableValue(json, paths, value, active);
  }

  #member(
    value: OutputValue,
    key: string | undefined,
    hasKey: KeyTest,
  ): EditableValue {
    const { json, paths } = this;
    const active = paths.into(this.active, key);
    return EditableValue.#of(
      json,
      paths,
      value,
      preferringExactKeys(active, hasKey),
    );
  }
}

/**
 * A member's key as the input has it: `ms`, even if a count has made it
 * `ms [2]`.
 */
function keyAsRead(
  json: JsonView,
  value: OutputValue,
  key: OutputKey | undefined,
): string | undefined {
  if (key === undefined) return undefined;
  return keyText(json, value instanceof TreeNode ? value.at : key);
}

/**
 * Whether a value is that of `--count-into`, the only edit that adds a number.
 */
function isCount(value: OutputValue): boolean {
  return typeof value === "object" && "literal" in value;
}
