import type { Messages, Warning } from "../host.ts";
import type { Field } from "../match/field.ts";
import type { Criteria } from "../match/node_matcher.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import { UserError } from "../user_error.ts";
import type { AdviceOptions } from "./advice.ts";
import { ConditionCheck } from "./condition_check.ts";
import { FieldCheck } from "./field_check.ts";
import { LineCheck } from "./line_check.ts";
import { OmitCheck } from "./omit_check.ts";
import { RootCheck, type RootCheckOptions } from "./root_check.ts";
import { SchemaCheck, type SchemaCheckOptions } from "./schema_check.ts";

export interface DiagnosticOptions
  extends SchemaCheckOptions, RootCheckOptions, AdviceOptions {
  /** Whether the result depends on the schema, so that a misfit matters. */
  checksSchema: boolean;
  /** The paths that the flags name. */
  fields: readonly Field[];
  criteria?: Criteria;
  /** The paths of `--omit`, if the wrapper is printed. */
  omitted: readonly string[];
  isLines: boolean;
}

/** What has been seen of one input. */
interface Findings {
  label: string;
  schema: SchemaCheck;
  fields: FieldCheck;
}

/** Watches the batches, and says where the flags do not fit the inputs. */
export class Diagnostics {
  readonly #options: DiagnosticOptions;
  readonly #messages: Messages;
  readonly #roots: RootCheck;
  readonly #conditions: ConditionCheck;
  readonly #omitted: OmitCheck;
  readonly #lines?: LineCheck;
  readonly #inputs: Findings[] = [];
  #reader?: Reader;
  /** The first input that had records, on whose start advice is tried. */
  #example?: Reader;
  #hasReadAll = false;
  #hasUnparsedLines = false;

  constructor(options: DiagnosticOptions, messages: Messages) {
    this.#options = options;
    this.#messages = messages;
    this.#roots = new RootCheck(options);
    this.#conditions = new ConditionCheck(options.criteria);
    this.#omitted = new OmitCheck(options.omitted);
    if (options.isLines) this.#lines = new LineCheck();
  }

  watch(batch: Batch): void {
    const { schema, fields } = this.#findingsFor(batch.reader);
    this.#hasUnparsedLines ||= Boolean(batch.reader.source.hasUnparsedLines);
    this.#lines?.watch(batch);
    this.#roots.watch(batch);
    this.#omitted.watch(batch);
    if (!this.#options.checksSchema) return;

    for (const check of [schema, fields, this.#conditions]) {
      for (const event of batch.events) {
        if (event.type !== "records" || check.isSatisfied) continue;
        for (const at of event.positions) check.note(event.read(at));
      }
    }
    if (schema.hasRecords) this.#example ??= batch.reader;
  }

  /** Judges the roots and the schema, before a small input is printed. */
  async end(): Promise<void> {
    this.#hasReadAll = true;
    this.#lines?.end();
    this.#warn(this.#roots.end());
    const inputs = this.#inputsWithRecords();
    const checks = inputs.map(({ schema }) => schema);
    let flags = await this.#advise(checks);

    // Lists that go unread while no input has the tree make the result useless.
    const lacksTree = !checks.some((check) => check.hasLeafPath);
    if (lacksTree && checks.some((check) => check.hasOtherLists)) {
      throw new UserError(checks[0].problems[0].message, { flags });
    }
    for (const { label, schema } of inputs) {
      for (const { message } of schema.problems) {
        this.#warn([{ message, flags }], label);
        flags = undefined;
      }
    }
  }

  /** Judges the fields and conditions, even if `--quiet` has stopped early. */
  report(): void {
    const inputs = this.#inputsWithRecords();
    this.#warn(this.#lines?.warnings ?? []);
    this.#warn(this.#omitted.warnings);
    if (inputs.length === 0) return;
    // A line that was left unparsed may have what all the others lack.
    this.#hasReadAll &&= !this.#hasUnparsedLines;
    for (const { label, fields } of this.#hasUnparsedLines ? [] : inputs) {
      this.#warn(fields.warnings(this.#omitted.found), label);
    }
    const missing = this.#options.fields.filter((field) =>
      inputs.every(({ fields }) => fields.missing.includes(field))
    );
    this.#warn(this.#conditions.warnings(missing.map(({ path }) => path)));
  }

  #warn(warnings: Warning[], label?: string): void {
    const input = label && this.#inputs.length > 1 ? `${label}: ` : "";
    const extent = this.#hasReadAll ? "" : "as far as it was read, ";
    for (const { message, flags } of warnings) {
      this.#messages.warn(input + extent + message, flags);
    }
  }

  /** Gives no advice if the flags suit any input, as others might not. */
  async #advise(checks: SchemaCheck[]): Promise<string[] | undefined> {
    const suitsAny = checks.some(({ problems }) => problems.length === 0);
    if (this.#example === undefined || suitsAny) return undefined;
    const { advise } = await import("./advice.ts");
    const [problem] = checks[0].problems;
    return advise(this.#example.sampler.sampleAgain(), problem, this.#options);
  }

  #inputsWithRecords(): Findings[] {
    return this.#inputs.filter(({ schema }) => schema.hasRecords);
  }

  #findingsFor(reader: Reader): Findings {
    if (reader !== this.#reader) {
      this.#reader = reader;
      this.#inputs.push({
        label: reader.label,
        schema: new SchemaCheck(this.#options),
        fields: new FieldCheck(this.#options.fields),
      });
    }
    return this.#inputs.at(-1)!;
  }
}
