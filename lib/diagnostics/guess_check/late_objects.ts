// Finds a list or map of objects that first turns up after the sample, so that
// the guess could not consider it. If the sample ends at the mark, `steps` is
// late in
//
//   [{"name": "a", "steps": []}, ▏ {"name": "b", "steps": [{"name": "lint"}]}]
//
// and `more` is late in `{"towns": [{…}, ▏ {…}], "more": [{…}]}`.
//
// The whole input passes through here, the sampled part too. The first object
// under each key is noted, and is late if it ends after the sample did. A
// *collection* is a list, or an object that holds only objects, as a map does.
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
import { pathUntilOffRoot, rootAt } from "../../records/root.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, formatKeyPath } from "../../tree/path.ts";
import { UserError } from "../../user_error.ts";
import { flagsAlsoReading } from "./advised_flags.ts";
import { searchTree } from "./detector.ts";

/**
 * With more different keys than this, the keys are data, and the search stops.
 */
const MAX_KEYS = 10_000;

export class LateObjects {
  readonly #guess: Guess;
  readonly #root: RootMatcher;
  readonly #searchesWrapper: boolean;
  /**
   * If present, only an object with one of these fields can change the result.
   */
  readonly #relevantFields?: readonly Field[];
  /** The keys inside records under which a collection has had an object. */
  readonly #keysInRecords = new Set<string>();
  /** The same for the wrapper, by the path up to where it leaves the root's. */
  readonly #pathsInWrapper = new Set<string>();
  #warning?: Warning;

  constructor(guess: Guess, { tree, namedFields, output }: Intent) {
    const fields = [...namedFields.tested, ...namedFields.printed];
    // A filter or a count could change with any new node. `--count-by=state` or
    // `--pick=state` could change only with one that has a state.
    const dependsOnlyOnFields = output.hasRows
      ? fields.length > 0
      : output.onlyEditsFields;
    this.#guess = guess;
    this.#root = rootAt(guess.reading?.roots ?? []);
    this.#relevantFields = dependsOnlyOnFields ? fields : undefined;
    // `--omit=**.KEY` alone has no such field, and reaches the wrapper anyway.
    const canAnyObjectMatter = this.#relevantFields?.length !== 0;
    const isRootGuessed = guess.reading !== undefined &&
      tree.given.roots.length === 0;
    this.#searchesWrapper = isRootGuessed && canAnyObjectMatter;
  }

  /**
   * Returns the warning about the first late collection, once there is one.
   * Throws if it meets a list under `people` or `animals`.
   */
  inspectBatch(batch: Batch): Warning | undefined {
    for (const event of batch.events) {
      if (event.type === "records" && this.#guess.reading) {
        this.#inspectRecords(batch, event);
      } else if (event.type === "values") {
        for (const at of event.positions) {
          this.#inspectWrapperValue(batch, at, event.path);
        }
      } else if (event.type === "open" && event.kind === "list") {
        // A very large value of the wrapper comes in pieces, from open to
        // close.
        this.#failOnDefaultList(batch, event.path.at(-1));
      } else if (event.type === "close" && event.kind === "object") {
        this.#noteWrapperObject(batch, event.end, event.path);
      }
    }
    return this.#warning;
  }

  #inspectRecords(batch: Batch, { positions, read }: Records): void {
    const { json } = batch;
    // One function serves all the records, which is quicker than one for each.
    let record: number;
    const visit = (collection: number, key: string) => {
      if (json.kind(collection) === "list") this.#failOnDefaultList(batch, key);
      if (this.#keysInRecords.has(key)) return;
      const object = this.#firstRelevantObject(json, collection);
      if (object === NONE) return;
      if (
        this.#isFirstAndLate(batch, json.end(object), this.#keysInRecords, key)
      ) {
        this.#warning = this.#warnUnlessChild(read(record), object);
      }
    };
    for (record of positions) forEachCollection(json, record, visit);
  }

  /**
   * A late object is missed only if it is in the fields of some node. If it is
   * a child, the guessed `--children` covers it, and the search does not find
   * it.
   */
  #warnUnlessChild(record: TreeNode, object: number): Warning | undefined {
    const check = ({ at, path }: Member) =>
      at === object && path.length > 0
        ? this.#warningFor(path, "children")
        : undefined;
    return searchTree(record, {
      checkNode: (node) => findInFields(node, check),
    });
  }

  #inspectWrapperValue(batch: Batch, value: number, path: KeyPath): void {
    const { json } = batch;
    if (!isContainer(json.kind(value))) return;
    // The value may be a member of a large collection that comes in pieces.
    if (json.kind(value) === "object") {
      this.#noteWrapperObject(batch, json.end(value), path);
    }

    findIn({ json, at: value, path }, ({ at, path }) => {
      if (!isContainer(json.kind(at)) || !isCollection(json, at)) return;
      const isList = json.kind(at) === "list";
      if (isList) this.#failOnDefaultList(batch, path.at(-1));
      const object = this.#firstRelevantObject(json, at);
      if (object === NONE) return;
      const key = isList ? undefined : json.key(object);
      this.#noteWrapperObject(batch, json.end(object), [...path, key]);
    });
  }

  /** @param end The offset in the batch at which the object ends. */
  #noteWrapperObject(batch: Batch, end: number, path: KeyPath): void {
    // Under `--root=data.towns`, all that is in `data.more` is noted as one.
    const start = pathUntilOffRoot(this.#root, path);
    // `data.more` itself is then a plain object, and no member of a collection.
    const isMember = path.length > start.length;
    if (!this.#searchesWrapper || !isMember) return;
    if (
      this.#isFirstAndLate(
        batch,
        end,
        this.#pathsInWrapper,
        formatKeyPath(start),
      )
    ) {
      this.#warning = this.#warningFor(path, "roots");
    }
  }

  /**
   * The first object in a collection that could change the result, or `NONE`.
   */
  #firstRelevantObject(json: JsonView, collection: number): number {
    const isRelevant = (at: number) =>
      json.kind(at) === "object" &&
      (this.#relevantFields?.some((field) => field.isIn(json, at)) ?? true);
    return findMember(json, collection, isRelevant);
  }

  /**
   * Adds an object's key to the seen ones. Returns whether it is the first
   * object under that key, and ends after the sample.
   */
  #isFirstAndLate(
    { reader }: Batch,
    end: number,
    seenKeys: Set<string>,
    key: string,
  ): boolean {
    if (this.#warning || seenKeys.has(key) || seenKeys.size >= MAX_KEYS) {
      return false;
    }
    seenKeys.add(key);
    return reader.bytesBefore(end) >
      (this.#guess.sampledBytes.get(reader) ?? 0);
  }

  #warningFor(object: KeyPath, flag: "roots" | "children"): Warning {
    const collection = formatFieldPath(object.slice(0, -1));
    return {
      message: `${collection} has objects that came after the guess`,
      flags: flagsAlsoReading(this.#guess.reading!, flag, object),
    };
  }

  /**
   * Had the sample shown `people` or `animals`, the input would have been read
   * by those. The result must not depend on where they first occur, so this
   * fails.
   */
  #failOnDefaultList({ reader }: Batch, key: string | undefined): void {
    if (!isDefaultKey(key)) return;
    throw new UserError(
      `${reader.label}: a list of the default tree turns up after the guess; ` +
        `choose with ${this.#guess.reading ? "--children" : "--root"}`,
    );
  }
}

/**
 * Visits the collections in a value, at any depth, each with its key. The keys
 * of a map are data, such as package names, so a map's entries are not visited.
 */
function forEachCollection(
  json: JsonView,
  parent: number,
  visit: (at: number, key: string) => void,
  isParentCollection: boolean = false,
): void {
  const isPlainObject = !isParentCollection && json.kind(parent) === "object";
  for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
    if (!isContainer(json.kind(at))) continue;
    const isVisited = isPlainObject && isCollection(json, at);
    if (isVisited) visit(at, json.key(at));
    forEachCollection(json, at, visit, isVisited);
  }
}

function isCollection(json: JsonView, container: number): boolean {
  return json.kind(container) === "list" ||
    !someMember(json, container, (at) => json.kind(at) !== "object");
}
