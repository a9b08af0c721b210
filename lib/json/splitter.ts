// This folder knows JSON's syntax, and where each value starts and ends. In comes
// UTF-8, a stretch at a time. Out come an *index* of the values in that stretch, and
// *events* that say which of them are records. It knows nothing of trees or filters,
// and it builds no JavaScript values. For `--root=data` on
//
//   {"page": 1, "data": [A, B]}
//
// the events are: open the object, the value 1, open the list, the records A and B,
// close the list, and close the object. All that is no record is the *wrapper*.
//
// 1. This file takes the input in steps. It opens the lists and objects that lead to
//    the records, and has everything else parsed whole. events.ts describes what it
//    reports, and top_level.ts finds each top-level value.
// 2. parser.ts checks the syntax of one value, and enters it in the index. It leaves
//    the rarer tokens to cursor.ts, words.ts and strings.ts.
// 3. json_index.ts is that index. A value in it is known by its *position*, a number
//    that is usually called `at`. Other folders read it through json_view.ts, and
//    describe an edited value with output_value.ts.
//
// sample.ts parses the start of an input, so that others can decide how to read it.
// lines.ts reads a log for `--lines`, and data_module.ts skips the code around
// `export default […]`. other_formats.ts and looks_like_log.ts explain an input that
// is not JSON.
import { isBrokenLine } from "../text/broken_line.ts";
import { type Cursor, ParseFailure } from "./cursor.ts";
import {
  type DocumentEvent,
  type Form,
  formOf,
  type KeyPath,
  type Opening,
  type RootMatcher,
  type SkipCause,
} from "./events.ts";
import type { JsonIndex } from "./json_index.ts";
import { tooDeep, TooLarge } from "./limit_failures.ts";
import { type Limits, MIB } from "./limits.ts";
import { type Line, lineEnd, seekLine, takeLine } from "./lines.ts";
import { Parser } from "./parser.ts";
import { TopLevel } from "./top_level.ts";

/** A list or an object that is open, and is read a member at a time. */
interface Frame {
  kind: "list" | "object";
  path: KeyPath;
  /** The path of each element of a list, which they share. */
  elementPath: KeyPath;
  root?: RootMatcher;
  /** How it holds records, if its members are records. */
  form?: Form;
  hasMembers?: boolean;
  /** The key of the last member that led towards the records. */
  lastKey?: string;
}

/** What is expected next. */
type Stage = "next value" | "value" | "member" | "separator" | "done";

/**
 * The most values in one event. V8 frees longer arrays late, which cost 20 MB.
 */
const MAX_POSITIONS = 4096;

const TOP: KeyPath = [];

/**
 * Divides a stream of JSON into records and the wrapper around them, in steps.
 * A step that runs out of bytes changes nothing, so it can be taken again.
 */
export class Splitter {
  readonly #index: JsonIndex;
  /** Without a root, all of the input is wrapper. */
  readonly #root?: RootMatcher;
  readonly #limits: Limits;
  /** A larger value in the wrapper is opened, rather than parsed whole. */
  readonly #maxWholeSize: number;
  /** Whether each line is read on its own. */
  readonly #isLines: boolean;
  readonly #topLevel = new TopLevel();
  readonly #frames: Frame[] = [];
  #stage: Stage = "next value";
  /** The offset to which a step that fails goes back. */
  #stepStart = 0;
  #hasReachedRoot = false;
  /**
   * How many objects of a log's current line are still to be searched for the
   * root.
   */
  #undividedRecords = 0;
  /** How many commas are yet to come after those objects. */
  #commasLeft = 0;
  #events: DocumentEvent[] = [];

  constructor(
    index: JsonIndex,
    root: RootMatcher | undefined,
    limits: Limits,
    maxWholeSize: number,
    isLines: boolean = false,
  ) {
    this.#index = index;
    this.#root = root;
    this.#limits = limits;
    this.#maxWholeSize = maxWholeSize;
    this.#isLines = isLines;
  }

  get isDone(): boolean {
    return this.#stage === "done";
  }

  /** Reads about so many bytes. A failure undoes the step that met it. */
  read(
    cursor: Cursor,
    bytes: number,
  ): { events: DocumentEvent[]; failure?: ParseFailure } {
    const parser = new Parser(cursor, this.#index, this.#limits.maxDepth);
    const events = this.#events = [];
    this.#index.reset(cursor.bytes, cursor.end);
    try {
      this.#stepUntil(cursor.offset + bytes, cursor, parser);
      return { events };
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      const start = cursor.offset = this.#stepStart;
      const isEndless = error.offset === cursor.end &&
        this.#isTooLarge(cursor.end - start);
      return { events, failure: isEndless ? this.#tooLarge(start) : error };
    }
  }

  /**
   * This loop is kept out of the `try` in `read`. Inside it, V8 would discard
   * its optimised code at the end of each chunk.
   */
  #stepUntil(offset: number, cursor: Cursor, parser: Parser): void {
    while (!this.isDone && cursor.offset < offset) {
      this.#stepStart = cursor.offset;
      this.#skipSpace(cursor);
      this.#stepStart = cursor.offset;
      this.#stage = this.#step(cursor, parser);
    }
  }

  /** Skips white space, and comments too, except between the lines of a log. */
  #skipSpace(cursor: Cursor): void {
    if (this.#isLines && this.#stage === "next value") seekLine(cursor);
    else cursor.peek();
  }

  #step(cursor: Cursor, parser: Parser): Stage {
    const frame = this.#frames.at(-1);
    if (frame === undefined) {
      if (this.#stage === "value") {
        return this.#value(cursor, parser, this.#root, TOP);
      }
      if (this.#isLines) return this.#line(cursor);
      return this.#topLevel.seek(cursor) ? "value" : "done";
    }
    const closer = frame.kind === "list" ? "]" : "}";
    const lacksComma = this.#stage === "separator" && !cursor.accept(",");
    if (cursor.accept(closer)) return this.#close(cursor, frame);
    if (lacksComma) cursor.fail(`',' or '${closer}'`);
    return this.#member(cursor, parser, frame);
  }

  #line(cursor: Cursor): Stage {
    if (this.#commasLeft > 0 && cursor.accept(",")) {
      this.#commasLeft--;
      return "next value";
    }
    if (this.#undividedRecords > 0) {
      this.#undividedRecords--;
      return "value";
    }
    const start = cursor.offset;
    if (start === cursor.end) return "done";
    const end = lineEnd(cursor);
    if (this.#isTooLarge(end - start)) throw this.#tooLarge(start);

    const line = takeLine(cursor, end, this.#index, this.#limits.maxDepth);
    const { records, hasStrayObject } = line;
    const cause = skipCauseOf(line);
    if (cause) {
      this.#events.push({
        type: "skipped line",
        start,
        end: records.length > 0 ? this.#index.start(records[0]) : end,
        cause: isBrokenLine(cursor.bytes, start, end) ? "bad bytes" : cause,
        hasStrayObject,
      });
    }
    if (this.#root === undefined || this.#root.opening) {
      for (const at of records) this.#add(at, TOP, undefined);
    } else if (this.#root.targets[0]?.takesEntries === false) {
      for (const at of records) this.#add(at, TOP, "single");
    } else if (records.length > 0) {
      // The objects are known to be whole, and are now divided at the root.
      cursor.offset = this.#index.start(records[0]);
      this.#undividedRecords = records.length;
      this.#commasLeft = line.commas;
    }
    return "next value";
  }

  #member(cursor: Cursor, parser: Parser, frame: Frame): Stage {
    const start = cursor.offset;
    frame.hasMembers = true;
    const key = frame.kind === "object" ? parser.key() : undefined;
    if (frame.form) {
      this.#add(this.#parse(parser), frame.path, frame.form);
      return "separator";
    }
    const root = frame.root?.into(key);
    if (root && key !== undefined && key === frame.lastKey) {
      const message =
        `the key "${key}" is repeated, so it is not clear which one holds the records`;
      throw new ParseFailure(message, start);
    }
    const path = key === undefined ? frame.elementPath : [...frame.path, key];
    const stage = this.#value(cursor, parser, root, path);
    if (root) frame.lastKey = key;
    return stage;
  }

  /** Opens a value that leads to records or is large. Parses any other. */
  #value(
    cursor: Cursor,
    parser: Parser,
    root: RootMatcher | undefined,
    path: KeyPath,
  ): Stage {
    const kind = kindOpenedBy(cursor.peek());
    const target = root?.targets[0];
    const form = target && kind && formOf(kind, target);
    const streams = kind !== undefined && form !== "single" &&
      this.#opens(openingAt(root, kind), cursor, parser);
    if (streams) {
      const elementPath = [...path, undefined];
      return this.#open(cursor, { kind, path, elementPath, root, form });
    }

    const at = this.#parse(parser);
    const isRecord = form === "single" ||
      (target !== undefined && path === TOP);
    this.#add(at, path, isRecord ? "single" : undefined);
    // `"data": null` is a root with no records.
    const isNull = target !== undefined && this.#index.kind(at) === "null";
    this.#hasReachedRoot ||= isRecord || isNull;
    return this.#afterValue(cursor);
  }

  /** Whether the next value is to be opened. This moves nothing. */
  #opens(opening: Opening, cursor: Cursor, parser: Parser): boolean {
    if (opening !== "if large") return opening === "always";
    const start = cursor.offset;
    if (cursor.end - start <= this.#maxWholeSize) return false;
    const { length } = this.#index;
    try {
      // Each value takes at least two bytes with its comma. So the parser can
      // stop after this many values, as the size is then over the limit.
      parser.value(this.#frames.length, this.#maxWholeSize / 2 + 2);
      return cursor.offset - start > this.#maxWholeSize;
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      return error.offset - start > this.#maxWholeSize;
    } finally {
      cursor.offset = start;
      this.#index.length = length;
    }
  }

  /** Parses the next value whole, and returns its position. */
  #parse(parser: Parser): number {
    const at = parser.value(this.#frames.length);
    if (!this.#isTooLarge(this.#index.size(at))) return at;
    throw this.#tooLarge(this.#index.start(at));
  }

  /**
   * Adds a value to the events: a record if it has a form, and else a piece of
   * wrapper.
   */
  #add(at: number, path: KeyPath, form: Form | undefined): void {
    const last = this.#events.at(-1);
    const joinsLast = last?.type === (form ? "records" : "values") &&
      last.path === path && last.positions.length < MAX_POSITIONS;
    if (joinsLast) {
      last.positions.push(at);
    } else if (form) {
      this.#events.push({ type: "records", form, path, positions: [at] });
    } else {
      this.#events.push({ type: "values", path, positions: [at] });
    }
  }

  #open(cursor: Cursor, frame: Frame): Stage {
    const { maxDepth } = this.#limits;
    if (this.#frames.length >= maxDepth) {
      throw tooDeep(maxDepth, cursor.offset);
    }
    cursor.offset++;
    this.#frames.push(frame);
    this.#events.push({ type: "open", path: frame.path, kind: frame.kind });
    this.#hasReachedRoot ||= frame.form !== undefined;
    return "member";
  }

  #close(cursor: Cursor, { kind, path, root, hasMembers }: Frame): Stage {
    // `--root=*.items` on `[]` has no records, which is not an error.
    this.#hasReachedRoot ||= !hasMembers && root?.into(undefined) !== undefined;
    this.#frames.pop();
    this.#events.push({ type: "close", path, kind, end: cursor.offset });
    return this.#afterValue(cursor);
  }

  #afterValue({ offset }: Cursor): Stage {
    if (this.#frames.length > 0) return "separator";
    if (this.#root && !this.#root.opening && !this.#hasReachedRoot) {
      this.#events.push({ type: "no root", end: offset });
    }
    this.#hasReachedRoot = false;
    return "next value";
  }

  #isTooLarge(bytes: number): boolean {
    return bytes > this.#limits.maxRecordSize * MIB;
  }

  #tooLarge(offset: number): TooLarge {
    return new TooLarge(this.#limits.maxRecordSize, offset);
  }
}

function openingAt(
  root: RootMatcher | undefined,
  kind: Frame["kind"],
): Opening {
  if (root === undefined) return "if large";
  return root.opening?.(kind) ?? "always";
}

function skipCauseOf(line: Line): SkipCause | undefined {
  if (line.records.length === 0) return "no record";
  if (line.hasCutRecord) return "cut record";
  return line.hasStrayObject ? "stray object" : undefined;
}

function kindOpenedBy(char: string): Frame["kind"] | undefined {
  if (char === "[") return "list";
  return char === "{" ? "object" : undefined;
}
