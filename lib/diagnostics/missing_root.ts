import type { Records, WrapperEvent } from "../json/events.ts";
import { type JsonView, membersOf } from "../json/json_view.ts";
import { EACH, formatPath, type Step } from "../tree/path.ts";

/** As many as a message can name. */
const MAX_LISTS = 8;
/** A wrapper may be huge, and its first parts are enough for a message. */
const MAX_SEARCHED = 10_000;

/** Follows the parts of a wrapper, so that a message can say where things are. */
export class WrapperMap {
  /** The keys of the open containers, the top-level one first. */
  readonly #open: (string | undefined)[] = [];
  readonly #lists = new Set<string>();
  #searched = 0;
  /** How many records the innermost list has had, or else the input. */
  #recordCount = 0;

  /** The paths of the lists so far. */
  get lists(): string[] {
    return [...this.#lists];
  }

  /** The path of the innermost open container. */
  get path(): Step[] {
    return this.#open.slice(1).map((step) => step ?? EACH);
  }

  noteWrapping(part: WrapperEvent, json: JsonView): void {
    if (part.type === "wrapper") {
      this.#search(json, part.at, this.#pathTo(part.key));
    } else if (part.type === "open") {
      if (part.kind === "list") this.#addList(this.#pathTo(part.key));
      if (this.#open.push(part.key) > 1) this.#recordCount = 0;
    } else if (part.type === "close") {
      this.#open.pop();
    }
  }

  /** Gives a way to tell the place of any value in them, as in `data[3].name`. */
  noteRecords(
    { form, key, positions }: Records,
    json: JsonView,
  ): (at: number) => string {
    const above = this.#open.slice(1).map((step) => step ?? "*");
    const countBefore = this.#recordCount;
    this.#recordCount += positions.length;
    return (at) => {
      const index = positions.findLastIndex((record) => record <= at);
      const own = form === "map" ? json.key(positions[index]) : key;
      const record = own === undefined
        ? `${above.join(".")}[${countBefore + index}]`
        : [...above, own].join(".");
      return record + wayTo(json, positions[index], at);
    };
  }

  #pathTo(key: string | undefined): Step[] {
    return [...this.#open, key].slice(1).map((step) => step ?? EACH);
  }

  #search(json: JsonView, at: number, path: Step[]): void {
    if (this.#searched++ > MAX_SEARCHED) return;
    if (json.kind(at) === "list") return this.#addList(path);
    for (const member of membersOf(json, at)) {
      this.#search(json, member, [...path, json.key(member)]);
    }
  }

  #addList(path: Step[]): void {
    if (this.#lists.size < MAX_LISTS) this.#lists.add(formatPath(path));
  }
}

/** Positions grow in document order, so the last one before `to` holds it. */
function wayTo(json: JsonView, from: number, to: number): string {
  if (from === to) return "";
  const members = membersOf(json, from);
  const index = members.findLastIndex((member) => member <= to);
  const step = json.kind(from) === "list"
    ? `[${index}]`
    : `.${json.key(members[index])}`;
  return step + wayTo(json, members[index], to);
}
