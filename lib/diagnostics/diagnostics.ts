import type { Reporter } from "../cli/reporter.ts";
import type { Settings } from "../cli/settings.ts";
import { adviseFlags } from "../guess/guess_flags.ts";
import type { DocumentEvent, Records, WrapperEvent } from "../json/events.ts";
import type { JsonIndex } from "../json/json_index.ts";
import {
  hasDefaultList,
  holdsTree,
  wrapsDefaultList,
} from "../records/envelope.ts";
import type { Layout } from "../records/location.ts";
import type { Reader } from "../records/reader.ts";
import type { Mismatch } from "../tree/check_shape.ts";
import { TreeNode } from "../tree/node.ts";
import type { TreeContext } from "../tree/outline.ts";
import { UserError } from "../user_error.ts";
import { WrapperMap } from "./missing_root.ts";
import { type NameUse, SchemaCheck } from "./schema_check.ts";

/** Records, and the way to read one as a node. */
export interface Nodes extends Records {
  read(at: number): TreeNode;
}

/** More edits to one record could exhaust V8's heap. */
const MAX_COPIES = 10e6;
const TOO_MANY_COPIES = `over ${MAX_COPIES / 1e6} million parents change in ` +
  "one record, more than fit in memory; divide it with --root";

/** What is known of the input that is being read. */
interface Input {
  reader: Reader;
  layout: Layout;
  survey: SchemaCheck;
  map: WrapperMap;
  lacksRoot: boolean;
}

/** Says where the inputs do not fit the flags, so that nothing is lost unsaid. */
export class Diagnostics {
  readonly #settings: Settings;
  readonly #reporter: Reporter;
  readonly #usesTree: boolean;
  readonly #checksShape: boolean;
  readonly #readsAhead: boolean;
  readonly #names: NameUse;
  readonly #surveys: [label: string, SchemaCheck][] = [];
  #first?: Reader;
  #input!: Input;

  constructor(settings: Settings, readsLeaves: boolean, reporter: Reporter) {
    const { needsTree, sql, root, keepShape, filter, count } = settings;
    this.#settings = settings;
    this.#reporter = reporter;
    this.#usesTree = needsTree || readsLeaves;
    // To query, take out or copy any JSON, it need not be a tree.
    this.#checksShape = this.#usesTree ||
      (sql === undefined && root === undefined && !keepShape);
    // Reading twice is costly, and most commands read every node anyway.
    const isAllRead = filter ? !filter.anyLevel : Boolean(count) || readsLeaves;
    this.#readsAhead = this.#checksShape && !isAllRead;
    this.#names = readsLeaves ? "all" : settings.names;
  }

  begin(reader: Reader, layout: Layout): void {
    const survey = new SchemaCheck(this.#settings.tree, this.#names);
    const map = new WrapperMap();
    this.#first ??= reader;
    this.#input = { reader, layout, survey, map, lacksRoot: false };
    this.#surveys.push([reader.label, survey]);
  }

  /** Makes nodes of the records in some parts. A wrong shape fails when read. */
  check(parts: DocumentEvent[], json: JsonIndex): (Nodes | WrapperEvent)[] {
    const isSurveyed = this.#usesTree && !this.#input.survey.isSatisfied;
    return parts.map((part) => {
      if (part.type === "records") return this.#toNodes(part, json, isSurveyed);
      this.#checkWrapping(part, json);
      return part;
    });
  }

  /** Fails if no input has the tree, although there are lists that could be. */
  async end(): Promise<void> {
    const surveys = this.#surveys.filter(([, survey]) => survey.hasRecords);
    const leafPaths = this.#settings.tree.leafPaths.join('" or "');
    let missing = `no node has the list "${leafPaths}"`;
    if (surveys.length > 0 && !surveys.some(([, each]) => each.hasLeafPath)) {
      missing += await adviseFlags(this.#first!, this.#settings);
      const isHopeless = surveys.some(([, survey]) => survey.hasOtherLists);
      if (isHopeless) throw new UserError(missing);
    }
    for (const [label, { hasLeafPath, warnings }] of surveys) {
      const prefix = this.#surveys.length > 1 ? `${label}: ` : "";
      for (const warning of hasLeafPath ? warnings : [missing, ...warnings]) {
        this.#reporter.warn(prefix + warning);
      }
    }
  }

  #toNodes(records: Records, json: JsonIndex, isSurveyed: boolean): Nodes {
    const { tree, guessed } = this.#settings;
    const { reader: { label }, map, survey } = this.#input;
    const placeOf = map.noteRecords(records, json);
    const reject = ({ at, message }: Mismatch): never => {
      throw new UserError(`${label}: ${placeOf(at)}: ${message}`);
    };
    let copies = 0;
    const context: TreeContext = {
      json,
      tree,
      reject: this.#checksShape ? reject : undefined,
      noteCopy(at): void {
        if (++copies > MAX_COPIES) reject({ at, message: TOO_MANY_COPIES });
      },
    };
    const holder = { form: records.form, rule: tree.records };
    function read(at: number): TreeNode {
      copies = 0;
      return TreeNode.read(context, at, holder);
    }

    for (const at of records.positions) {
      if (guessed === "tree" && hasDefaultList(json, at)) {
        this.#failAfterGuess();
      }
      if (isSurveyed) survey.note(read(at));
      else if (this.#readsAhead) read(at).readAll();
    }
    return { ...records, read };
  }

  #checkWrapping(part: WrapperEvent, json: JsonIndex): void {
    const { tree, guessed } = this.#settings;
    const input = this.#input;
    const above = input.map.path;
    input.map.noteWrapping(part, json);
    if (part.type === "no root") return this.#tellOfMissingRoot();
    if (part.type === "close") return;
    if (guessed && wrapsDefaultList(json, part)) this.#failAfterGuess();
    const isStreamed = input.layout.envelope === "streamed";
    if (isStreamed && holdsTree({ json, tree }, part, above)) {
      this.#fail(
        "the tree's keys turn up again beside the list that was taken for " +
          "the records; say where they are with --root",
      );
    }
  }

  #tellOfMissingRoot(): void {
    const { root, guessed } = this.#settings;
    const input = this.#input;
    const lists = input.map.lists.join(", ");
    const place = root === undefined ? "the envelope's list" : `--root=${root}`;
    const message = `no records at ${place}; ` +
      (lists ? `the lists are at ${lists}` : "there is no list");
    if (!guessed || input.reader === this.#first) this.#fail(message);
    if (!input.lacksRoot) {
      this.#reporter.warn(`${input.reader.label}: ${message}`);
    }
    input.lacksRoot = true;
  }

  #failAfterGuess(): never {
    const flag = this.#settings.guessed === "tree" ? "--children" : "--root";
    this.#fail(
      `a list of the default tree turns up after the guess; choose with ${flag}`,
    );
  }

  #fail(message: string): never {
    throw new UserError(`${this.#input.reader.label}: ${message}`);
  }
}
