// A guess sees only the start of the input, and cannot know what the user
// means. So the folder guess_check/ searches all of the input for what the
// guess may have left out, and warns of it. A finding says where the other objects
// are, so that the advice can be their path for `--each`.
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
// sample, and row_paths.ts counts the rows at each path. To keep the warnings few,
// a detector stops once any other has warned, unless it is *independent*.
import type { Guess, GuessOfTree } from "../../guess/guess_flags.ts";
import type { Intent } from "../../intent.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import type { Finding } from "../finding.ts";
import { decidingParents, mayHideDecidingParent } from "./deciding_parents.ts";
import { type Detector, searchTree, searchWrapper } from "./detector.ts";
import { innerLists } from "./inner_lists.ts";
import { LateObjects } from "./late_objects.ts";
import { missedObjects } from "./missed_objects.ts";
import { missedText } from "./missed_text.ts";
import { type OmittedKey, omittedKeys } from "./omitted_keys.ts";
import { otherRows } from "./other_rows.ts";
import { RowPaths } from "./row_paths.ts";
import { untestedDocument } from "./untested_document.ts";

const NO_WARNINGS: readonly Finding[] = [];

/** Each of its methods returns the warnings that are to be shown now. */
export class GuessCheck {
  hasFoundSomething = false;
  readonly #lateObjects?: LateObjects;
  readonly #omittedKeys: OmittedKey[];
  readonly #rowPaths?: RowPaths;
  readonly #isQuiet: boolean;
  /** The detectors that have not warned yet. */
  #detectors: Detector[];
  /**
   * Under `-q`, a missed match matters only if the answer turns out to be no.
   */
  #warningIfNothingKept?: Finding;

  /** With no guess, it only searches the wrapper for what `--omit` leaves. */
  constructor(intent: Intent, guess: Guess | undefined) {
    const ofTree = guess?.type === "other tree" ? guess : undefined;
    this.#lateObjects = guess && new LateObjects(ofTree, intent);
    this.#omittedKeys = omittedKeys(intent, ofTree !== undefined);
    if (ofTree && RowPaths.applies(intent)) {
      this.#rowPaths = new RowPaths(intent);
    }
    this.#isQuiet = intent.output.quiet;
    this.#detectors = [
      ...this.#omittedKeys,
      ...ofTree ? detectorsFor(intent, ofTree) : [],
    ];
  }

  /**
   * The paths of `--omit` that were found below a node's keys or in the
   * wrapper.
   */
  get omittedPathsFound(): string[] {
    return this.#omittedKeys.filter((key) => key.isFound()).map(({ path }) =>
      path
    );
  }

  /** Says where the rows came from, if they came from several paths. */
  get remarkOnRows(): string | undefined {
    return this.#rowPaths?.remark;
  }

  inspectBatch(batch: Batch): readonly Finding[] {
    // This search goes on after a warning, since it may also have to fail.
    const late = this.#lateObjects?.inspectBatch(batch);
    const warnings = this.#runDetectors((detector) =>
      searchWrapper(batch, detector)
    );
    return late && !this.hasFoundSomething ? this.#showOrHold(late) : warnings;
  }

  /** @param result What is printed of the record, if anything is. */
  inspectResult(
    record: TreeNode,
    result: TreeNode | undefined,
  ): readonly Finding[] {
    this.#rowPaths?.inspectResult(record, result);
    return this.#runDetectors((detector) => {
      const tree = detector.searchesResult ? result : record;
      return tree && searchTree(tree, detector);
    });
  }

  endInput(hasKept: boolean): readonly Finding[] {
    const warnings = this.#runDetectors((detector) =>
      detector.checkAtEnd?.(hasKept)
    );
    const held = this.#warningIfNothingKept;
    return held && !hasKept ? [...warnings, held] : warnings;
  }

  /** Runs a search with each detector. One that finds something is removed. */
  #runDetectors(
    search: (detector: Detector) => Finding | undefined,
  ): readonly Finding[] {
    let warnings = NO_WARNINGS;
    for (const detector of this.#detectors) {
      if (this.hasFoundSomething && !detector.isIndependent) continue;
      const warning = search(detector);
      if (warning === undefined) continue;
      this.#detectors = this.#detectors.filter((other) => other !== detector);
      warnings = [
        ...warnings,
        ...this.#showOrHold(warning, detector.isIndependent),
      ];
    }
    return warnings;
  }

  /** Returns a new warning in a list, unless it has to wait for the answer of `-q`. */
  #showOrHold(
    warning: Finding,
    isIndependent: boolean = false,
  ): readonly Finding[] {
    this.hasFoundSomething = true;
    if (!this.#isQuiet || isIndependent) return [warning];
    this.#warningIfNothingKept = warning;
    return NO_WARNINGS;
  }
}

/** The detectors that apply to a command, in the order in which they run. */
function detectorsFor(
  intent: Intent,
  { reading, sample }: GuessOfTree,
): Detector[] {
  const { criteria, patternCouldBeAnywhere } = intent.selection;
  const pattern = patternCouldBeAnywhere ? criteria?.pattern : undefined;
  // A pattern alone is left to `missedText`, unless it has a `--field`.
  const testsFields = criteria && (!pattern || criteria.conditions.length > 0);
  const hasGuessedRows = isRowLevelGuessed(intent);
  const detectors = [
    ...hasGuessedRows ? otherRows(intent) : [],
    ...testsFields ? [missedObjects(intent, reading, criteria)] : [],
    ...criteria && pattern
      ? [missedText(intent, reading, { ...criteria, pattern })]
      : [],
    ...intent.output.rows ? [] : [untestedDocument(intent, reading, sample)],
    ...criteria && mayHideDecidingParent(intent, criteria)
      ? [decidingParents(intent, reading, criteria)]
      : [],
    ...hasGuessedRows ? [innerLists(intent)] : [],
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
