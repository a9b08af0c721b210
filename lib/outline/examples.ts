import type { JsonView } from "../json/json_view.ts";
import { copyText } from "../text/copy.ts";

interface Example {
  /** The start of a scalar's text: enough to show that it had to be cut. */
  text: string;
  isString: boolean;
}

const MAX_EXAMPLES = 3;
const MAX_LENGTH = 30;

/** The first few different scalars, or keys, that were seen at one path. */
export class Examples {
  readonly #examples: Example[] = [];

  offer(json: JsonView, at: number): void {
    if (this.#examples.length === MAX_EXAMPLES) return;
    const text = json.text(at).slice(0, MAX_LENGTH + 1);
    this.#add(text, json.kind(at) === "string");
  }

  /** A key is shown without quotes. */
  offerKey(key: string): void {
    if (this.#examples.length === MAX_EXAMPLES) return;
    this.#add(key.slice(0, MAX_LENGTH + 1), false);
  }

  merge(other: Examples): void {
    for (const { text, isString } of other.#examples) {
      if (this.#examples.length < MAX_EXAMPLES) this.#add(text, isString);
    }
  }

  /** Each as JSON. A long one is cut, and ends in `…`. */
  toTexts(): string[] {
    return this.#examples.map(({ text, isString }) => {
      const shown = text.length > MAX_LENGTH ? `${startOf(text)}…` : text;
      return isString ? JSON.stringify(shown) : shown;
    });
  }

  #add(text: string, isString: boolean): void {
    for (const known of this.#examples) {
      if (known.text === text && known.isString === isString) return;
    }
    this.#examples.push({ text: copyText(text), isString });
  }
}

/** The cut may fall inside an emoji, whose first half then goes too. */
function startOf(text: string): string {
  return text.slice(0, MAX_LENGTH - 1).replace(/[\ud800-\udbff]$/, "");
}
