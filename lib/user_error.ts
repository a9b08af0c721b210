/**
 * What to try. It is shown on a line of its own, after a warning or an error.
 */
export interface Advice {
  /** Flags, unquoted. They replace any given flags of the same names. */
  flags?: readonly string[];
  /**
   * Words that can follow "try". They are shown if there are no flags to show.
   */
  remedy?: string;
  /** Further flags to choose from, each on a line of its own. */
  choices?: readonly Choice[];
}

export interface Choice {
  flags: readonly string[];
  /** What helps to choose, such as "12 items". */
  note?: string;
}

/** What may follow the message of an error. */
export interface ErrorAdvice extends Advice {
  /** Lines to show below the message. */
  details?: readonly string[];
}

/** An error that the user can mend. It is shown without a stack trace. */
export class UserError extends Error {
  constructor(message: string, readonly advice: ErrorAdvice = {}) {
    super(message);
  }
}

/**
 * The message of a caught error, without the `(os error 2): stat …` at its end.
 */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/ \(os error \d+\).*/s, "");
}
