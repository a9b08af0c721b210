import type { Guess } from "../../guess/guess_flags.ts";
import type { Messages, Warning } from "../../host.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import type { MatchSummary } from "../match_summary.ts";
import { LateObjects } from "./late_objects.ts";
import { RecordSearch } from "./record_search.ts";
import { type Request, toSought } from "./sought.ts";
import { WrapperSearch } from "./wrapper_search.ts";

/**
 * Holds a guess to all of the input. It warns, once, of the first thing that
 * the guessed reading leaves out.
 */
export class GuessCheck {
  readonly #late: LateObjects;
  readonly #wrapper?: WrapperSearch;
  readonly #records?: RecordSearch;
  readonly #isQuiet: boolean;
  readonly #matches: MatchSummary;
  readonly #messages: Messages;
  #finding?: Warning;
  /** A key is never tested, which is worth a word only if nothing matches. */
  #keyFinding?: Warning;

  constructor(
    guess: Guess,
    request: Request,
    matches: MatchSummary,
    messages: Messages,
  ) {
    const sought = guess.reading && toSought(guess.reading, request);
    this.#late = new LateObjects(guess, request);
    this.#wrapper = sought && new WrapperSearch(sought);
    this.#records = sought && new RecordSearch(sought);
    this.#isQuiet = request.quiet;
    this.#matches = matches;
    this.#messages = messages;
  }

  watch(batch: Batch): void {
    // This goes on after a finding, as it fails on a list of the default tree.
    const late = this.#late.findIn(batch);
    if (this.#finding) return;
    this.#tell(this.#wrapper?.findIn(batch) ?? late);
    if (!this.#matches.hasMatch) {
      this.#keyFinding ??= this.#records?.findKey(batch);
    }
  }

  /** Takes a record, and what the filter left of it. */
  note(record: TreeNode, kept: TreeNode | undefined): void {
    if (this.#finding) return;
    this.#tell(
      this.#wrapper?.findInDocument(record) ??
        this.#records?.findIn(record, kept),
    );
  }

  /** Returns whether anything was left out. */
  report(): boolean {
    const { hasKept, hasMatch } = this.#matches;
    if (!this.#finding && !hasMatch) this.#tell(this.#keyFinding);
    // With `--quiet`, what was left out matters only to the answer "no".
    if (this.#finding && this.#isQuiet && !hasKept) this.#warn(this.#finding);
    return this.#finding !== undefined;
  }

  #tell(finding: Warning | undefined): void {
    this.#finding = finding;
    if (finding && !this.#isQuiet) this.#warn(finding);
  }

  #warn({ message, flags }: Warning): void {
    this.#messages.warn(message, flags);
  }
}
