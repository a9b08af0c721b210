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
  type FieldPaths,
  hasArrived,
  plus,
  preferringTypedKeys,
  type Progress,
} from "./field_paths.ts";
import { TreeNode } from "./node.ts";
import type { KeyTest } from "./path_matcher.ts";

/**
 * A node, a value inside one, or a value of the wrapper, as some paths to
 * fields see it. It never changes. An edit returns a copy.
 */
export class Part {
  private constructor(
    readonly json: JsonView,
    readonly paths: FieldPaths,
    readonly value: OutputValue,
    readonly progress: Progress,
    /** Whether `mapMembers` has left it any. A count alone is none. */
    readonly hasMembers: boolean = true,
  ) {}

  static ofRecord(record: TreeNode, paths: FieldPaths): Part {
    const { json, source } = record.context;
    const path = source?.path ?? [];
    const keys = source?.form === "map" ? [...path, json.key(record.at)] : path;
    return Part.#of(json, paths, record, paths.at(keys));
  }

  static inWrapper(
    json: JsonView,
    at: number,
    path: KeyPath,
    paths: FieldPaths,
  ): Part {
    return new Part(json, paths, at, paths.at(path));
  }

  /** Whether a path ends here. */
  get isNamed(): boolean {
    return hasArrived(this.progress);
  }

  /** Whether a path could end at something inside it. */
  get mayHoldNamed(): boolean {
    const { json, value } = this;
    if (typeof value === "string") return false;
    // What is not a position was built around a node's name or its children.
    if (typeof value === "object" && !(value instanceof TreeNode)) {
      return "values" in value;
    }
    const at = value instanceof TreeNode ? value.at : value;
    const isInReach = this.progress.length > 0 || this.paths.startAnywhere;
    return isInReach && isContainer(json.kind(at));
  }

  get isDocument(): boolean {
    return this.value instanceof TreeNode && this.value.isDocument;
  }

  /**
   * Returns a copy with each member changed, or dropped for `undefined`. The
   * field of `--count-into` stays whatever `change` says.
   */
  mapMembers(change: (member: Part) => Part | undefined): Part {
    const { json, paths, value } = this;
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
      const changed = change(this.#member(member, key, hasKey))?.value;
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
    return new Part(json, paths, edited, this.progress, hasMembers);
  }

  /** What a part that was made of a record has become. */
  toNode(): TreeNode {
    return this.value as TreeNode;
  }

  /** The paths start anew at each node. */
  static #of(
    json: JsonView,
    paths: FieldPaths,
    value: OutputValue,
    progress: Progress,
  ): Part {
    if (value instanceof TreeNode) {
      progress = plus(progress, paths.fromNode.forValue(json, value.at));
    }
    return new Part(json, paths, value, progress);
  }

  #member(value: OutputValue, key: string | undefined, hasKey: KeyTest): Part {
    const { json, paths } = this;
    const progress = paths.into(this.progress, key);
    return Part.#of(json, paths, value, preferringTypedKeys(progress, hasKey));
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
