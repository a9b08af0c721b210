// Checks that the inputs have the paths of `--root`. For the message, it notes
// where the lists are: with `--root=items` on `{"data": […]}`, that is `data`.
import type { Warning } from "../host.ts";
import type { InputIntent } from "../intent.ts";
import type { DocumentEvent, KeyPath, RootMatcher } from "../json/events.ts";
import { type JsonView, membersOf } from "../json/json_view.ts";
import type { Batch } from "../records/read_records.ts";
import { leadsToRecords, rootAt } from "../records/root.ts";
import { nearest } from "../text/nearest.ts";
import { shorten } from "../text/shorten.ts";
import { formatKeyPath } from "../tree/path.ts";
import { type Advice, UserError } from "../user_error.ts";
import { remarkOnAccessors } from "./path_advice.ts";

/**
 * An event that tells of a value at some path: records, or a part of the
 * wrapper.
 */
type EventAtPath = DocumentEvent & { path: KeyPath };

/** A message names at most this many lists. */
const MAX_NAMED_LISTS = 8;
/**
 * A wrapper may be huge, so only this many of its values are searched for
 * lists.
 */
const MAX_SEARCHED = 10_000;

export class RootCheck {
  readonly #roots: readonly string[];
  readonly #isRootOptional: boolean;
  /** The roots that no input has had so far, with the matcher of each. */
  readonly #unseenRoots: Map<string, RootMatcher>;
  /**
   * For each input, the message about its first top-level value with no root.
   */
  readonly #missingRoots = new Map<string, string>();
  /** The paths of the lists in the current top-level value. */
  readonly #listPaths = new Set<string>();
  #searchedValues = 0;

  constructor(roots: readonly string[], { isRootOptional }: InputIntent) {
    this.#roots = roots;
    this.#isRootOptional = isRootOptional;
    this.#unseenRoots = new Map(roots.map((root) => [root, rootAt([root])]));
  }

  /** Throws at a top-level value that has no root, unless that is allowed. */
  inspectBatch(batch: Batch): void {
    const { json, events } = batch;
    for (const event of events) {
      if (event.type === "no root") this.#noteMissingRoot(batch, event.end);
      if (!("path" in event) || event.type === "close") continue;
      this.#noteSeenRoots(event, json);
      if (event.type !== "records") this.#noteLists(event, json);
    }
  }

  /**
   * Throws if no input had any of the roots. Otherwise it returns a warning for
   * each input that had none, and for each root that no input had.
   */
  endInput(): Warning[] {
    const missing = [...this.#missingRoots.values()];
    const hasSeenAnyRoot = this.#unseenRoots.size < this.#roots.length;
    if (hasSeenAnyRoot) {
      const unseen = [...this.#unseenRoots.keys()]
        .map((root) => `no records at --root=${root}`);
      return [...missing, ...unseen].map((message) => ({ message }));
    }
    if (missing.length > 0) throw new UserError(missing[0]);
    return [];
  }

  #noteSeenRoots(event: EventAtPath, json: JsonView): void {
    // `"data": null` is a root with no records, but `"data": 7` is no root.
    if (event.type === "values" && json.kind(event.positions[0]) !== "null") {
      return;
    }
    for (const [root, matcher] of this.#unseenRoots) {
      if (leadsToRecords(matcher, event.path)) this.#unseenRoots.delete(root);
    }
  }

  #noteMissingRoot({ reader, isSequence }: Batch, offset: number): void {
    if (this.#missingRoots.has(reader.label)) return;
    const line = isSequence ? `:${reader.lineAt(offset)}` : "";
    const wanted = this.#roots.map((root) => `--root=${root}`).join(" or ");

    const message = `${reader.label}${line}: ` +
      `no records at ${
        wanted || "the key at which the first value had them"
      }; ` +
      describeLists([...this.#listPaths].map(shorten)) +
      remarkOnAccessors(this.#roots);
    if (!this.#isRootOptional) throw new UserError(message, this.#advice());
    this.#missingRoots.set(reader.label, message);
  }

  /** For `--root=result`, advises `--root=results` if that is a list. */
  #advice(): Advice {
    const lists = [...this.#listPaths];
    const meant = this.#roots.flatMap((root) => nearest(root, lists) ?? []);
    return {
      flags: meant.map((root) => `--root=${root}`),
      remedy: lists.length > 0 ? "giving --root the path of a list" : undefined,
    };
  }

  #noteLists(event: EventAtPath, json: JsonView): void {
    const startsTopLevelValue = event.path.length === 0;
    if (startsTopLevelValue) {
      this.#listPaths.clear();
      this.#searchedValues = 0;
    }
    if (event.type === "open" && event.kind === "list") {
      this.#addList(event.path);
    }
    if (event.type !== "values") return;
    for (const at of event.positions) this.#findLists(json, at, event.path);
  }

  #findLists(json: JsonView, at: number, path: KeyPath): void {
    if (this.#searchedValues++ > MAX_SEARCHED) return;
    if (json.kind(at) === "list") return this.#addList(path);
    for (const member of membersOf(json, at)) {
      this.#findLists(json, member, [...path, json.key(member)]);
    }
  }

  #addList(path: KeyPath): void {
    if (this.#listPaths.size < MAX_NAMED_LISTS) {
      this.#listPaths.add(formatKeyPath(path));
    }
  }
}

function describeLists(paths: string[]): string {
  if (paths.length === 0) return "there is no list";
  return paths.length === 1
    ? `the only list is at ${paths[0]}`
    : `the lists are at ${paths.join(", ")}`;
}
