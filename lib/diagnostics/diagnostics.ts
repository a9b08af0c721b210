import { adviseFlags, type GuessOptions } from "../guess/guess_flags.ts";
import type { Messages } from "../host.ts";
import type { Batch } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import { UserError } from "../user_error.ts";
import { ListFinder } from "./missing_root.ts";
import { SchemaCheck, type SchemaCheckOptions } from "./schema_check.ts";

export interface DiagnosticOptions extends SchemaCheckOptions, GuessOptions {
  /** Whether the result depends on the schema, so that a misfit matters. */
  checksSchema: boolean;
  isGuessed: boolean;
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
  #firstReader?: Reader;
  #lastReader?: Reader;

  constructor(options: DiagnosticOptions, messages: Messages) {
    this.#options = options;
    this.#messages = messages;
  }

  watch({ reader, json, events }: Batch): void {
    const input = this.#findingsFor(reader);
    const isChecked = this.#options.checksSchema && !input.check.isSatisfied;
    for (const event of events) {
      if (event.type === "no root") {
        this.#tellOfMissingRoot(input);
      } else if (event.type !== "records") {
        input.lists.note(event, json);
      } else if (isChecked) {
        for (const at of event.positions) input.check.note(event.read(at));
      }
    }
  }

  /** Fails if no input has the tree, although there are lists that could be. */
  async end(): Promise<void> {
    const inputs = this.#inputs.filter(({ check }) => check.hasRecords);
    const leafPaths = this.#options.schema.leafPaths.join('" or "');
    let missing = `no node has the list "${leafPaths}"`;
    if (inputs.length > 0 && !inputs.some(({ check }) => check.hasLeafPath)) {
      missing += await adviseFlags(this.#firstReader!, this.#options);
      const isHopeless = inputs.some(({ check }) => check.hasOtherLists);
      if (isHopeless) throw new UserError(missing);
    }
    for (const { label, check: { hasLeafPath, warnings } } of inputs) {
      const prefix = this.#inputs.length > 1 ? `${label}: ` : "";
      for (const warning of hasLeafPath ? warnings : [missing, ...warnings]) {
        this.#messages.warn(prefix + warning);
      }
    }
  }

  #findingsFor(reader: Reader): Findings {
    if (reader !== this.#lastReader) {
      this.#firstReader ??= reader;
      this.#lastReader = reader;
      this.#inputs.push({
        label: reader.label,
        check: new SchemaCheck(this.#options),
        lists: new ListFinder(),
        lacksRoot: false,
      });
    }
    return this.#inputs.at(-1)!;
  }

  /** A root that was guessed from the first input is not owed by the others. */
  #tellOfMissingRoot(input: Findings): void {
    const { roots, isGuessed } = this.#options;
    const message = `${input.label}: ${input.lists.describeMissing(roots)}`;
    if (!isGuessed || this.#inputs.length === 1) throw new UserError(message);
    if (!input.lacksRoot) this.#messages.warn(message);
    input.lacksRoot = true;
  }
}
