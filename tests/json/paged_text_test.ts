import { PagedText } from "../../lib/json/paged_text.ts";
import { assert, assertEquals } from "../support/assert.ts";
import { forSeeds, type Random } from "../support/random.ts";

/** Some pages of words, with the offsets of each. */
function pagesOf(random: Random, choices: string[]) {
  const encoder = new TextEncoder();
  const texts = random.list(20_000, 20_000, () => random.pick(choices));
  let end = 0;
  const words = texts.map((text) => ({
    text,
    start: end,
    end: end += encoder.encode(text).length,
  }));
  return { words, paged: new PagedText(encoder.encode(texts.join(""))) };
}

const SCRIPTS = {
  "ASCII": ["oryx ", "crow ", "heron "],
  "many scripts": ["oryx ", "größe ", "नदी ", "🦒 "],
};

for (const [script, choices] of Object.entries(SCRIPTS)) {
  Deno.test(`slices and searches pages of ${script} from front to back`, () =>
    forSeeds(2, (random) => {
      const { words, paged } = pagesOf(random, choices);

      for (const { text, start, end } of words) {
        assertEquals(paged.slice(start, end), text);
        assertEquals(paged.mayMatch(start, end, /ry/), text === "oryx ");
      }
    }));

  Deno.test(`misses no match in ${script} that is read in any order`, () =>
    forSeeds(2, (random) => {
      const { words, paged } = pagesOf(random, choices);
      const prefilters = [/ry/, /[^ -~]/];

      for (const word of random.list(500, 500, () => random.pick(words))) {
        const prefilter = random.pick(prefilters);
        const mayMatch = paged.mayMatch(word.start, word.end, prefilter);
        assert(mayMatch || !prefilter.test(word.text));
        assertEquals(paged.slice(word.start, word.end), word.text);
      }
    }));
}
