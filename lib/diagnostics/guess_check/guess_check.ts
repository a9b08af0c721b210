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
import { type Detector, searchTree, searchWrapper } from "./detector.ts";
import { untestedDocument } from "./untested_document.ts";

/** Holds a guess to all of the input, and warns of what it leaves out. */
export class GuessCheck {
  /** The paths of `--omit` that were seen, if only outside the nodes. */
  readonly omittedSeen = new Set<string>();
  readonly #late?: LateObjects;
  readonly #isQuiet: boolean;
  #detectors: Detector[];
  #hasFound = false;
  /** With `--quiet`, what was left out matters only to the answer "no". */
  #heldBack?: Warning;
  readonly #due: Warning[] = [];

  /** With no guess, only the wrapper is searched, for what `--omit` leaves. */
  constructor(intent: Intent, guess: Guess | undefined) {
    this.#late = guess && new LateObjects(guess, intent);
    this.#isQuiet = intent.quiet;
    this.#detectors = [
      ...omittedKeys(intent, guess?.reading !== undefined, this.omittedSeen),
      ...guess ? detectorsFor(intent, guess) : [],
    ];
  }

  watch(batch: Batch): void {
    // This goes on after a finding, as it fails on a list of the default tree.
    const late = this.#late?.findIn(batch);
    this.#ask((detector) => searchWrapper(batch, detector));
    if (late && !this.#hasFound) this.#tell(late);
  }

  /** Takes a record, and what is printed of it. */
  note(record: TreeNode, result: TreeNode | undefined): void {
    this.#ask((detector) => {
      const tree = detector.seesResult ? result : record;
      return tree && searchTree(tree, detector);
    });
  }

  /** Returns whether anything was left out. */
  report(hasKept: boolean): boolean {
    this.#ask((detector) => detector.atEnd?.(hasKept));
    const held = hasKept ? undefined : this.#heldBack;
    if (held) this.#due.push(held);
    return this.#hasFound;
  }

  /** The warnings that have come up since the last call. */
  takeWarnings(): readonly Warning[] {
    return this.#due.length > 0 ? this.#due.splice(0) : this.#due;
  }

  /** Each detector warns once at most. */
  #ask(search: (detector: Detector) => Warning | undefined): void {
    for (const detector of this.#detectors) {
      if (this.#hasFound && !detector.persists) continue;
      const finding = search(detector);
      if (finding === undefined) continue;
      this.#detectors = this.#detectors.filter((other) => other !== detector);
      this.#tell(finding, detector.persists);
    }
  }

  #tell(finding: Warning, isUrgent: boolean = false): void {
    this.#hasFound = true;
    if (this.#isQuiet && !isUrgent) this.#heldBack = finding;
    else this.#due.push(finding);
  }
}

/** In the order in which they are asked. */
function detectorsFor(intent: Intent, { reading, sample }: Guess): Detector[] {
  const { criteria, loosePattern, hasRows, rows, limitsLevels, fields } =
    intent;
  if (!reading || !sample) return [];
  // `--rows` and `-L` choose a level, and the path `.` asks for scalars.
  const isLevelOpen = hasRows && !rows && !limitsLevels &&
    fields.every(({ path }) => path !== ".");
  const testsObjects = criteria &&
    (!loosePattern || criteria.conditions.length > 0);
  const detectors = [
    ...isLevelOpen ? otherRows(intent, reading) : [],
    ...testsObjects ? [missedObjects(intent, reading)] : [],
    ...loosePattern ? [missedText(intent, reading)] : [],
    ...rows ? [] : [untestedDocument(intent, reading, sample)],
    ...mayHideDecidingParent(intent) ? [decidingParents(intent, reading)] : [],
    ...isLevelOpen ? [innerLists(intent, reading)] : [],
  ];
  // A given root says that the wrapper is not meant.
  if (intent.given.roots.length === 0) return detectors;
  return detectors.map((detector) => ({ ...detector, inWrapper: undefined }));
}
