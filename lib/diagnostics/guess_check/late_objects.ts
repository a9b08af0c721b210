import { isDefaultKey } from "../../guess/default_tree.ts";
import type { Guess } from "../../guess/guess_flags.ts";
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath, RootMatcher } from "../../json/events.ts";
import type { JsonIndex } from "../../json/json_index.ts";
import {
  findMember,
  isContainer,
  type JsonView,
  NONE,
  someMember,
  stepsTo,
} from "../../json/json_view.ts";
import type { Field } from "../../match/field.ts";
import type { Records } from "../../records/node_reader.ts";
import type { Batch } from "../../records/read_records.ts";
import { branchOf, pathOfMembers, rootAt } from "../../records/root.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath } from "../../tree/path.ts";
import { UserError } from "../../user_error.ts";

/** Takes a holder, which is a list or an object of objects, and its key. */
type Visit = (at: number, key: string) => void;

/** More places than this have data for keys, and are not told apart. */
const MAX_PLACES = 10_000;

/**
 * Learns where the sampled part of the input has lists or maps of objects, and
 * finds the first other place that has one later.
 */
export class LateObjects {
  readonly #guess: Guess;
  readonly #hasGivenRoot: boolean;
  /** If present, an object with none of these has no bearing on the result. */
  readonly #onlyWith?: readonly Field[];
  readonly #root: RootMatcher;
  /** In records, a place is a key. In the wrapper, it is a branch's path. */
  readonly #keys = new Set<string>();
  readonly #branches = new Set<string>();
  #finding?: Warning;

  constructor(guess: Guess, intent: Intent) {
    const { tested, shown, hasRows, editsFields, editsTree } = intent;
    const named = [...tested, ...shown];
    const goesByFields = hasRows ? named.length > 0 : editsFields && !editsTree;
    this.#guess = guess;
    this.#hasGivenRoot = intent.given.roots.length > 0;
    this.#onlyWith = goesByFields ? named : undefined;
    this.#root = rootAt(guess.reading?.roots ?? []);
  }

  /** Throws at a list of the default tree, which is never to be guessed at. */
  findIn(batch: Batch): Warning | undefined {
    for (const event of batch.events) {
      if (event.type === "records") {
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
    if (this.#guess.reading === undefined) return;
    const { json } = batch;
    let record: number;
    const visit: Visit = (holder, key) => {
      if (json.kind(holder) === "list") this.#refuseDefault(batch, key);
      if (this.#keys.has(key)) return;
      const object = this.#firstObjectIn(json, holder);
      if (object === NONE) return;
      if (this.#isLate(batch, json.end(object), this.#keys, key)) {
        this.#finding = this.#tellOfChildren(json, read(record), holder);
      }
    };
    for (record of positions) forEachHolder(json, record, visit);
  }

  #watchValue(batch: Batch, value: number, path: KeyPath): void {
    const { json } = batch;
    if (!isContainer(json.kind(value))) return;
    if (json.kind(value) === "object") {
      this.#watchObject(batch, json.end(value), path);
    }

    const place = formatKeyPath(branchOf(this.#root, path));
    const visit: Visit = (holder, key) => {
      const isList = json.kind(holder) === "list";
      if (isList) this.#refuseDefault(batch, key);
      const object = this.#firstObjectIn(json, holder);
      if (object === NONE) return;
      if (this.#isLate(batch, json.end(object), this.#branches, place)) {
        const holderPath = [...path, ...pathTo(json, value, holder)];
        this.#finding = this.#tellOfRoot(holderPath, isList);
      }
    };
    if (isHolder(json, value)) visit(value, path.at(-1) ?? "");
    forEachHolder(json, value, visit);
  }

  /** A large list or map of the wrapper comes a member at a time. */
  #watchObject(batch: Batch, end: number, path: KeyPath): void {
    const branch = branchOf(this.#root, path);
    if (branch.length === path.length) return;
    if (this.#isLate(batch, end, this.#branches, formatKeyPath(branch))) {
      const isInList = path.at(-1) === undefined;
      this.#finding = this.#tellOfRoot(path.slice(0, -1), isInList);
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

  #tellOfRoot(path: KeyPath, isList: boolean): Warning | undefined {
    const { reading } = this.#guess;
    if (!reading || this.#hasGivenRoot || this.#onlyWith?.length === 0) {
      return undefined;
    }
    const roots = [...reading.roots, pathOfMembers(path, isList)];
    return warningOf(path, { ...reading, roots });
  }

  #tellOfChildren(
    json: JsonIndex,
    record: TreeNode,
    holder: number,
  ): Warning | undefined {
    const owner = ownerOf(json, record, holder);
    const isTakenIn = owner.at === holder ||
      owner.childLists.some(({ at }) => at === holder);
    if (isTakenIn) return undefined;

    const path = pathTo(json, owner.at, holder);
    const reading = this.#guess.reading!;
    const list = pathOfMembers(path, json.kind(holder) === "list");
    const children = [...reading.children!.filter(Boolean), list];
    return warningOf(path, { ...reading, children });
  }

  #refuseDefault({ reader }: Batch, key: string | undefined): void {
    if (!isDefaultKey(key)) return;
    throw new UserError(
      `${reader.label}: a list of the default tree turns up after the guess; ` +
        `choose with ${this.#guess.reading ? "--children" : "--root"}`,
    );
  }
}

function warningOf(path: KeyPath, wider: GuessedReading): Warning {
  return {
    message: `${formatFieldPath(path)} has objects that came after the guess`,
    flags: flagsOf(wider),
  };
}

/** Visits the lists and maps under the keys in a value, at any depth. */
function forEachHolder(
  json: JsonView,
  parent: number,
  visit: Visit,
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

function pathTo(json: JsonView, from: number, to: number): KeyPath {
  return stepsTo(json, from, to)
    .map((step) => typeof step === "string" ? step : undefined);
}

/** The deepest node that a value is in. */
function ownerOf(json: JsonIndex, node: TreeNode, value: number): TreeNode {
  const start = json.start(value);
  let owner = node;
  node.forEachChild((child) => {
    const isAround = json.start(child.at) <= start &&
      start < json.end(child.at);
    if (isAround) owner = ownerOf(json, child, value);
  });
  return owner;
}
