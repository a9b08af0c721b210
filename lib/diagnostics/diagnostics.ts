import type { Messages } from "../host.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import { UserError } from "../user_error.ts";
import type { AdviceOptions } from "./advice.ts";
import { ListFinder } from "./root_check.ts";
import { SchemaCheck, type SchemaCheckOptions } from "./schema_check.ts";

export interface DiagnosticOptions extends SchemaCheckOptions, AdviceOptions {
  /** Whether the result depends on the schema, so that a misfit matters. */
  checksSchema: boolean;
  /** Whether an input may lack the root, as that was guessed from another. */
  isRootOptional: boolean;
}

/** What has been seen of one input. */
interface Findings {
  label: string;
  check: SchemaCheck;
  lists: ListFinder;
  lacksRoot: boolean;
}

/** Watches the batches, and says where the flags do not fit the inputs. */
export class Diagnostics {
  readonly #options: DiagnosticOptions;
  readonly #messages: Messages;
  readonly #inputs: Findings[] = [];
  #reader?: Reader;
  /** The first input that had records, on whose start advice is tried. */
  #example?: Reader;

  constructor(options: DiagnosticOptions, messages: Messages) {
    this.#options = options;
    this.#messages = messages;
  }

  watch({ reader, json, events }: Batch): void {
    const input = this.#findingsFor(reader);
    for (const event of events) {
      if (event.type === "no root") {
        this.#tellOfMissingRoot(input);
      } else if (event.type !== "records") {
        input.lists.note(event, json);
      } else if (this.#options.checksSchema && !input.check.isSatisfied) {
        for (const at of event.positions) input.check.note(event.read(at));
      }
    }
    if (input.check.hasRecords) this.#example ??= reader;
  }

  /** Gives the warnings, with at most one piece of advice among them. */
  async end(): Promise<void> {
    const inputs = this.#inputs.filter(({ check }) => check.hasRecords);
    const checks = inputs.map(({ check }) => check);
    let advice = await this.#advise(checks);

    // Lists that go unread while no input has the tree make the result useless.
    const lacksTree = !checks.some((check) => check.hasLeafPath);
    if (lacksTree && checks.some((check) => check.hasOtherLists)) {
      throw new UserError(checks[0].problems[0].message + advice);
    }
    for (const { label, check } of inputs) {
      const prefix = this.#inputs.length > 1 ? `${label}: ` : "";
      for (const { message } of check.problems) {
        this.#messages.warn(prefix + message + advice);
        advice = "";
      }
      for (const { path } of check.missingFields) {
        this.#messages.warn(`${prefix}no node has the field "${path}"`);
      }
    }
  }

  /** Gives no advice if the flags suit any input, as others might not. */
  async #advise(checks: SchemaCheck[]): Promise<string> {
    const suitsAny = checks.some(({ problems }) => problems.length === 0);
    if (this.#example === undefined || suitsAny) return "";
    const { advise } = await import("./advice.ts");
    const [problem] = checks[0].problems;
    return advise(this.#example.sampler.sampleAgain(), problem, this.#options);
  }

  #findingsFor(reader: Reader): Findings {
    if (reader !== this.#reader) {
      this.#reader = reader;
      this.#inputs.push({
        label: reader.label,
        check: new SchemaCheck(this.#options),
        lists: new ListFinder(),
        lacksRoot: false,
      });
    }
    return this.#inputs.at(-1)!;
  }

  #tellOfMissingRoot(input: Findings): void {
    const { reading: { roots }, isRootOptional } = this.#options;
    const message = `${input.label}: ${input.lists.describeMissing(roots)}`;
    if (!isRootOptional) throw new UserError(message);
    if (!input.lacksRoot) this.#messages.warn(message);
    input.lacksRoot = true;
  }
}
