import { type Cursor, Fault, isOpener } from "./cursor.ts";
import type { DocumentEvent, Records, RootMatcher } from "./events.ts";
import type { JsonIndex } from "./json_index.ts";
import { type Limits, MIB, tooDeep, tooLarge } from "./limits.ts";
import { Parser } from "./parser.ts";
import { TopLevel } from "./top_level.ts";

/** A record over the limit: the keys above it, and as much as was read of it. */
export class TooLarge extends Fault {
  constructor(
    message: string,
    offset: number,
    readonly above: (string | undefined)[],
    readonly at: number | undefined,
  ) {
    super(message, offset);
  }
}

/** A list or an object that is read a member at a time. */
interface Frame {
  kind: "list" | "object";
  key?: string;
  root?: RootMatcher;
  holdsRecords: boolean;
  hasMembers?: boolean;
  /** The key of the last member that led towards the records. */
  lastKey?: string;
}

/** What is expected next. */
type Stage = "next value" | "value" | "member" | "separator" | "done";

/**
 * Divides a document into its records and the wrapper around them, in steps.
 * A step that runs out of bytes changes nothing, so it can be taken again.
 */
export class Splitter {
  readonly #index: JsonIndex;
  readonly #root: RootMatcher;
  readonly #limits: Limits;
  readonly #batchSize: number;
  readonly #topLevel = new TopLevel();
  readonly #frames: Frame[] = [];
  #stage: Stage = "next value";
  #hasReachedRoot = false;
  #parts: DocumentEvent[] = [];

  constructor(
    index: JsonIndex,
    root: RootMatcher,
    limits: Limits,
    batchSize: number,
  ) {
    this.#batchSize = batchSize;
    this.#index = index;
    this.#root = root;
    this.#limits = limits;
  }

  get isDone(): boolean {
    return this.#stage === "done";
  }

  /** Reads a batch. A fault leaves the cursor where its step began. */
  read(cursor: Cursor): { parts: DocumentEvent[]; fault?: Fault } {
    const parser = new Parser(cursor, this.#index, this.#limits.maxDepth);
    const parts = this.#parts = [];
    const enough = cursor.offset + this.#batchSize;
    let start = cursor.offset;
    this.#index.reset(cursor.bytes, cursor.end);
    try {
      while (!this.isDone && start < enough) {
        cursor.peek();
        start = cursor.offset;
        this.#stage = this.#step(cursor, parser);
        start = cursor.offset;
      }
      return { parts };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      cursor.offset = start;
      const isEndless = error.offset === cursor.end &&
        this.#isTooLarge(cursor.end - start);
      return { parts, fault: isEndless ? this.#tooLarge(start) : error };
    }
  }

  #step(cursor: Cursor, parser: Parser): Stage {
    const frame = this.#frames.at(-1);
    if (frame === undefined) {
      if (this.#stage === "value") {
        return this.#value(cursor, parser, this.#root);
      }
      return this.#topLevel.seek(cursor) ? "value" : "done";
    }
    const closer = frame.kind === "list" ? "]" : "}";
    if (cursor.accept(closer)) return this.#close(frame);
    if (this.#stage === "member") return this.#member(cursor, parser, frame);
    cursor.expect(",", `',' or '${closer}'`);
    return "member";
  }

  #member(cursor: Cursor, parser: Parser, frame: Frame): Stage {
    const start = cursor.offset;
    frame.hasMembers = true;
    const key = frame.kind === "object" ? parser.key() : undefined;
    if (frame.holdsRecords) {
      const form = frame.kind === "object" ? "map" : "list";
      this.#addRecord(this.#parse(cursor, parser, key), form);
      return "separator";
    }
    const root = frame.root?.into(key);
    if (root && key !== undefined && key === frame.lastKey) {
      const message = `the key "${key}" is repeated on the way to the records`;
      throw new Fault(message, start);
    }
    const stage = this.#value(cursor, parser, root, key);
    if (root) frame.lastKey = key;
    return stage;
  }

  #value(
    cursor: Cursor,
    parser: Parser,
    root?: RootMatcher,
    key?: string,
  ): Stage {
    const opener = cursor.peek();
    const target = root?.targets[0];
    const holdsRecords = target !== undefined &&
      (opener === "[" || (opener === "{" && target.takesEntries));
    const isOnTheWay = root !== undefined && target === undefined;
    const streams = isOpener(opener) &&
      (isOnTheWay || (!root && this.#isLargerThanBatch(cursor, parser)));
    if (holdsRecords || streams) {
      const kind = opener === "[" ? "list" : "object";
      return this.#open(cursor, { kind, key, root, holdsRecords });
    }

    const at = this.#parse(cursor, parser, key);
    const isRecord = target !== undefined &&
      (opener === "{" || this.#frames.length === 0);
    if (isRecord) this.#addRecord(at, "single", key);
    else this.#parts.push({ type: "wrapper", key, at });
    const isNull = target !== undefined && this.#index.kind(at) === "null";
    this.#hasReachedRoot ||= isRecord || isNull;
    return this.#afterValue();
  }

  /** Whether the next value is too large to take whole. Takes nothing. */
  #isLargerThanBatch(cursor: Cursor, parser: Parser): boolean {
    const start = cursor.offset;
    if (cursor.end - start <= this.#batchSize) return false;
    const { length } = this.#index;
    try {
      return this.#index.size(parser.value(this.#frames.length)) >
        this.#batchSize;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return error.offset - start > this.#batchSize;
    } finally {
      cursor.offset = start;
      this.#index.length = length;
    }
  }

  #parse(cursor: Cursor, parser: Parser, key: string | undefined): number {
    const index = this.#index;
    const at = index.length;
    try {
      parser.value(this.#frames.length);
    } catch (error) {
      const isCut = error instanceof Fault && error.offset === cursor.end;
      const isEndless = isCut && index.length > at &&
        this.#isTooLarge(cursor.end - index.start(at));
      if (!isEndless) throw error;
      index.closeEarly(at, cursor.end);
    }
    if (!this.#isTooLarge(index.size(at))) return at;
    throw this.#tooLarge(index.start(at), at, key);
  }

  #addRecord(at: number, form: Records["form"], key?: string): void {
    const last = this.#parts.at(-1);
    if (last?.type === "records" && last.key === key) last.positions.push(at);
    else this.#parts.push({ type: "records", form, key, positions: [at] });
  }

  #open(cursor: Cursor, frame: Frame): Stage {
    const { maxDepth } = this.#limits;
    if (this.#frames.length >= maxDepth) {
      throw new Fault(tooDeep(maxDepth), cursor.offset);
    }
    cursor.offset++;
    this.#frames.push(frame);
    this.#parts.push({ type: "open", kind: frame.kind, key: frame.key });
    this.#hasReachedRoot ||= frame.holdsRecords;
    return "member";
  }

  #close({ kind, root, hasMembers }: Frame): Stage {
    // Where any member would do, having none is no mistake.
    this.#hasReachedRoot ||= !hasMembers && root?.into(undefined) !== undefined;
    this.#frames.pop();
    this.#parts.push({ type: "close", kind });
    return this.#afterValue();
  }

  #afterValue(): Stage {
    if (this.#frames.length > 0) return "separator";
    if (!this.#hasReachedRoot) this.#parts.push({ type: "no root" });
    this.#hasReachedRoot = false;
    return "next value";
  }

  #isTooLarge(bytes: number): boolean {
    return bytes > this.#limits.maxRecordSize * MIB;
  }

  #tooLarge(offset: number, at?: number, key?: string): TooLarge {
    const above = [...this.#frames.map((frame) => frame.key), key].slice(1);
    const message = tooLarge(this.#limits.maxRecordSize);
    return new TooLarge(message, offset, above, at);
  }
}
