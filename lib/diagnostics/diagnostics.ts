// The diagnostics say where the flags do not fit the input. They see each batch
// of the input, and each record with its result, and they change neither. Out
// come warnings with advice, a few errors, and the answer of `-q`.
//
// The words that this folder uses:
//
// - A *node* is a value that is part of the tree. The *records* are the top
//   nodes, the *leaves* are the lowest, and the others are *parents*. A filter
//   tests only leaves, or with `--any-level` parents too.
// - The *wrapper* is all the JSON that is not in a record. A *batch* is some
//   records that were read together, with the pieces of wrapper between them.
// - The *document* is a record that is the whole input, as the menu is in
//   `{"title": "Menu", "items": […]}`. A filter never tests it.
// - The *schema* is the `--children` and `--name` in effect. It is *flat* under
//   `--children=`. Its `recordRule.holdsLeaves` says whether a record with no
//   children is a leaf: it is under `--children=` and `--children=items`, but
//   not with two paths, as in `--children=suites,tests` or
//   `--children=items,items`.
// - A *reading* is the schema's flags and `--root`. The *guess* chooses one if
//   the user does not, from a *sample*: the start of the input.
// - *Rows* are the nodes that `--total` and `--count-by` count, and that `-r`,
//   or `--pick` as CSV or a table, lists.
// - The *named fields* are those that the flags mention, such as `state` in
//   `--where=state=failed`.
// - A value is known by its position, a number that is usually called `at`. A
//   `KeyPath` is the keys that lead to it, with `undefined` for each step into
//   a list. A `Member` is a value together with such a path.
//
// The steps:
//
// 1. `inspectBatch` comes before a batch is printed:
//    - line_check.ts counts the lines that `--lines` skips;
//    - unsearched_text.ts looks for the pattern in what it skips;
//    - root_check.ts looks for the paths of `--root`;
//    - schema_check.ts looks for the paths of `--children` and `--name`;
//    - field_check.ts looks for the named fields, and path_advice.ts suggests others;
//    - condition_check.ts looks for conditions that cannot work.
// 2. `inspectResult` comes after each record is filtered:
//    - match_summary.ts notes whether anything was kept;
//    - element_check.ts looks for paths that mix the elements of a list.
// 3. `endInput` fails if the result would be useless, and works out advice with
//    schema_advice.ts and flat_csv.ts.
// 4. `report` gives the warnings that had to wait for the end. If nothing has
//    matched, near_miss.ts looks for flags under which something would.
//
// If flags were guessed, guess_check/ looks at every step for what the guess
// left out. advice_check.ts tries all advised flags before they are shown, and
// trial.ts checks those that are to find a match.
import type { Messages, Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import type { TreeNode } from "../tree/node.ts";
import { UserError } from "../user_error.ts";
import { adviceWorks, type IntentWithFlags } from "./advice_check.ts";
import { ConditionCheck } from "./condition_check.ts";
import { type ElementCheck, elementChecks } from "./element_check.ts";
import { FieldCheck, type FieldWarning } from "./field_check.ts";
import type { GuessCheck } from "./guess_check/guess_check.ts";
import { ItemCheck } from "./item_check.ts";
import { LineCheck } from "./line_check.ts";
import { MatchSummary } from "./match_summary.ts";
import { RootCheck } from "./root_check.ts";
import { SchemaCheck } from "./schema_check.ts";
import { UnsearchedText } from "./unsearched_text.ts";

/** The checks that start anew for each input, so that a warning can name it. */
interface InputChecks {
  label: string;
  schema: SchemaCheck;
  fields: FieldCheck;
  items?: ItemCheck;
}

const NO_PARENT_TO_COUNT: Warning = {
  message: "--count found no parent with a name and children to count",
  remedy: "using --total in place of --count, to get one number",
};

const UNPARSED_LINES =
  " (after the first MiB, lines without the text that you seek were not parsed)";

export class Diagnostics {
  readonly #intent: Intent;
  readonly #messages: Messages;
  readonly #intentWith: IntentWithFlags;

  readonly #matches: MatchSummary;
  readonly #roots: RootCheck;
  readonly #conditions: ConditionCheck;
  readonly #lines?: LineCheck;
  readonly #unsearched?: UnsearchedText;
  readonly #guess?: GuessCheck;
  #elements: ElementCheck[];
  readonly #inputs: InputChecks[] = [];

  #currentReader?: Reader;
  /** The first input that had records. Advice is based on its start. */
  #exampleReader?: Reader;
  /** The first input that a path of `--each` does not fit. */
  #misfitReader?: Reader;
  /** Better flags for the tree, if the schema suited no input. */
  #schemaAdvice?: string[];
  #flatCsvWarning?: Warning;
  /** It stays false if `-q` stops reading early. */
  #hasEnded = false;
  /** Whether `--lines` passed over lines that could not match, unparsed. */
  #hasUnparsedLines = false;

  constructor(
    intent: Intent,
    messages: Messages,
    intentWith: IntentWithFlags,
    guess?: GuessCheck,
  ) {
    this.#intent = intent;
    this.#messages = messages;
    this.#intentWith = intentWith;
    this.#matches = new MatchSummary(intent, messages.isTerminal);
    this.#roots = new RootCheck(intent.tree.reading.roots, intent.input);
    this.#conditions = new ConditionCheck(intent);
    this.#guess = guess;
    this.#elements = elementChecks(intent);
    if (!intent.input.isLines) return;
    const { criteria } = intent.selection;
    this.#lines = new LineCheck();
    this.#unsearched = criteria?.pattern &&
      new UnsearchedText(criteria.pattern, criteria, intent);
  }

  /**
   * Whether the filter has kept anything so far, which is the answer of `-q`.
   */
  get hasKept(): boolean {
    return this.#matches.hasKept;
  }

  inspectBatch(batch: Batch): void {
    const { schema, fields, items } = this.#checksFor(batch.reader);
    this.#hasUnparsedLines ||= Boolean(batch.reader.source.skipper?.hasStarted);
    this.#tellEach(this.#guess?.inspectBatch(batch));
    this.#lines?.inspectBatch(batch);
    this.#unsearched?.inspectBatch(batch);
    if (items) items.inspectBatch(batch);
    else this.#roots.inspectBatch(batch);
    if (!this.#intent.tree.readsNodes) return;

    // These checks stop once they have seen what they look for, usually at
    // once.
    for (const check of [schema, fields, this.#conditions]) {
      for (const event of batch.events) {
        if (check.isDone) break;
        this.#intent.items?.forEach(
          batch.json,
          event,
          (item) => check.inspectTree(item),
        );
        if (event.type !== "records") continue;
        for (const at of event.positions) check.inspectTree(event.read(at));
      }
    }
    if (schema.hasRecords) this.#exampleReader ??= batch.reader;
  }

  /** @param result What is printed of the record, if anything is. */
  inspectResult(record: TreeNode, result: TreeNode | undefined): void {
    this.#matches.inspectResult(record, result);
    this.#tellEach(this.#guess?.inspectResult(record, result));

    const mixed = this.#elements.find(({ isMixed }) => isMixed(record, result));
    if (mixed === undefined) return;
    // One warning about mixed elements is enough.
    this.#elements = [];
    this.#tell(mixed.warning);
  }

  /**
   * Throws if the flags made the result useless. The output of a small input is
   * still held back at this point, so it then prints nothing.
   */
  async endInput(): Promise<void> {
    this.#hasEnded = true;
    this.#lines?.failIfNoRecord();
    this.#warn(this.#roots.endInput());
    const checks = this.#inputsWithRecords().map(({ schema }) => schema);
    this.#schemaAdvice = await this.#adviseSchema(checks);

    // `--children=pets` is an error if there are no pets but other lists are
    // there. On flat data it only gets a warning, as nothing was left unread.
    const hasLeaves = checks.some((check) => check.hasLeafPath);
    if (!hasLeaves && checks.some((check) => check.hasOtherLists)) {
      const [{ message }] = checks[0].problems;
      throw new UserError(message, {
        flags: this.#workingFlags({ message, flags: this.#schemaAdvice }),
      });
    }
    if (this.#intent.output.printer === "csv" && this.#exampleReader) {
      const { flatCsvWarning } = await import("./flat_csv.ts");
      const sample = this.#exampleReader.sampler.sampleAgain();
      this.#flatCsvWarning = flatCsvWarning(
        sample,
        this.#intent.tree,
        hasLeaves,
      );
    }
  }

  /** Gives the warnings that follow the result, even if `-q` stopped early. */
  async report(): Promise<void> {
    const inputs = this.#inputsWithRecords();
    this.#warn(this.#lines?.warnings ?? []);
    await this.#reportItems();
    if (this.#hasEnded) await this.#reportSchema(inputs);
    this.#tellEach(this.#guess?.endInput(this.hasKept));
    const fieldWarnings = await this.#fieldWarnings(inputs);
    this.#warn(fieldWarnings);

    const unsearched = this.#unsearched?.warning;
    const isAnsweredYes = this.#intent.output.quiet && this.hasKept;
    if (unsearched && !isAnsweredYes) this.#tell(unsearched);
    // "nothing matches" is needless after a warning that says where a match is.
    if (unsearched || this.#guess?.hasFoundSomething) return;

    const nearMiss = fieldWarnings.length === 0 && await this.#findNearMiss();
    const { hint } = this.#matches;
    if (nearMiss) this.#tell(nearMiss);
    else if (hint) this.#messages.hint(hint);
  }

  async #findNearMiss(): Promise<Warning | undefined> {
    const { criteria, invert } = this.#intent.selection;
    const reader = this.#exampleReader;
    if (!criteria || invert || this.hasKept || !reader) return undefined;
    const { findNearMiss } = await import("./near_miss.ts");
    const sample = reader.sampler.sampleAgain();
    return findNearMiss(sample, this.#intent, criteria, this.#intentWith);
  }

  /** Gives the warnings about the paths of `--each`, for each input. */
  async #reportItems(): Promise<void> {
    for (const input of this.#inputs) {
      const { label, items } = input;
      if (items === undefined) return;
      this.#warn(items.warnings.map((each) => this.#inInput(label, each)));
      // The rest of an input may have a path that the part which was read lacks.
      const isWhole = this.#hasEnded || input !== this.#inputs.at(-1);
      if (!isWhole || this.#hasUnparsedLines) continue;
      for (const misfit of items.misfits) {
        const { warningForMisfit } = await import("./item_advice.ts");
        const reader = this.#misfitReader ?? this.#currentReader;
        const sample = reader?.label === label
          ? reader.sampler.sampleAgain()
          : undefined;
        this.#tell(
          this.#inInput(
            label,
            warningForMisfit(misfit, this.#intent.items!, sample),
          ),
        );
      }
    }
  }

  /** Gives one warning for each input that the schema does not suit. */
  async #reportSchema(inputs: InputChecks[]): Promise<void> {
    const unsuited = inputs.filter(({ schema }) => schema.problems.length > 0);
    // For flat records under `--count` or as CSV, these two warnings help more
    // than one which says that the default list `animals` is missing.
    const mayBeFlat = unsuited.length === 0 ||
      this.#intent.tree.schema.isDefault;
    if (this.#matches.lacksCount && mayBeFlat) {
      const { adviseCount } = await import("./count_advice.ts");
      const sample = this.#exampleReader?.sampler.sampleAgain();
      const flags = sample && adviseCount(sample, this.#intent);
      return this.#warn([{ ...NO_PARENT_TO_COUNT, flags }]);
    }
    if (this.#flatCsvWarning) return this.#warn([this.#flatCsvWarning]);

    for (const [index, { label, schema }] of unsuited.entries()) {
      const flags = index === 0 ? this.#schemaAdvice : undefined;
      const { message } = schema.problems[0];
      this.#warn([this.#inInput(label, { message, flags })]);
    }
  }

  /** The warnings of named fields that are missing, and of broken conditions. */
  async #fieldWarnings(inputs: InputChecks[]): Promise<Warning[]> {
    if (inputs.length === 0) return [];
    const { all, tested } = this.#intent.namedFields;
    // It is no mistake to omit a key that only the wrapper has, but to test one
    // still is.
    const foundElsewhere = new Set([
      ...this.#guess?.omittedPathsFound ?? [],
      ...inputs.flatMap(({ items }) => items?.omittedPathsFound ?? []),
    ]);
    for (const { path } of tested) foundElsewhere.delete(path);
    // A line that was left unparsed may have a field that all others lack.
    const missing: Warning[] = [];
    for (const { label, fields } of this.#hasUnparsedLines ? [] : inputs) {
      for (const warning of fields.warnings(foundElsewhere)) {
        missing.push(
          this.#inInput(label, await this.#withFieldAdvice(warning)),
        );
      }
    }
    const missingEverywhere = all.filter((field) =>
      inputs.every(({ fields }) => fields.missing.includes(field))
    );
    return [...missing, ...this.#conditions.warnings(missingEverywhere)];
  }

  async #withFieldAdvice(warning: FieldWarning): Promise<Warning> {
    const { items } = this.#intent;
    if (!items || !this.#exampleReader) return warning;
    const { fieldMeantBy } = await import("./item_advice.ts");
    const sample = this.#exampleReader.sampler.sampleAgain();
    const meant = fieldMeantBy(warning.field.path, items, sample);
    return meant ? { ...warning, remedy: `the path ${meant}` } : warning;
  }

  /** Names the input that a warning is about, if there are several. */
  #inInput(label: string, warning: Warning): Warning {
    if (this.#inputs.length === 1) return warning;
    return { ...warning, message: `${label}: ${warning.message}` };
  }

  /** Gives warnings about a whole input, and says if not all of it was read. */
  #warn(warnings: Warning[]): void {
    const before = this.#hasEnded ? "" : "as far as it was read, ";
    const after = this.#hasUnparsedLines ? UNPARSED_LINES : "";
    for (const warning of warnings) {
      this.#tell({ ...warning, message: before + warning.message + after });
    }
  }

  #tellEach(warnings: readonly Warning[] | undefined): void {
    for (const warning of warnings ?? []) this.#tell(warning);
  }

  #tell(warning: Warning): void {
    this.#messages.warn({ ...warning, flags: this.#workingFlags(warning) });
  }

  /** Returns a warning's flags only if they pass a trial on the input's start. */
  #workingFlags({ flags, promisesMatch }: Warning): Warning["flags"] {
    const reader = this.#exampleReader ?? this.#currentReader;
    if (flags === undefined || reader === undefined) return flags;
    const advised = this.#intentWith(flags);
    const readStart = () => reader.sampler.sampleAgain();
    // A match in a later input is not in the start that is tried.
    const mustMatch = promisesMatch === true && this.#inputs.length === 1;
    const works = advised &&
      adviceWorks(advised, this.#intent, readStart, mustMatch);
    return works ? flags : undefined;
  }

  /** Gives no advice if the schema suits some input, as new flags might not. */
  async #adviseSchema(checks: SchemaCheck[]): Promise<string[] | undefined> {
    const suitsAny = checks.some(({ problems }) => problems.length === 0);
    if (this.#exampleReader === undefined || suitsAny) return undefined;
    const [{ betterName }] = checks[0].problems;
    if (betterName) return [`--name=${betterName}`];
    if (this.#intent.items) return undefined;
    const { adviseSchema } = await import("./schema_advice.ts");
    const sample = this.#exampleReader.sampler.sampleAgain();
    return adviseSchema(sample, checks[0].problems, this.#intent);
  }

  #inputsWithRecords(): InputChecks[] {
    return this.#inputs.filter(({ schema }) => schema.hasRecords);
  }

  #checksFor(reader: Reader): InputChecks {
    if (reader !== this.#currentReader) {
      const { items, namedFields } = this.#intent;
      if (this.#inputs.at(-1)?.items?.misfits.length) {
        this.#misfitReader ??= this.#currentReader;
      }
      this.#currentReader = reader;
      this.#inputs.push({
        label: reader.label,
        schema: new SchemaCheck(this.#intent),
        fields: new FieldCheck(this.#intent),
        items: items && new ItemCheck(items, namedFields),
      });
    }
    return this.#inputs.at(-1)!;
  }
}
