import type { KeyPath, WrapperEvent } from "../json/events.ts";
import { type JsonView, membersOf } from "../json/json_view.ts";
import { EACH, formatPath } from "../tree/path.ts";

/** As many as a message can name. */
const MAX_NAMED_LISTS = 8;
/** A wrapper may be huge, and its start is enough for a message. */
const MAX_SEARCHED = 10_000;

/** Notes where the lists of a wrapper are, in case its root is not found. */
export class ListFinder {
  readonly #paths = new Set<string>();
  #searched = 0;

  note(event: WrapperEvent, json: JsonView): void {
    if (event.type === "value") this.#search(json, event.at, event.path);
    if (event.type === "open" && event.kind === "list") this.#add(event.path);
  }

  /** The message for a top-level value that has none of these roots. */
  describeMissing(roots: readonly string[]): string {
    const wanted = roots.map((root) => `--root=${root}`).join(" or ");
    const lists = [...this.#paths].join(", ");
    return `no records at ${wanted || "the envelope's list"}; ` +
      (lists ? `the lists are at ${lists}` : "there is no list");
  }

  #search(json: JsonView, at: number, path: KeyPath): void {
    if (this.#searched++ > MAX_SEARCHED) return;
    if (json.kind(at) === "list") return this.#add(path);
    for (const member of membersOf(json, at)) {
      this.#search(json, member, [...path, json.key(member)]);
    }
  }

  #add(path: KeyPath): void {
    if (this.#paths.size === MAX_NAMED_LISTS) return;
    this.#paths.add(formatPath(path.map((key) => key ?? EACH)));
  }
}
