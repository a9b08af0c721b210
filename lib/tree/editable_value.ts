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
  preferringTypedKeys,
  withPath,
} from "./field_paths.ts";
import { TreeNode } from "./node.ts";
import type { KeyTest } from "./path_matcher.ts";

/**
 * A node, a value inside one, or a value of the wrapper, as some paths to
 * fields see it. It never changes. An edit returns a copy.
 */
export class EditableValue {
  private constructor(
    readonly json: JsonView,
    readonly paths: FieldPaths,
    readonly output: OutputValue,
    readonly active: ActivePaths,
    /** Whether `mapMembers` has left it any. A count alone is none. */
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
    at: number,
    path: KeyPath,
    paths: FieldPaths,
  ): EditableValue {
    return new EditableValue(json, paths, at, paths.at(path));
  }

  /** Whether a path ends here. */
  get isNamed(): boolean {
    return anyEndsHere(this.active);
  }

  /** Whether a path could end at something inside it. */
  get mayHoldNamed(): boolean {
    const { json, output: value } = this;
    if (typeof value === "string") return false;
    // What is not a position was built around a node's name or its children.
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

  /** What a part that was made of a record has become. */
  toNode(): TreeNode {
    return this.output as TreeNode;
  }

  /** The paths start anew at each node. */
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
      preferringTypedKeys(active, hasKey),
    );
  }
}

/** A path names a map's entry by its key as read, which has no count in it. */
function keyAsRead(
  json: JsonView,
  value: OutputValue,
  key: OutputKey | undefined,
): string | undefined {
  if (key === undefined) return undefined;
  return keyText(json, value instanceof TreeNode ? value.at : key);
}

/** No other edit makes a number. */
function isCount(value: OutputValue): boolean {
  return typeof value === "object" && "literal" in value;
}
