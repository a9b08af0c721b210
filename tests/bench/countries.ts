import { Random } from "../support/random.ts";
import { writeValues } from "./write_values.ts";

/** What the animals are like, and what is around the countries. */
export interface Shape {
  animals?: keyof typeof ANIMALS;
  layout?: keyof typeof LAYOUTS;
  /** Whether `owners` and `fauna` stand in for the default keys. */
  hasOtherKeys?: boolean;
}

export const PATTERN = "ry";

const SEED = 2026;
const MATCH_RATE = 0.01;
const SPECIES = 400;
// No run of these spells the pattern.
const SYLLABLES = "ba ko mi ren tal du sho vin el gar nu pe li sa to".split(
  " ",
);

const LAYOUTS = {
  list: ["[", ",", "]"],
  wrapped: ['{"meta":{"page":1},"data":[', ",", '],"next":null}'],
  oneRecord: ['{"name":"World","people":[', ",", "]}"],
};

/** The fields of an animal of some species. */
const ANIMALS = {
  plain: (name: string) => ({ name }),
  detailed: (name: string, random: Random) => ({
    id: random.integer(1, 1e12),
    name,
    weight: random.integer(1, 99_999) / 100,
    url: `https://zoo.example/animals/${random.integer(1, 1e9)}?lang=en`,
    note: random.chance(0.1) ? `"${name}"\nC:\\zoo` : null,
  }),
};

/** Writes about `bytes` of seeded countries. */
export function writeCountries(path: string, bytes: number, shape: Shape = {}) {
  writeValues(
    path,
    bytes,
    LAYOUTS[shape.layout ?? "list"],
    countryMaker(shape),
  );
}

function countryMaker(
  { animals = "plain", hasOtherKeys }: Shape,
): () => string {
  const random = new Random(SEED);
  const name = () => word(random);
  const species = Array.from({ length: SPECIES }, name);

  function animal() {
    const fields = ANIMALS[animals](random.pick(species), random);
    if (random.chance(MATCH_RATE)) fields.name += PATTERN;
    return fields;
  }
  const person = () => ({
    name: `${name()} ${name()}`,
    [hasOtherKeys ? "fauna" : "animals"]: random.list(0, 12, animal),
  });
  const country = () => ({
    name: name(),
    [hasOtherKeys ? "owners" : "people"]: random.list(1, 12, person),
  });

  return () => JSON.stringify(country());
}

function word(random: Random) {
  return random.list(2, 4, () => random.pick(SYLLABLES)).join("")
    .replace(/^./, (letter) => letter.toUpperCase());
}
