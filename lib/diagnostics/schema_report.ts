// Decides what to say about `--children` and `--name`, once schema_check.ts has
// seen the inputs: an error, a warning for each input, or one for the whole run.
import type { Intent } from "../intent.ts";
import { UserError } from "../user_error.ts";
import type { Adviser } from "./adviser.ts";
import type { Finding } from "./finding.ts";
import type { SchemaCheck } from "./schema_check.ts";

const NO_PARENT_TO_COUNT: Finding = {
  message: "--count found no parent with a name and children to count",
  remedy: "using --total in place of --count, to get one number",
};

/** Each method takes the checks of those inputs that had records. */
export class SchemaReport {
  readonly #intent: Intent;
  readonly #adviser: Adviser;
  /** Better flags for the tree, if the schema suited no input. */
  #advice?: string[];

  constructor(intent: Intent, adviser: Adviser) {
    this.#intent = intent;
    this.#adviser = adviser;
  }

  /**
   * `--children=pets` is an error if there are no pets but other lists are there.
   * On flat data it only gets a warning, as nothing was left unread.
   */
  async endInput(checks: SchemaCheck[]): Promise<void> {
    this.#advice = await this.#advise(checks);
    const hasLeaves = checks.some((check) => check.hasLeafPath);
    if (hasLeaves || !checks.some((check) => check.hasOtherLists)) return;

    const [{ message }] = checks[0].problems;
    throw new UserError(message, {
      flags: this.#adviser.workingFlags({ message, flags: this.#advice }),
    });
  }

  /**
   * For flat records under `--count` or as CSV, one warning about the run helps
   * more than one for each input that says the default list `animals` is missing.
   *
   * @param lacksCount Whether `--count` found nothing to count.
   */
  async findingOfRun(
    checks: SchemaCheck[],
    lacksCount: boolean,
  ): Promise<Finding | undefined> {
    const { tree, output } = this.#intent;
    const suitsAll = checks.every(({ problems }) => problems.length === 0);
    if (lacksCount && (suitsAll || tree.schema.isDefault)) {
      if (checks.length === 0) return NO_PARENT_TO_COUNT;
      const { adviseCount } = await import("./count_advice.ts");
      const flags = adviseCount(this.#adviser.readSample(), this.#intent);
      return { ...NO_PARENT_TO_COUNT, flags };
    }
    if (output.printer !== "csv" || checks.length === 0) return undefined;
    const { flatCsvFinding } = await import("./flat_csv.ts");
    const hasLeaves = checks.some((check) => check.hasLeafPath);
    return flatCsvFinding(this.#adviser.readSample(), tree, hasLeaves);
  }

  /** What is wrong with one input. The advice is given only once, with the first. */
  findingOfInput({ problems }: SchemaCheck, isFirst: boolean): Finding {
    const flags = isFirst ? this.#advice : undefined;
    return { message: problems[0].message, flags };
  }

  /** Gives no advice if the schema suits some input, as new flags might not. */
  async #advise(checks: SchemaCheck[]): Promise<string[] | undefined> {
    const suitsAny = checks.some(({ problems }) => problems.length === 0);
    if (checks.length === 0 || suitsAny) return undefined;
    const { problems } = checks[0];
    if (problems[0].betterName) return [`--name=${problems[0].betterName}`];
    if (this.#intent.items) return undefined;
    const { adviseSchema } = await import("./schema_advice.ts");
    return adviseSchema(this.#adviser.readSample(), problems, this.#intent);
  }
}
