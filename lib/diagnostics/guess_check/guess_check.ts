import type { Guess } from "../../guess/guess_flags.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import { decidingParents, mayHideDecidingParent } from "./deciding_parents.ts";
import { innerLists } from "./inner_lists.ts";
import { LateObjects } from "./late_objects.ts";
import { missedObjects } from "./missed_objects.ts";
import { missedText } from "./missed_text.ts";
import { omittedKeys } from "./omitted_keys.ts";
import { otherRows } from "./other_rows.ts";
import { type Lookout, searchTree, searchWrapper } from "./search.ts";
import { untestedDocument } from "./untested_document.ts";

/** Holds a guess to all of the input, and warns of what it leaves out. */
export class GuessCheck {
  /** The paths of `--omit` that were seen, if only outside the nodes. */
  readonly omittedSeen = new Set<string>();
  readonly #late?: LateObjects;
  readonly #isQuiet: boolean;
  #lookouts: Lookout[];
  #hasFound = false;
  /** With `--quiet`, what was left out matters only to the answer "no". */
  #heldBack?: Warning;
  readonly #due: Warning[] = [];

  /** With no guess, only the wrapper is searched, for what `--omit` leaves. */
  constructor(intent: Intent, guess: Guess | undefined) {
    this.#late = guess && new LateObjects(guess, intent);
    this.#isQuiet = intent.quiet;
    this.#lookouts = [
      ...omittedKeys(intent, guess?.reading !== undefined, this.omittedSeen),
      ...guess ? lookoutsFor(intent, guess) : [],
    ];
  }

  watch(batch: Batch): void {
    // This goes on after a finding, as it fails on a list of the default tree.
    const late = this.#late?.findIn(batch);
    this.#ask((lookout) => searchWrapper(batch, lookout));
    if (late && !this.#hasFound) this.#tell(late);
  }

  /** Takes a record, and what is printed of it. */
  note(record: TreeNode, result: TreeNode | undefined): void {
    this.#ask((lookout) => {
      const tree = lookout.seesResult ? result : record;
      return tree && searchTree(tree, lookout);
    });
  }

  /** Returns whether anything was left out. */
  report(hasKept: boolean): boolean {
    this.#ask((lookout) => lookout.atEnd?.(hasKept));
    const held = hasKept ? undefined : this.#heldBack;
    if (held) this.#due.push(held);
    return this.#hasFound;
  }

  /** The warnings that have come up since the last call. */
  takeWarnings(): readonly Warning[] {
    return this.#due.length > 0 ? this.#due.splice(0) : this.#due;
  }

  /** Each lookout warns once at most. */
  #ask(search: (lookout: Lookout) => Warning | undefined): void {
    for (const lookout of this.#lookouts) {
      if (this.#hasFound && !lookout.persists) continue;
      const finding = search(lookout);
      if (finding === undefined) continue;
      this.#lookouts = this.#lookouts.filter((other) => other !== lookout);
      this.#tell(finding, lookout.persists);
    }
  }

  #tell(finding: Warning, isUrgent: boolean = false): void {
    this.#hasFound = true;
    if (this.#isQuiet && !isUrgent) this.#heldBack = finding;
    else this.#due.push(finding);
  }
}

/** In the order in which they are asked. */
function lookoutsFor(intent: Intent, { reading, sample }: Guess): Lookout[] {
  const { criteria, loosePattern, hasRows, rows, isCut, fields } = intent;
  if (!reading || !sample) return [];
  // `--rows` and `-L` choose a level, and the path `.` asks for scalars.
  const isLevelOpen = hasRows && !rows && !isCut &&
    fields.every(({ path }) => path !== ".");
  const testsObjects = criteria &&
    (!loosePattern || criteria.conditions.length > 0);
  const lookouts = [
    ...isLevelOpen ? otherRows(intent, reading) : [],
    ...testsObjects ? [missedObjects(intent, reading)] : [],
    ...loosePattern ? [missedText(intent, reading)] : [],
    ...rows ? [] : [untestedDocument(intent, reading, sample)],
    ...mayHideDecidingParent(intent) ? [decidingParents(intent, reading)] : [],
    ...isLevelOpen ? [innerLists(intent, reading)] : [],
  ];
  // A given root says that the wrapper is not meant.
  if (intent.given.roots.length === 0) return lookouts;
  return lookouts.map((lookout) => ({ ...lookout, inWrapper: undefined }));
}
