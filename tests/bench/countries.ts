import { Random } from "../support/random.ts";

/** What the animals are like, and what is around the countries. */
export interface Shape {
  animals?: keyof typeof ANIMALS;
  layout?: keyof typeof LAYOUTS;
  /** Whether `owners` and `fauna` stand in for the default keys. */
  hasOtherKeys?: boolean;
  /** How many times the same records are written. */
  repeats?: number;
}

export const PATTERN = "ry";

const SEED = 2026;
const MATCH_RATE = 0.01;
const SPECIES = 400;
// No run of these spells the pattern.
const LATIN = "ba ko mi ren tal du sho vin el gar nu pe li sa to".split(" ");
const CYRILLIC = "ба ко ми рен тал дю шо вин эл гар ну пе ли са то".split(" ");

const LAYOUTS = {
  list: ["[", ",", "]"],
  indented: ["[", ",", "]"],
  ndjson: ["", "\n", "\n"],
  wrapped: ['{"meta":{"page":1},"data":[', ",", '],"next":null}'],
  oneRecord: ['{"name":"World","people":[', ",", "]}"],
};

/** The fields of an animal of some species. */
const ANIMALS = {
  plain: (name: string) => ({ name }),
  cyrillic: (_: string, random: Random) => ({
    name: `${word(random, CYRILLIC)} ${word(random, CYRILLIC)}`,
  }),
  detailed: (name: string, random: Random) => ({
    id: random.integer(1, 1e12),
    name,
    weight: random.integer(1, 99_999) / 100,
    url: `https://zoo.example/animals/${random.integer(1, 1e9)}?lang=en`,
    note: random.chance(0.1) ? `"${name}"\nC:\\zoo` : null,
  }),
  tracked: (name: string, random: Random) => ({
    name,
    track: random.list(
      5,
      40,
      () => [degrees(random, 180), degrees(random, 90)],
    ),
  }),
};

/** Writes about `bytes` of seeded countries, for each repeat. */
export function writeWorkload(path: string, bytes: number, shape: Shape) {
  const [open, between, close] = LAYOUTS[shape.layout ?? "list"];
  const append = (text: string) => {
    const data = new TextEncoder().encode(text);
    Deno.writeFileSync(path, data, { append: true });
    return data.length;
  };

  Deno.writeTextFileSync(path, open);
  let separator = "";
  for (let round = 0; round < (shape.repeats ?? 1); round++) {
    const nextCountry = countryMaker(shape);
    for (let written = 0; written < bytes; separator = between) {
      append(separator);
      written += append(Array.from({ length: 100 }, nextCountry).join(between));
    }
  }
  append(close);
}

/** Writes a few records, and after them about `bytes` of one-digit numbers. */
export function writeNumbers(path: string, bytes: number) {
  const random = new Random(SEED);
  const digits = random.list(bytes / 2, bytes / 2, () => random.integer(0, 9));
  Deno.writeTextFileSync(
    path,
    `{"data":[${countryMaker({})()}],"samples":[${digits}]}`,
  );
}

function countryMaker(
  { animals = "plain", layout, hasOtherKeys }: Shape,
): () => string {
  const random = new Random(SEED);
  const name = () => word(random, animals === "cyrillic" ? CYRILLIC : LATIN);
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

  return () => JSON.stringify(country(), null, layout === "indented" ? 2 : 0);
}

function word(random: Random, syllables: string[]) {
  return random.list(2, 4, () => random.pick(syllables)).join("")
    .replace(/^./, (letter) => letter.toUpperCase());
}

function degrees(random: Random, most: number) {
  return random.integer(-most * 1e6, most * 1e6) / 1e6;
}
