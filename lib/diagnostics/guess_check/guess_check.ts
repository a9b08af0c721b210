import type { Guess } from "../../guess/guess_flags.ts";
import type { Messages, Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import { LateObjects } from "./late_objects.ts";
import { MissedMatches } from "./missed_matches.ts";
import { omittedKey } from "./omitted_keys.ts";
import { type Lookout, searchTree, searchWrapper } from "./search.ts";

/** Holds a guess to all of the input, and warns of what it leaves out. */
export class GuessCheck {
  /** The paths of `--omit` that were seen, if only outside the nodes. */
  readonly omittedPathsSeen = new Set<string>();
  readonly #late?: LateObjects;
  readonly #messages: Messages;
  readonly #isQuiet: boolean;
  #lookouts: Lookout[] = [];
  #finding?: Warning;

  /** With no guess, only `--omit` is checked. */
  constructor(intent: Intent, guess: Guess | undefined, messages: Messages) {
    const { criteria, omitted, printsWrapper } = intent;
    this.#late = guess && new LateObjects(guess, intent);
    this.#messages = messages;
    this.#isQuiet = intent.quiet;
    for (const path of printsWrapper ? omitted?.paths ?? [] : []) {
      this.#lookouts.push(omittedKey(path, omitted!, this.omittedPathsSeen));
    }
    if (guess?.reading && criteria) {
      this.#lookouts.push(new MissedMatches(intent, criteria, guess.reading));
    }
  }

  watch(batch: Batch): void {
    // This goes on after a finding, as it fails on a list of the default tree.
    const late = this.#late?.findIn(batch);
    this.#ask((lookout) => searchWrapper(batch, lookout));
    if (late && !this.#finding) this.#tell(late);
  }

  /** Takes a record, and what is printed of it. */
  note(record: TreeNode, result: TreeNode | undefined): void {
    this.#ask((lookout) => {
      const tree = lookout.searchedIn?.(record, result);
      return tree && searchTree(tree, lookout);
    });
  }

  /** Returns whether anything was left out. */
  report(hasKept: boolean): boolean {
    this.#ask((lookout) => lookout.atEnd?.(hasKept));
    // With `--quiet`, what was left out matters only to the answer "no".
    if (this.#finding && this.#isQuiet && !hasKept) this.#warn(this.#finding);
    return this.#finding !== undefined;
  }

  /** Each lookout warns once at most. */
  #ask(search: (lookout: Lookout) => Warning | undefined): void {
    for (const lookout of this.#lookouts) {
      if (this.#finding && !lookout.persists) continue;
      const finding = search(lookout);
      if (finding === undefined) continue;
      this.#lookouts = this.#lookouts.filter((other) => other !== lookout);
      this.#tell(finding);
    }
  }

  #tell(finding: Warning): void {
    this.#finding = finding;
    if (!this.#isQuiet) this.#warn(finding);
  }

  #warn({ message, flags }: Warning): void {
    this.#messages.warn(message, flags);
  }
}
