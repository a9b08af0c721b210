import type { Messages, Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import type { TreeNode } from "../tree/node.ts";
import { UserError } from "../user_error.ts";
import { adviceWorks, type AdvisedIntent } from "./advice_check.ts";
import { ConditionCheck } from "./condition_check.ts";
import { type ElementCheck, elementChecks } from "./element_check.ts";
import { FieldCheck } from "./field_check.ts";
import type { GuessCheck } from "./guess_check/guess_check.ts";
import { LineCheck } from "./line_check.ts";
import { MatchSummary } from "./match_summary.ts";
import { RootCheck } from "./root_check.ts";
import { SchemaCheck } from "./schema_check.ts";

/** What has been seen of one input. */
interface Findings {
  label: string;
  schema: SchemaCheck;
  fields: FieldCheck;
}

const NO_PARENT =
  "--count found no parent to count; --total, in its place, gives one number";

/** Watches a run, and says where the flags do not fit the inputs. */
export class Diagnostics {
  readonly matches: MatchSummary;
  readonly #intent: Intent;
  readonly #messages: Messages;
  readonly #intentWith: AdvisedIntent;
  readonly #guess?: GuessCheck;
  readonly #roots: RootCheck;
  readonly #conditions: ConditionCheck;
  readonly #lines?: LineCheck;
  #elements: ElementCheck[];
  readonly #inputs: Findings[] = [];
  #reader?: Reader;
  /** The first input that had records, from whose start advice is taken. */
  #example?: Reader;
  #advice?: string[];
  #flatCsv?: Warning;
  #hasEnded = false;
  #hasUnparsedLines = false;

  constructor(
    intent: Intent,
    messages: Messages,
    intentWith: AdvisedIntent,
    guess?: GuessCheck,
  ) {
    this.matches = new MatchSummary(intent, messages.isTerminal);
    this.#intent = intent;
    this.#messages = messages;
    this.#intentWith = intentWith;
    this.#guess = guess;
    this.#roots = new RootCheck(intent);
    this.#conditions = new ConditionCheck(intent);
    this.#elements = elementChecks(intent);
    if (intent.isLines) this.#lines = new LineCheck();
  }

  watch(batch: Batch): void {
    const { schema, fields } = this.#findingsFor(batch.reader);
    this.#hasUnparsedLines ||= Boolean(batch.reader.source.hasUnparsedLines);
    this.#guess?.watch(batch);
    this.#tellGuessWarnings();
    this.#lines?.watch(batch);
    this.#roots.watch(batch);
    if (!this.#intent.readsNodes) return;

    for (const check of [schema, fields, this.#conditions]) {
      for (const event of batch.events) {
        if (event.type !== "records" || check.isSatisfied) continue;
        for (const at of event.positions) check.note(event.read(at));
      }
    }
    if (schema.hasRecords) this.#example ??= batch.reader;
  }

  /** Takes a record, and what is printed of it. */
  note(record: TreeNode, result: TreeNode | undefined): void {
    this.matches.note(record, result);
    this.#guess?.note(record, result);
    this.#tellGuessWarnings();
    const mixed = this.#elements.find(({ isMixed }) => isMixed(record, result));
    if (mixed === undefined) return;
    this.#elements = [];
    this.#tell({ message: mixed.message });
  }

  /** Throws if the result is of no use, before a small input is printed. */
  async end(): Promise<void> {
    this.#hasEnded = true;
    this.#lines?.end();
    this.#warn(this.#roots.end());
    const checks = this.#inputsWithRecords().map(({ schema }) => schema);
    this.#advice = await this.#advise(checks);

    // Lists that go unread while no input has the tree make the result useless.
    const lacksTree = !checks.some((check) => check.hasLeafPath);
    if (lacksTree && checks.some((check) => check.hasOtherLists)) {
      const [{ message }] = checks[0].problems;
      throw new UserError(message, { flags: this.#ifWorking(this.#advice) });
    }
    if (this.#intent.printer === "csv" && this.#example) {
      const { flatCsvWarning } = await import("./flat_csv.ts");
      const sample = this.#example.sampler.sampleAgain();
      this.#flatCsv = flatCsvWarning(sample, this.#intent, !lacksTree);
    }
  }

  /** Gives the warnings that follow the result, even if `-q` stopped early. */
  report(): void {
    const inputs = this.#inputsWithRecords();
    this.#warn(this.#lines?.warnings ?? []);
    if (this.#hasEnded) this.#reportTree(inputs);
    const isExplained = this.#guess?.report(this.matches.hasKept);
    this.#tellGuessWarnings();
    if (inputs.length > 0) this.#reportFields(inputs);
    const { hint } = this.matches;
    if (hint && !isExplained) this.#messages.hint(hint);
  }

  /** One cause gets one warning: the first problem of each input. */
  #reportTree(inputs: Findings[]): void {
    const misfits = inputs.filter(({ schema }) => schema.problems.length > 0);
    // Flat records lack the default keys too, but that is beside the point.
    const isFlat = misfits.length === 0 || this.#intent.schema.isDefault;
    if (this.matches.lacksCount && isFlat) {
      return this.#warn([{ message: NO_PARENT }]);
    }
    if (this.#flatCsv) return this.#warn([this.#flatCsv]);
    for (const [index, { label, schema }] of misfits.entries()) {
      const flags = index === 0 ? this.#advice : undefined;
      this.#warn([{ message: schema.problems[0].message, flags }], label);
    }
  }

  #reportFields(inputs: Findings[]): void {
    // To omit a key of the wrapper is no mistake, but to test one still is.
    const seen = new Set(this.#guess?.omittedSeen);
    for (const { path } of this.#intent.tested) seen.delete(path);
    // A line that was left unparsed may have a field that all others lack.
    for (const { label, fields } of this.#hasUnparsedLines ? [] : inputs) {
      this.#warn(fields.warnings(seen), label);
    }
    const missing = this.#intent.fields.filter((field) =>
      inputs.every(({ fields }) => fields.missing.includes(field))
    );
    this.#warn(this.#conditions.warnings(missing.map(({ path }) => path)));
  }

  #warn(warnings: Warning[], label?: string): void {
    const input = label && this.#inputs.length > 1 ? `${label}: ` : "";
    const hasReadAll = this.#hasEnded && !this.#hasUnparsedLines;
    const extent = hasReadAll ? "" : "as far as it was read, ";
    for (const warning of warnings) {
      this.#tell({ ...warning, message: input + extent + warning.message });
    }
  }

  #tellGuessWarnings(): void {
    if (this.#guess === undefined) return;
    for (const warning of this.#guess.takeWarnings()) this.#tell(warning);
  }

  #tell(warning: Warning): void {
    this.#messages.warn({ ...warning, flags: this.#ifWorking(warning.flags) });
  }

  /** Returns advised flags only if they pass a trial on the input's start. */
  #ifWorking(flags: Warning["flags"]): Warning["flags"] {
    const reader = this.#example ?? this.#reader;
    if (flags === undefined || reader === undefined) return flags;
    const sample = reader.sampler.sampleAgain();
    const works = adviceWorks(flags, sample, this.#intent, this.#intentWith);
    return works ? flags : undefined;
  }

  /** Gives no advice if the flags suit any input, as others might not. */
  async #advise(checks: SchemaCheck[]): Promise<string[] | undefined> {
    const suitsAny = checks.some(({ problems }) => problems.length === 0);
    if (this.#example === undefined || suitsAny) return undefined;
    const { advise } = await import("./advice.ts");
    const sample = this.#example.sampler.sampleAgain();
    return advise(sample, checks[0].problems, this.#intent);
  }

  #inputsWithRecords(): Findings[] {
    return this.#inputs.filter(({ schema }) => schema.hasRecords);
  }

  #findingsFor(reader: Reader): Findings {
    if (reader !== this.#reader) {
      this.#reader = reader;
      this.#inputs.push({
        label: reader.label,
        schema: new SchemaCheck(this.#intent),
        fields: new FieldCheck(this.#intent.fields),
      });
    }
    return this.#inputs.at(-1)!;
  }
}
