// A guess sees only the start of the input, and cannot know what the user
// means. So the folder guess_check/ searches all of the input for what the
// guess may have left out, and warns of it, usually with the flags that would
// take it in.
//
// A *detector* looks for one thing, and warns at most once. detector.ts walks
// the input, and calls the detector's `check…` functions: for each node with
// its *route*, the paths of `--children` that led to it, and for each value of
// the wrapper. These are the detectors:
//
//   other_rows.ts         rows were counted, but other objects could be meant
//   inner_lists.ts        a list inside the rows has a tested or counted field
//   missed_objects.ts     an object meets the conditions, but was not tested
//   missed_text.ts        the pattern is in a place that was not searched
//   untested_document.ts  the top object itself would answer differently
//   deciding_parents.ts   a parent matched by a field that its leaves have too
//   omitted_keys.ts       `--omit` left a key of the same name somewhere
//
// late_objects.ts walks the input by itself, for lists that turn up after the
// sample. To keep the warnings few, a detector stops once any other has warned,
// unless it is *independent*.
import type { Guess } from "../../guess/guess_flags.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import { decidingParents, mayHideDecidingParent } from "./deciding_parents.ts";
import { type Detector, searchTree, searchWrapper } from "./detector.ts";
import { innerLists } from "./inner_lists.ts";
import { LateObjects } from "./late_objects.ts";
import { missedObjects } from "./missed_objects.ts";
import { missedText } from "./missed_text.ts";
import { omittedKeys } from "./omitted_keys.ts";
import { otherRows } from "./other_rows.ts";
import { untestedDocument } from "./untested_document.ts";

export class GuessCheck {
  hasFoundSomething = false;
  /**
   * The paths of `--omit` that were found below a node's keys or in the
   * wrapper.
   */
  readonly omittedPathsFound = new Set<string>();
  readonly #lateObjects?: LateObjects;
  readonly #isQuiet: boolean;
  /** The detectors that have not warned yet. */
  #detectors: Detector[];
  /**
   * Under `-q`, a missed match matters only if the answer turns out to be no.
   */
  #warningIfNothingKept?: Warning;
  readonly #newWarnings: Warning[] = [];

  /** With no guess, it only searches the wrapper for what `--omit` leaves. */
  constructor(intent: Intent, guess: Guess | undefined) {
    const isTreeGuessed = guess?.reading !== undefined;
    this.#lateObjects = guess && new LateObjects(guess, intent);
    this.#isQuiet = intent.output.quiet;
    this.#detectors = [
      ...omittedKeys(intent, isTreeGuessed, this.omittedPathsFound),
      ...guess ? detectorsFor(intent, guess) : [],
    ];
  }

  inspectBatch(batch: Batch): void {
    // This search goes on after a warning, since it may also have to fail.
    const late = this.#lateObjects?.inspectBatch(batch);
    this.#runDetectors((detector) => searchWrapper(batch, detector));
    if (late && !this.hasFoundSomething) this.#add(late);
  }

  /** @param result What is printed of the record, if anything is. */
  inspectResult(record: TreeNode, result: TreeNode | undefined): void {
    this.#runDetectors((detector) => {
      const tree = detector.searchesResult ? result : record;
      return tree && searchTree(tree, detector);
    });
  }

  endInput(hasKept: boolean): void {
    this.#runDetectors((detector) => detector.checkAtEnd?.(hasKept));
    if (!hasKept && this.#warningIfNothingKept) {
      this.#newWarnings.push(this.#warningIfNothingKept);
    }
  }

  /** Returns the next warning that has not been shown yet, if there is one. */
  takeWarning(): Warning | undefined {
    return this.#newWarnings.shift();
  }

  /** Runs a search with each detector. One that finds something is removed. */
  #runDetectors(search: (detector: Detector) => Warning | undefined): void {
    for (const detector of this.#detectors) {
      if (this.hasFoundSomething && !detector.isIndependent) continue;
      const warning = search(detector);
      if (warning === undefined) continue;
      this.#detectors = this.#detectors.filter((other) => other !== detector);
      this.#add(warning, detector.isIndependent);
    }
  }

  #add(warning: Warning, isIndependent: boolean = false): void {
    this.hasFoundSomething = true;
    if (this.#isQuiet && !isIndependent) this.#warningIfNothingKept = warning;
    else this.#newWarnings.push(warning);
  }
}

/** The detectors that apply to a command, in the order in which they run. */
function detectorsFor(intent: Intent, { reading, sample }: Guess): Detector[] {
  if (!reading || !sample) return [];
  const { criteria, patternCouldBeAnywhere } = intent.selection;
  // A pattern alone is left to `missedText`, unless it has a `--field`.
  const testsFields = criteria &&
    (!patternCouldBeAnywhere || criteria.conditions.length > 0);
  const hasGuessedRows = isRowLevelGuessed(intent);
  const detectors = [
    ...hasGuessedRows ? otherRows(intent, reading) : [],
    ...testsFields ? [missedObjects(intent, reading)] : [],
    ...patternCouldBeAnywhere ? [missedText(intent, reading)] : [],
    ...intent.output.rows ? [] : [untestedDocument(intent, reading, sample)],
    ...mayHideDecidingParent(intent) ? [decidingParents(intent, reading)] : [],
    ...hasGuessedRows ? [innerLists(intent, reading)] : [],
  ];
  // A user who gives `--root` has said that the wrapper is not meant.
  if (intent.tree.given.roots.length === 0) return detectors;
  return detectors.map((each) => ({ ...each, checkWrapperValue: undefined }));
}

/**
 * Whether the command has rows, and the user has not said which level they are
 * on. `--rows` and `-L` do that, and so does the path `.`, which asks for
 * scalars.
 */
function isRowLevelGuessed({ output, namedFields }: Intent): boolean {
  if (output.anyDepthColumn !== undefined) return false;
  return output.hasRows && !output.rows && !output.limitsLevels &&
    namedFields.all.every(({ path }) => path !== ".");
}
