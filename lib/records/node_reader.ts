import type {
  DocumentEvent,
  RecordsEvent,
  WrapperEvent,
} from "../json/events.ts";
import { type JsonView, stepsTo } from "../json/json_view.ts";
import { DIVIDE_WITH_ROOT } from "../json/limits.ts";
import { type NodeTest, TreeNode } from "../tree/node.ts";
import type { TreeContext, TreeSchema } from "../tree/schema.ts";
import { type Advice, UserError } from "../user_error.ts";
import { isDocument } from "./document.ts";

export interface NodeOptions {
  schema: TreeSchema;
  roots: readonly string[];
  /**
   * When the shape of a record is checked: "ahead" of its use, or "on use", as
   * each node is visited. That spares a command which visits all nodes a second
   * pass.
   */
  shapeCheck: "ahead" | "on use" | "never";
  /** Whether a name may be a list or an object, since no name will be used. */
  allowsAnyName: boolean;
  /** Whether a lone top object is marked as the document: see document.ts. */
  marksDocument: boolean;
}

/** Records that follow one another, and the way to read each as a node. */
export interface Records extends RecordsEvent {
  read(at: number): TreeNode;
}

/** More edits to one record could exhaust V8's heap. */
const MAX_COPIES = 10e6;
const TOO_MANY_COPIES = `over ${MAX_COPIES / 1e6} million parents change in ` +
  "one record, more than fit in memory";

const DEFAULT_KEY_NOTE = "people and animals are read as children by default";

/** Makes nodes of one input's records, and says where a shape is wrong. */
export class NodeReader {
  readonly #label: string;
  readonly #options: NodeOptions;
  readonly #isSequence: boolean;
  #isFirstBatch = true;
  /**
   * How many records came before, in the current list. Errors give this index.
   */
  #recordCount = 0;

  constructor(label: string, options: NodeOptions, isSequence: boolean) {
    this.#label = label;
    this.#options = options;
    this.#isSequence = isSequence;
  }

  read(json: JsonView, events: DocumentEvent[]): (Records | WrapperEvent)[] {
    const { shapeCheck } = this.#options;
    // An input that fails in its first batch is to print nothing.
    const checksAhead = shapeCheck === "ahead" ||
      (shapeCheck === "on use" && this.#isFirstBatch);
    this.#isFirstBatch = false;

    return events.map((event) => {
      if (event.type === "open" && event.path.length > 0) this.#recordCount = 0;
      if (event.type !== "records") return event;
      const records = this.#toRecords(json, event);
      if (checksAhead) {
        event.positions.forEach((at) => records.read(at).checkBelow());
      }
      return records;
    });
  }

  #toRecords(json: JsonView, event: RecordsEvent): Records {
    const { schema, roots, shapeCheck, allowsAnyName, marksDocument } =
      this.#options;
    const { form, path, positions } = event;
    const countBefore = this.#recordCount;
    this.#recordCount += positions.length;

    const fail = (at: number, message: string, advice?: Advice): never => {
      const place = placeOf(json, event, countBefore, at);
      throw new UserError(`${this.#label}: ${place}: ${message}`, advice);
    };
    const failOnShape = (at: number, message: string, advice?: Advice) => {
      const flags = !advice && adviseFlat(json, event, at, this.#options);
      if (flags) fail(at, `${message}; ${DEFAULT_KEY_NOTE}`, { flags });
      fail(at, message, advice);
    };
    const origin = { form, isSequence: this.#isSequence, roots };
    const hasDocument = marksDocument && isDocument(schema, origin);
    let copies = 0;
    const context: TreeContext = {
      json,
      schema,
      source: event,
      documentAt: hasDocument ? positions[0] : undefined,
      onWrongShape: shapeCheck === "never" ? undefined : failOnShape,
      allowsAnyName,
      onCopy(at): void {
        if (++copies > MAX_COPIES) {
          fail(at, TOO_MANY_COPIES, { remedy: DIVIDE_WITH_ROOT });
        }
      },
    };

    function read(at: number): TreeNode {
      copies = 0;
      return TreeNode.readRecord(context, at, form);
    }
    return { type: "records", form, path, positions, read };
  }
}

/**
 * A filter does not look inside a parent that matches, or that is ruled out.
 * This wraps either test, so that the shape of the nodes in there is still
 * checked.
 */
export function checkingBelow(test: NodeTest): NodeTest {
  return (node) => {
    const passes = test(node);
    if (passes) node.checkBelow();
    return passes;
  };
}

/**
 * Advises `--children=` for other data that happens to have a default key, such
 * as `{"title": "Dunes", "people": ["Ann"]}`. A wrong value further down, as in
 * `people[0].animals`, is more likely a mistake in data of the default tree.
 */
function adviseFlat(
  json: JsonView,
  { positions }: RecordsEvent,
  at: number,
  { schema, roots }: NodeOptions,
): string[] | undefined {
  const record = positions.findLast((position) => position <= at)!;
  const [key, ...below] = stepsTo(json, record, at);
  const isInOwnList = typeof key === "string" && schema.isChildKey(key) &&
    below.length <= 1;
  if (!schema.isDefault || !isInOwnList) return undefined;
  return [...roots.map((root) => `--root=${root}`), "--children="];
}

/** The place of a value in some records, as in `data[3].people[0].name`. */
function placeOf(
  json: JsonView,
  { form, path, positions }: RecordsEvent,
  countBefore: number,
  at: number,
): string {
  const index = positions.findLastIndex((record) => record <= at);
  const record = positions[index];
  const keys = form === "map" ? [...path, json.key(record)] : [...path];
  const isNumbered = form === "list" || keys.at(-1) === undefined;
  if (isNumbered && form === "single") keys.pop();
  const above = keys.map((key) => key ?? "*").join(".");
  const number = isNumbered ? `[${countBefore + index}]` : "";
  const below = stepsTo(json, record, at)
    .map((step) => typeof step === "string" ? `.${step}` : `[${step}]`);
  return above + number + below.join("");
}
