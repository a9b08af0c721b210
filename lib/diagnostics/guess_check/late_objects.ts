import { isDefaultKey } from "../../guess/default_tree.ts";
import type { Guess } from "../../guess/guess_flags.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath, RootMatcher } from "../../json/events.ts";
import {
  findMember,
  isContainer,
  type JsonView,
  NONE,
  someMember,
} from "../../json/json_view.ts";
import type { Field } from "../../match/field.ts";
import { findIn, findInFields, type Member } from "../../match/search.ts";
import type { Records } from "../../records/node_reader.ts";
import type { Batch } from "../../records/read_records.ts";
import { branchOf, rootAt } from "../../records/root.ts";
import { formatFieldPath, formatKeyPath } from "../../tree/path.ts";
import { UserError } from "../../user_error.ts";
import { searchTree, withOneMore } from "./detector.ts";

/** More places than this have data for keys, and are not told apart. */
const MAX_PLACES = 10_000;

/**
 * Learns where the sampled part of the input has lists or maps of objects, and
 * finds the first other place that has one later.
 */
export class LateObjects {
  readonly #guess: Guess;
  readonly #root: RootMatcher;
  readonly #mindsWrapper: boolean;
  /** If present, an object with none of these has no bearing on the result. */
  readonly #onlyWith?: readonly Field[];
  /** In records, a place is a key. In the wrapper, it is a branch's path. */
  readonly #keys = new Set<string>();
  readonly #branches = new Set<string>();
  #finding?: Warning;

  constructor(guess: Guess, intent: Intent) {
    const { given, tested, shown, hasRows, onlyEditsFields } = intent;
    const named = [...tested, ...shown];
    const goesByFields = hasRows ? named.length > 0 : onlyEditsFields;
    this.#guess = guess;
    this.#root = rootAt(guess.reading?.roots ?? []);
    this.#onlyWith = goesByFields ? named : undefined;
    this.#mindsWrapper = guess.reading !== undefined &&
      given.roots.length === 0 && this.#onlyWith?.length !== 0;
  }

  /** Throws at a list of the default tree, which is never to be guessed at. */
  findIn(batch: Batch): Warning | undefined {
    for (const event of batch.events) {
      if (event.type === "records" && this.#guess.reading) {
        this.#watchRecords(batch, event);
      } else if (event.type === "values") {
        for (const at of event.positions) {
          this.#watchValue(batch, at, event.path);
        }
      } else if (event.type === "open" && event.kind === "list") {
        this.#refuseDefault(batch, event.path.at(-1));
      } else if (event.type === "close" && event.kind === "object") {
        this.#watchObject(batch, event.end, event.path);
      }
    }
    return this.#finding;
  }

  #watchRecords(batch: Batch, { positions, read }: Records): void {
    const { json } = batch;
    let record: number;
    const visit = (holder: number, key: string) => {
      if (json.kind(holder) === "list") this.#refuseDefault(batch, key);
      if (this.#keys.has(key)) return;
      const object = this.#firstObjectIn(json, holder);
      if (
        object === NONE ||
        !this.#isLate(batch, json.end(object), this.#keys, key)
      ) return;
      // It is of no note if it is a child, and so in no node's fields.
      const tell = ({ at, path }: Member) =>
        at === object && path.length > 0
          ? this.#tell(path, "children")
          : undefined;
      this.#finding = searchTree(read(record), {
        atNode: (node) => findInFields(node, tell),
      });
    };
    for (record of positions) forEachHolder(json, record, visit);
  }

  #watchValue(batch: Batch, value: number, path: KeyPath): void {
    const { json } = batch;
    if (!isContainer(json.kind(value))) return;
    if (json.kind(value) === "object") {
      this.#watchObject(batch, json.end(value), path);
    }

    findIn({ json, at: value, path }, ({ at, path }) => {
      if (!isContainer(json.kind(at)) || !isHolder(json, at)) return;
      const isList = json.kind(at) === "list";
      if (isList) this.#refuseDefault(batch, path.at(-1));
      const object = this.#firstObjectIn(json, at);
      if (object === NONE) return;
      const key = isList ? undefined : json.key(object);
      this.#watchObject(batch, json.end(object), [...path, key]);
    });
  }

  /** Takes an object of the wrapper that may be a member of a list or a map. */
  #watchObject(batch: Batch, end: number, path: KeyPath): void {
    const branch = branchOf(this.#root, path);
    if (!this.#mindsWrapper || branch.length === path.length) return;
    if (this.#isLate(batch, end, this.#branches, formatKeyPath(branch))) {
      this.#finding = this.#tell(path, "roots");
    }
  }

  /** The first object in a list or a map that could bear on the result. */
  #firstObjectIn(json: JsonView, holder: number): number {
    const bearsOnResult = (at: number) =>
      json.kind(at) === "object" &&
      (this.#onlyWith?.some((field) => field.isIn(json, at)) ?? true);
    return findMember(json, holder, bearsOnResult);
  }

  /** Notes an object's place, and says whether the guess saw none there. */
  #isLate(
    { reader }: Batch,
    end: number,
    known: Set<string>,
    place: string,
  ): boolean {
    if (this.#finding || known.has(place) || known.size >= MAX_PLACES) {
      return false;
    }
    known.add(place);
    return reader.bytesBefore(end) > (this.#guess.sampled.get(reader) ?? 0);
  }

  #tell(object: KeyPath, flag: "roots" | "children"): Warning {
    const holder = formatFieldPath(object.slice(0, -1));
    return {
      message: `${holder} has objects that came after the guess`,
      flags: withOneMore(this.#guess.reading!, flag, object),
    };
  }

  #refuseDefault({ reader }: Batch, key: string | undefined): void {
    if (!isDefaultKey(key)) return;
    throw new UserError(
      `${reader.label}: a list of the default tree turns up after the guess; ` +
        `choose with ${this.#guess.reading ? "--children" : "--root"}`,
    );
  }
}

/** Visits the lists and maps under the keys in a value, at any depth. */
function forEachHolder(
  json: JsonView,
  parent: number,
  visit: (at: number, key: string) => void,
  isMap: boolean = false,
): void {
  // The keys of a map are data, and name no place.
  const hasKeys = !isMap && json.kind(parent) === "object";
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    if (!isContainer(json.kind(at))) continue;
    const holds = hasKeys && isHolder(json, at);
    if (holds) visit(at, json.key(at));
    forEachHolder(json, at, visit, holds);
  }
}

function isHolder(json: JsonView, value: number): boolean {
  return json.kind(value) === "list" ||
    !someMember(json, value, (at) => json.kind(at) !== "object");
}
