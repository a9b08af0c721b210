export interface Limits {
  maxDepth: number;
  /** In MiB of UTF-8. */
  maxRecordSize: number;
}

/** How many bytes are handled at once. Tests make these small. */
export interface BufferSizes {
  /** Parsed before any output, so that an early error prints nothing. */
  head: number;
  /** The most that the guess looks at. */
  sample: number;
  /**
   * How much is read from a file at a time. A batch of records is about half of
   * it.
   */
  read: number;
  /** A larger value in a wrapper streams, rather than being parsed whole. */
  wrapperValue: number;
}

export const MIB = 1 << 20;

export const DEFAULT_LIMITS: Limits = { maxDepth: 512, maxRecordSize: 256 };

export const BUFFER_SIZES: BufferSizes = {
  head: MIB,
  sample: 16 * MIB,
  read: MIB / 8,
  wrapperValue: 2 * MIB,
};

/**
 * The highest limits that flags can set. The call stack and V8's strings allow
 * no more.
 */
export const CEILINGS: Limits = { maxDepth: 2000, maxRecordSize: 500 };

/** A record with more could exhaust V8's heap, which kills the process. */
export const MAX_VALUES = 35e6;

/** The advice for a record that is too large in any way. */
export const DIVIDE_WITH_ROOT =
  "giving --root, to read a list in it as smaller records";

/** The same for a command that has `--each`. */
export const DIVIDE_WITH_EACH =
  "rows, as with --format=ndjson, from a longer path with no ** and no ../";
