// The diagnostics say where the flags do not fit the input. They see each batch
// of the input, and each record with its result, and they change neither. Out
// come warnings with advice, a few errors, and the answer of `-q`.
//
// The words that this folder uses:
//
// - A *node* is a value that is part of the tree. The *records* are the top
//   nodes, the *leaves* are the lowest, and the others are *parents*. A filter
//   tests only leaves, or with `--any-level` parents too.
// - The *items* are the values at the paths of `--each`. The checks take them for
//   records with no children.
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
//    - item_check.ts and path_check.ts look for those of `--each`;
//    - schema_check.ts looks for those of `--children` and `--name`;
//    - field_check.ts looks for the named fields, and path_advice.ts suggests others;
//    - condition_check.ts looks for conditions that cannot work (suspicions.ts).
// 2. `inspectResult` comes after each record is filtered:
//    - match_summary.ts notes whether anything was kept;
//    - element_check.ts looks for paths that mix the elements of a list;
//    - failing_rows.ts looks for a listed row that fails the condition.
// 3. `endInput` fails if the result would be useless (schema_report.ts).
// 4. `report` gives the warnings that had to wait for the end. If nothing has
//    matched, near_miss.ts looks for flags under which something would.
//
// If flags were guessed, guess_check/ looks at every step for what the guess left
// out. A check gives a *finding*, to which adviser.ts adds the advice. Where other
// objects may be meant, other_objects.ts finds their path for `--each`. Any other
// advised flags are tried by advice_check.ts, and trial.ts reads the sample for all
// such trials.
import type { Messages, Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import type { TreeNode } from "../tree/node.ts";
import type { Adviser } from "./adviser.ts";
import { ConditionCheck } from "./condition_check.ts";
import { elementSearches } from "./element_check.ts";
import { failingRowSearch } from "./failing_rows.ts";
import { FieldCheck } from "./field_check.ts";
import type { Finding, ResultSearch } from "./finding.ts";
import type { GuessCheck } from "./guess_check/guess_check.ts";
import { ItemCheck } from "./item_check.ts";
import { LineCheck } from "./line_check.ts";
import { MatchSummary } from "./match_summary.ts";
import { RootCheck } from "./root_check.ts";
import { SchemaCheck } from "./schema_check.ts";
import { SchemaReport } from "./schema_report.ts";
import { UnsearchedText } from "./unsearched_text.ts";

/** The checks that start anew for each input, so that a warning can name it. */
interface InputChecks {
  label: string;
  schema: SchemaCheck;
  fields: FieldCheck;
  items?: ItemCheck;
}

const UNPARSED_LINES =
  " (after the first MiB, lines without the text that you seek were not parsed)";

export class Diagnostics {
  readonly #intent: Intent;
  readonly #messages: Messages;
  readonly #adviser: Adviser;

  readonly #matches: MatchSummary;
  readonly #roots: RootCheck;
  readonly #schemaReport: SchemaReport;
  readonly #conditions: ConditionCheck;
  readonly #lines?: LineCheck;
  readonly #unsearched?: UnsearchedText;
  readonly #guess?: GuessCheck;
  /** These stop at the first finding, since one about mixed-up rows is enough. */
  readonly #resultSearches: ResultSearch[];
  readonly #inputs: InputChecks[] = [];

  #currentReader?: Reader;
  /** The checks of the first input that had records, on which advice is based. */
  #example?: InputChecks;
  /** The first input that a path of `--each` does not fit. */
  #misfitReader?: Reader;
  #resultFinding?: Finding;
  /** It stays false if `-q` stops reading early. */
  #hasEnded = false;
  /** Whether `--lines` passed over lines that could not match, unparsed. */
  #hasUnparsedLines = false;

  constructor(
    intent: Intent,
    messages: Messages,
    adviser: Adviser,
    guess?: GuessCheck,
  ) {
    this.#intent = intent;
    this.#messages = messages;
    this.#adviser = adviser;
    this.#matches = new MatchSummary(intent, messages.isTerminal);
    this.#roots = new RootCheck(intent.tree.reading.roots, intent.input);
    this.#schemaReport = new SchemaReport(intent, adviser);
    this.#conditions = new ConditionCheck(intent);
    this.#guess = guess;
    this.#resultSearches = [
      ...elementSearches(intent),
      failingRowSearch(intent) ?? [],
    ].flat();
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

  /** Whether a warning about other objects may come before the input ends. */
  get mayWarnEarly(): boolean {
    return this.#guess !== undefined || this.#resultSearches.length > 0;
  }

  inspectBatch(batch: Batch): void {
    const input = this.#checksFor(batch.reader);
    const { tree, items } = this.#intent;
    this.#hasUnparsedLines ||= Boolean(batch.reader.source.skipper?.hasStarted);
    this.#tellEach(this.#guess?.inspectBatch(batch));
    this.#lines?.inspectBatch(batch);
    this.#unsearched?.inspectBatch(batch);
    (input.items ?? this.#roots).inspectBatch(batch);
    if (!tree.readsNodes) return;

    // These checks stop once they have seen what they look for, usually at
    // once.
    for (const check of [input.schema, input.fields, this.#conditions]) {
      for (const event of batch.events) {
        if (check.isDone) break;
        items?.forEach(batch.json, event, (item) => check.inspectTree(item));
        if (event.type !== "records") continue;
        for (const at of event.positions) check.inspectTree(event.read(at));
      }
    }
    if (input.schema.hasRecords) this.#example ??= input;
  }

  /** @param result What is printed of the record, if anything is. */
  inspectResult(record: TreeNode, result: TreeNode | undefined): void {
    this.#matches.inspectResult(record, result);
    this.#tellEach(this.#guess?.inspectResult(record, result));
    for (const search of this.#resultSearches) {
      if (this.#resultFinding) return;
      this.#resultFinding = search(record, result);
      if (this.#resultFinding) this.#tell(this.#resultFinding);
    }
  }

  /**
   * Throws if the flags made the result useless. The output of a small input is
   * still held back at this point, so it then prints nothing.
   */
  async endInput(): Promise<void> {
    this.#hasEnded = true;
    this.#lines?.failIfNoRecord();
    await this.#warn(this.#roots.endInput());
    await this.#schemaReport.endInput(
      this.#inputsWithRecords().map(({ schema }) => schema),
    );
  }

  /** Gives the warnings that follow the result, even if `-q` stopped early. */
  async report(): Promise<void> {
    const inputs = this.#inputsWithRecords();
    await this.#warn(this.#lines?.warnings ?? []);
    await this.#reportItems();
    if (this.#hasEnded) await this.#warn(await this.#schemaFindings(inputs));
    this.#tellEach(this.#guess?.endInput(this.hasKept));
    const fieldFindings = await this.#fieldFindings(inputs);
    await this.#warn(fieldFindings);
    const remark = this.#guess?.remarkOnRows;
    if (remark) this.#messages.remark(remark);

    const unsearched = this.#unsearched?.warning;
    const isAnsweredYes = this.#intent.output.quiet && this.hasKept;
    if (unsearched && !isAnsweredYes) this.#tell(unsearched);
    // "nothing matches" is needless after a warning that says where a match is.
    if (unsearched || this.#guess?.hasFoundSomething) return;

    const nearMiss = fieldFindings.length === 0 && await this.#findNearMiss();
    if (nearMiss) return this.#tell(nearMiss);
    const ofParents = this.#hasUnparsedLines
      ? []
      : inputs.flatMap(({ label, fields: { fieldOfParents } }) =>
        fieldOfParents ? this.#inInput(label, fieldOfParents) : []
      );
    if (fieldFindings.length === 0) await this.#warn(ofParents);
    const { hint } = this.#matches;
    if (hint) this.#messages.hint(hint);
  }

  async #findNearMiss(): Promise<Finding | undefined> {
    const { criteria, invert } = this.#intent.selection;
    if (!criteria || invert || this.hasKept || !this.#example) return undefined;
    const { findNearMiss } = await import("./near_miss.ts");
    const adviser = this.#adviser;
    return findNearMiss(
      adviser.readSample(),
      this.#intent,
      criteria,
      adviser.intentWith,
    );
  }

  /** Gives the warnings about the paths of `--each`, for each input. */
  async #reportItems(): Promise<void> {
    for (const input of this.#inputs) {
      const { label, items } = input;
      if (items === undefined) return;
      await this.#warn(
        items.warnings.map((each) => this.#inInput(label, each)),
      );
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

  async #schemaFindings(inputs: InputChecks[]): Promise<Finding[]> {
    const report = this.#schemaReport;
    const ofRun = await report.findingOfRun(
      inputs.map(({ schema }) => schema),
      this.#matches.lacksCount,
    );
    if (ofRun) return [ofRun];
    return inputs.filter(({ schema }) => schema.problems.length > 0)
      .map(({ label, schema }, index) =>
        this.#inInput(label, report.findingOfInput(schema, index === 0))
      );
  }

  /** The findings of named fields that are missing, and of broken conditions. */
  async #fieldFindings(inputs: InputChecks[]): Promise<Finding[]> {
    if (inputs.length === 0) return [];
    const { all, tested } = this.#intent.namedFields;
    // It is no mistake to omit a key that only the wrapper has, but to test one
    // still is.
    const foundElsewhere = new Set([
      ...this.#guess?.omittedPathsFound ?? [],
      ...inputs.flatMap(({ items }) => items?.omittedPathsFound ?? []),
    ]);
    for (const { path } of tested) foundElsewhere.delete(path);

    const missing: Warning[] = [];
    // A line that was left unparsed may have a field that all others lack.
    for (const input of this.#hasUnparsedLines ? [] : inputs) {
      for (const field of input.fields.findings(foundElsewhere)) {
        const warning = input === this.#example
          ? await this.#adviser.adviseField(field)
          : field;
        missing.push(this.#inInput(input.label, warning));
      }
    }
    const missingEverywhere = all.filter((field) =>
      inputs.every(({ fields }) => fields.missing.includes(field))
    );
    return [...missing, ...this.#conditions.findings(missingEverywhere)];
  }

  /** Names the input that a finding is about, if there are several. */
  #inInput(label: string, finding: Finding): Finding {
    if (this.#inputs.length === 1) return finding;
    return { ...finding, message: `${label}: ${finding.message}` };
  }

  /** Gives warnings about a whole input, and says if not all of it was read. */
  async #warn(findings: Finding[]): Promise<void> {
    const before = this.#hasEnded ? "" : "as far as it was read, ";
    const after = this.#hasUnparsedLines ? UNPARSED_LINES : "";
    for (const finding of findings) {
      if (finding.otherObjects) await this.#adviser.load();
      this.#tell({ ...finding, message: before + finding.message + after });
    }
  }

  #tellEach(findings: readonly Finding[] | undefined): void {
    for (const finding of findings ?? []) this.#tell(finding);
  }

  #tell(finding: Finding): void {
    this.#messages.warn(this.#adviser.advise(finding));
  }

  #inputsWithRecords(): InputChecks[] {
    return this.#inputs.filter(({ schema }) => schema.hasRecords);
  }

  #checksFor(reader: Reader): InputChecks {
    if (reader !== this.#currentReader) this.#startInput(reader);
    return this.#inputs.at(-1)!;
  }

  #startInput(reader: Reader): void {
    const { items, namedFields } = this.#intent;
    if (this.#inputs.at(-1)?.items?.misfits.length) {
      this.#misfitReader ??= this.#currentReader;
    }
    if (this.#example === undefined) this.#adviser.example = reader;
    this.#adviser.hasSeveralInputs = this.#inputs.length > 0;
    this.#currentReader = reader;
    this.#inputs.push({
      label: reader.label,
      schema: new SchemaCheck(this.#intent),
      fields: new FieldCheck(this.#intent),
      items: items && new ItemCheck(items, namedFields),
    });
  }
}
