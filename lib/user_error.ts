/** What to try, after a warning or an error. */
export interface Advice {
  /** Flags, unquoted. They replace any given flags of the same names. */
  flags?: readonly string[];
  /** Words that can follow "try", for advice that is no ready set of flags. */
  remedy?: string;
}

/** What may follow the message of an error. */
export interface ErrorAdvice extends Advice {
  /** Lines to show below the message. */
  details?: readonly string[];
}

/** A failure that the user can mend, told in one line and optional advice. */
export class UserError extends Error {
  constructor(message: string, readonly advice: ErrorAdvice = {}) {
    super(message);
  }
}

/** The words of a caught error, without the system's code and call. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/ \(os error \d+\).*/s, "");
}
