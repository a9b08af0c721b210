// Finds a list or map whose first object comes after the sample, so that the
// guess could not take it for children or records. If the sample ends at the
// mark, that is `steps` in
//
//   [{"name": "a", "steps": []}, ▏ {"name": "b", "steps": [{"name": "lint"}]}]
//
// and `more` in `{"towns": [{…}, ▏ {…}], "more": [{…}]}`.
//
// The whole input passes through here, the sampled part too. A *collection* is
// a list, or an object that holds only objects, as a map does. For each key,
// the first relevant object in a collection is noted, and it is *late* if it
// ends after the sample did. Inside records, only the last key counts, so
// `a.items` and `b.items` are one.
// In a wrapper that is too large to parse at once, any object counts.
//
// This file also fails the command if it meets a list `people` or `animals`.
import { hasDefaultList, isDefaultKey } from "../../guess/default_tree.ts";
import type { GuessOfTree } from "../../guess/guess_flags.ts";
import { flagsAlsoReading } from "../../guess/reading.ts";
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
import {
  describeKeys,
  EACH,
  endsInList,
  formatKeyPath,
  type Step,
  withoutListSteps,
} from "../../tree/path.ts";
import { UserError } from "../../user_error.ts";
import { type Finding, keysTo } from "../finding.ts";
import { searchTree } from "./detector.ts";
import { SeenShapes } from "./seen_shapes.ts";

/**
 * Only this many different keys are noted. More are likely the keys of a map.
 */
const MAX_KEYS = 10_000;

export class LateObjects {
  /** Without this, only lists under `people` and `animals` are looked for. */
  readonly #guess?: GuessOfTree;
  readonly #root: RootMatcher;
  readonly #searchesWrapper: boolean;
  /**
   * If present, only an object with one of these fields can change the result.
   */
  readonly #relevantFields?: readonly Field[];
  /** The keys inside records under which a collection has had an object. */
  readonly #keysInRecords = new Set<string>();
  /**
   * The same for the wrapper, by the paths that `#noteWrapperObject` describes.
   */
  readonly #pathsInWrapper = new Set<string>();
  readonly #shapes = new SeenShapes();
  #warning?: Finding;

  constructor(
    guess: GuessOfTree | undefined,
    { tree, namedFields, output }: Intent,
  ) {
    const fields = [...namedFields.tested, ...namedFields.printed];
    // What `--filter`, `--count` or a plain `--total` prints could change with
    // any new node. Rows with named fields, as in `--count-by=state`, and a
    // plain `--pick=state`, could change only with a node that has a `state`.
    const dependsOnlyOnFields = output.hasRows
      ? fields.length > 0
      : output.onlyEditsFields;
    this.#guess = guess;
    this.#root = rootAt(guess?.reading.roots ?? []);
    this.#relevantFields = dependsOnlyOnFields ? fields : undefined;
    // `--omit=**.KEY` alone names no field of a node. It edits the wrapper as
    // it does the records, so it is of no use to know of more records.
    const isNothingRelevant = dependsOnlyOnFields && fields.length === 0;
    const isRootGuessed = guess !== undefined &&
      tree.given.roots.length === 0;
    this.#searchesWrapper = isRootGuessed && !isNothingRelevant;
  }

  /**
   * Returns the warning about the first late collection, once there is one.
   * Throws if it meets a list under `people` or `animals`.
   */
  inspectBatch(batch: Batch): Finding | undefined {
    for (const event of batch.events) {
      if (event.type === "records" && this.#guess) {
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
        this.#noteAndCheckLate(
          batch,
          json.end(object),
          this.#keysInRecords,
          key,
        )
      ) {
        this.#warning = this.#warningInRecord(read(record), object);
      }
    };
    for (record of positions) {
      if (json.isFlatObject(record)) continue;
      // A list under `people` or `animals` fails the run. Two shapes can share a
      // hash, so every record is searched for such a list.
      const isKnown = this.#shapes.has(json, record) &&
        !hasDefaultList(json, record);
      if (isKnown) continue;
      this.#shapes.add(json, record);
      forEachCollection(json, record, visit);
    }
  }

  /**
   * The warning for a late object in a record. There is none if the guessed
   * `--children` already make it a node, so only the nodes' other fields are
   * searched.
   */
  #warningInRecord(record: TreeNode, object: number): Finding | undefined {
    const check = ({ at, path }: Member) =>
      at === object && path.length > 0
        ? this.#warningFor(path, "children", keysTo(record, object))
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
    // If the guessed root is `data.towns`, the wrapper's parts are the keys
    // beside `data` and beside `towns`. An object at `data.more[0].x` is in the
    // part `data.more`.
    const part = pathUntilOffRoot(this.#root, path);
    // An object that is itself the part, as in `"page": {…}`, is in no
    // collection.
    const isMember = path.length > part.length;
    if (!this.#searchesWrapper || !isMember) return;
    if (
      this.#noteAndCheckLate(
        batch,
        end,
        this.#pathsInWrapper,
        formatKeyPath(part),
      )
    ) {
      this.#warning = this.#warningFor(path, "roots", withoutListSteps(path));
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
  #noteAndCheckLate(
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
      (this.#guess?.sampledBytes.get(reader) ?? 0);
  }

  /**
   * @param path Leads to the object from its node, or in the wrapper from the top.
   * @param keys Lead to it from the top.
   */
  #warningFor(
    path: KeyPath,
    flag: "roots" | "children",
    keys: Step[],
  ): Finding {
    const at = endsInList(path) ? keys : keys.with(-1, EACH);
    const collection = describeKeys(path.slice(0, -1));
    return {
      message: `"${collection}" has objects that were not read as nodes, ` +
        "because the guess saw only the input before them",
      otherObjects: { at, areAdditional: true },
      flags: this.#guess && flagsAlsoReading(this.#guess.reading, flag, path),
    };
  }

  /**
   * `people` and `animals` are the default `--children`, and a sample with such
   * a list is read by them. One that this meets came after the sample, or lies
   * beside the guessed root. To go on would silently leave out its nodes.
   */
  #failOnDefaultList({ reader }: Batch, key: string | undefined): void {
    if (!isDefaultKey(key)) return;
    throw new UserError(
      `${reader.label}: the list "${key}" holds children by default, ` +
        "but is not part of the guessed tree",
      {
        remedy: this.#guess
          ? "giving --children, to say which lists hold the children"
          : "giving --root, to say where the records are",
      },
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
  wasParentVisited: boolean = false,
): void {
  const isPlainObject = !wasParentVisited && json.kind(parent) === "object";
  for (let at = parent; (at = json.nextContainer(parent, at)) !== NONE;) {
    const isVisited = isPlainObject && isCollection(json, at);
    if (isVisited) visit(at, json.key(at));
    forEachCollection(json, at, visit, isVisited);
  }
}

function isCollection(json: JsonView, container: number): boolean {
  return json.kind(container) === "list" ||
    !someMember(json, container, (at) => json.kind(at) !== "object");
}
