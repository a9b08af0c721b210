// A document, divided into its records and the wrapper around them. In
// `{"page": 1, "data": [A, B]}`, A and B are records and the rest is wrapper.
import type { Kind } from "./json_view.ts";

/**
 * How a value holds records or children: as the elements of a list, as the
 * entries of a map, by being a single one, or, for a scalar, not at all.
 */
export type Form = "list" | "map" | "single" | "none";

/** What a path says of the value that it leads to. */
export interface ListTarget {
  /** Whether an object there is a map. */
  takesEntries: boolean;
}

export function formOf(kind: Kind, { takesEntries }: ListTarget): Form {
  if (kind === "object") return takesEntries ? "map" : "single";
  return kind === "list" ? "list" : "none";
}

/** When a list or an object is read a member at a time, rather than whole. */
export type Opening = "always" | "if large" | "never";

/** Says, a key at a time, where a document's records are. */
export interface RootMatcher {
  /** Not empty at a value that holds records. */
  readonly targets: readonly ListTarget[];
  /**
   * A matcher that has this finds no records. It only says which values to open,
   * and all of the input comes as wrapper.
   */
  opening?(kind: "list" | "object"): Opening;
  /** Returns the matcher inside a member, unless no records can be there. */
  into(key: string | undefined): RootMatcher | undefined;
}

/** The keys from a top-level value down. A list's element has none. */
export type KeyPath = readonly (string | undefined)[];

/** Records that follow one another. */
export interface RecordsEvent {
  type: "records";
  form: Form;
  /** The path of their list or map, or of a single record. */
  path: KeyPath;
  positions: number[];
}

/**
 * A piece of the wrapper. A small value comes whole, a large one in pieces.
 * `end` is the offset after the value.
 */
export type WrapperEvent =
  // One member of an object, or elements of a list that follow one another.
  | { type: "values"; path: KeyPath; positions: number[] }
  | { type: "open"; path: KeyPath; kind: "list" | "object" }
  | { type: "close"; path: KeyPath; kind: "list" | "object"; end: number }
  // Follows a top-level value that lacks the root.
  | { type: "no root"; end: number }
  | SkippedLine;

/** A line of a log that was skipped, whole or in part. */
export interface SkippedLine {
  type: "skipped line";
  /** The offsets of the text that was skipped. */
  start: number;
  end: number;
  cause: SkipCause;
  /** Whether it has an object that is no record, as text follows it. */
  hasStrayObject: boolean;
}

/**
 * Why text was skipped. After a "stray object" or a "cut record", the line still
 * ends in a record.
 */
export type SkipCause =
  | "no record"
  | "stray object"
  | "cut record"
  | "bad bytes";

export type DocumentEvent = RecordsEvent | WrapperEvent;
