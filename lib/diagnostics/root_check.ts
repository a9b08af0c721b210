import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { DocumentEvent, KeyPath, RootMatcher } from "../json/events.ts";
import { type JsonView, membersOf } from "../json/json_view.ts";
import type { Batch } from "../records/read_records.ts";
import { leadsToRecords, rootAt } from "../records/root.ts";
import { formatKeyPath } from "../tree/path.ts";
import { UserError } from "../user_error.ts";

type Opening = DocumentEvent & { path: KeyPath };

/** As many as a message can name. */
const MAX_NAMED_LISTS = 8;
/** A wrapper may be huge, and its start is enough for a message. */
const MAX_SEARCHED = 10_000;

/** Notes whether the roots are there, and if not, where the lists are. */
export class RootCheck {
  readonly #intent: Intent;
  /** The roots that no input has had so far, with the matcher of each. */
  readonly #unseen: Map<string, RootMatcher>;
  /** By input, the message for its first top-level value with no root. */
  readonly #misses = new Map<string, string>();
  /** The paths of the lists in the current top-level value. */
  readonly #lists = new Set<string>();
  #searched = 0;

  constructor(intent: Intent) {
    this.#intent = intent;
    this.#unseen = new Map(intent.roots.map((root) => [root, rootAt([root])]));
  }

  watch(batch: Batch): void {
    const { json, events } = batch;
    for (const event of events) {
      if (event.type === "no root") this.#noteMiss(batch, event.end);
      if (!("path" in event) || event.type === "close") continue;
      this.#noteRoot(event, json);
      if (event.type !== "records") this.#noteLists(event, json);
    }
  }

  /** Throws if no input had any of the roots. */
  end(): Warning[] {
    const misses = [...this.#misses.values()];
    if (this.#unseen.size < this.#intent.roots.length) {
      const unseen = [...this.#unseen.keys()]
        .map((root) => `no records at --root=${root}`);
      return [...misses, ...unseen].map((message) => ({ message }));
    }
    if (misses.length > 0) throw new UserError(misses[0]);
    return [];
  }

  #noteRoot(event: Opening, json: JsonView): void {
    // `"data": null` is a root with no records, but `"data": 7` is no root.
    if (event.type === "values" && json.kind(event.positions[0]) !== "null") {
      return;
    }
    for (const [root, matcher] of this.#unseen) {
      if (leadsToRecords(matcher, event.path)) this.#unseen.delete(root);
    }
  }

  #noteMiss({ reader, isSequence }: Batch, offset: number): void {
    if (this.#misses.has(reader.label)) return;
    const { roots, isRootOptional } = this.#intent;
    const line = isSequence ? `:${reader.lineAt(offset)}` : "";
    const wanted = roots.map((root) => `--root=${root}`).join(" or ");
    const lists = [...this.#lists].join(", ");
    const message = `${reader.label}${line}: ` +
      `no records at ${wanted || "the envelope's list"}; ` +
      (lists ? `the lists are at ${lists}` : "there is no list");
    if (!isRootOptional) throw new UserError(message);
    this.#misses.set(reader.label, message);
  }

  #noteLists(event: Opening, json: JsonView): void {
    if (event.path.length === 0) {
      this.#lists.clear();
      this.#searched = 0;
    }
    if (event.type === "open" && event.kind === "list") this.#add(event.path);
    if (event.type !== "values") return;
    for (const at of event.positions) this.#search(json, at, event.path);
  }

  #search(json: JsonView, at: number, path: KeyPath): void {
    if (this.#searched++ > MAX_SEARCHED) return;
    if (json.kind(at) === "list") return this.#add(path);
    for (const member of membersOf(json, at)) {
      this.#search(json, member, [...path, json.key(member)]);
    }
  }

  #add(path: KeyPath): void {
    if (this.#lists.size < MAX_NAMED_LISTS) {
      this.#lists.add(formatKeyPath(path));
    }
  }
}
