// Turns what a check has found into a warning with advice that works. All advice is
// worked out from, and tried on, the start of one input: the *example*.
import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Reader } from "../records/reader.ts";
import { EACH, parsePath } from "../tree/path.ts";
import { adviceWorks, type IntentWithFlags } from "./advice_check.ts";
import type { MissingField } from "./field_check.ts";
import { type Finding, type OtherObjects, prunesTree } from "./finding.ts";
import type { ItemChoice, itemChoices } from "./other_objects.ts";
import { describePath } from "./path_advice.ts";

const LOOK_UP =
  "giving --each the path of the objects that you mean, from --outline";

export class Adviser {
  /** The first input that had records. Until there is one, the current input. */
  example?: Reader;
  /** A match in a later input is not in the start that is tried. */
  hasSeveralInputs = false;
  readonly intentWith: IntentWithFlags;
  readonly #intent: Intent;
  #itemChoices?: typeof itemChoices;

  constructor(intent: Intent, intentWith: IntentWithFlags) {
    this.#intent = intent;
    this.intentWith = intentWith;
  }

  /** Parses the start of the example again. */
  readSample(): Sample {
    return this.example!.sampler.sampleAgain();
  }

  /**
   * Must come before advice about other objects. Most runs give none, and start
   * sooner without that code.
   */
  async load(): Promise<void> {
    this.#itemChoices = (await import("./other_objects.ts")).itemChoices;
  }

  advise(finding: Finding): Warning {
    const { message, remedy, otherObjects } = finding;
    if (otherObjects === undefined || this.#intent.items) {
      return { ...finding, flags: this.workingFlags(finding) };
    }
    const choices = this.#choicesFor(otherObjects);
    if (choices.length > 0) return { message, choices };

    return prunesTree(this.#intent)
      ? { message, remedy, flags: this.workingFlags(finding) }
      : { message, remedy: remedy ?? LOOK_UP };
  }

  /** Advises another path for a field that the example lacks, or other objects. */
  async adviseField(missing: MissingField): Promise<Warning> {
    const { items } = this.#intent;
    if (items) {
      const { fieldMeantBy } = await import("./item_advice.ts");
      const meant = fieldMeantBy(missing.field.path, items, this.readSample());
      const remedy = meant && describePath(meant, missing.field, this.#intent);
      return { message: missing.message, remedy: remedy ?? missing.remedy };
    }
    await this.load();
    const choices = this.#choicesFor({});
    if (choices.length === 0) return missing;
    const { message, remedy, meant } = missing;
    const isUseful = meant !== undefined && !namesEntry(meant, choices[0]);
    return { message, remedy: isUseful ? remedy : undefined, choices };
  }

  /** Returns a finding's flags only if they pass a trial on the example. */
  workingFlags({ flags, promisesMatch }: Finding): Finding["flags"] {
    if (flags === undefined || this.example === undefined) return flags;
    const advised = this.intentWith(flags);
    const mustMatch = promisesMatch === true && !this.hasSeveralInputs;
    const works = advised &&
      adviceWorks(advised, this.#intent, () => this.readSample(), mustMatch);
    return works ? flags : undefined;
  }

  #choicesFor(objects: OtherObjects): ItemChoice[] {
    return this.#itemChoices!(
      this.readSample(),
      this.#intent,
      this.intentWith,
      objects,
    );
  }
}

/**
 * Whether a path leads through one entry of a map, and so would miss the others.
 * `post.operationId` does, if the objects with that field are at `paths.*.*`.
 */
function namesEntry(path: string, { paths: [{ steps }] }: ItemChoice): boolean {
  const keysBefore = parsePath(path).length - 1;
  return keysBefore > 0 && steps.slice(-keysBefore).includes(EACH);
}
