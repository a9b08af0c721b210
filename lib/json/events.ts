/** Says, a key at a time, where a document's records are. */
export interface RootMatcher {
  /** Not empty where they are. They are a map's entries if a target says so. */
  readonly targets: readonly { takesEntries: boolean }[];
  /** The way on, into a member. An element of a list has no key. */
  into(key: string | undefined): RootMatcher | undefined;
}

/** Records in a row: elements of a list, entries of a map, or on their own. */
export interface Records {
  type: "records";
  form: "list" | "map" | "single";
  /** The key of a single record in its wrapper. */
  key?: string;
  positions: number[];
}

/** A piece of what is around the records. */
export type WrapperEvent =
  | { type: "open"; kind: "list" | "object"; key?: string }
  | { type: "close"; kind: "list" | "object" }
  | { type: "wrapper"; at: number; key?: string }
  // Follows a top-level value in which the root was not found.
  | { type: "no root" };

export type DocumentEvent = Records | WrapperEvent;
