import type { Animal, Country, Person } from "../../data.ts";
import type { Random } from "./random.ts";

export function country(name: string, ...people: Person[]): Country {
  return { name, people };
}

export function person(name: string, ...animals: string[]): Person {
  return { name, animals: animals.map((name): Animal => ({ name })) };
}

/** Few letters, so that patterns often match and often do not. */
export function randomName(random: Random) {
  return random.list(1, 3, () => random.pick("abc")).join("");
}

/** Frozen throughout, so that any mutation throws. */
export function randomCountries(random: Random): Country[] {
  const name = () => randomName(random);
  const randomPerson = () => person(name(), ...random.list(0, 4, name));
  const countries = random
    .list(0, 4, () => country(name(), ...random.list(0, 4, randomPerson)));
  return JSON.parse(
    JSON.stringify(countries),
    (_, part) => Object.freeze(part),
  );
}

/** Every animal, as `country/person/animal`, in order. */
export function pathsOf(countries: Country[]) {
  return countries.flatMap(({ name, people }) =>
    people.flatMap((person) =>
      person.animals.map((animal) => `${name}/${person.name}/${animal.name}`)
    )
  );
}

/** An object for each name, which has it under this key. */
export function named(key: string, ...names: string[]) {
  return names.map((name) => ({ [key]: name }));
}

/** Two levels that share the keys `id` and `name`. */
export const ORDERS = [
  {
    id: 1,
    name: "Ann",
    status: "paid",
    items: [{ id: 11, name: "Pen", sku: "A" }, {
      id: 12,
      name: "Ink",
      sku: "B",
    }],
  },
  {
    id: 2,
    name: "Bob",
    status: "open",
    items: [{ id: 13, name: "Pad", sku: "C" }],
  },
];

function job(name: string, conclusion: string, ...ofSteps: string[]) {
  const steps = ofSteps.map((conclusion) => ({ name: "checkout", conclusion }));
  return { name, conclusion, steps };
}

/** Two levels of different kinds that have the same fields. */
export const JOBS = {
  jobs: [
    job("build", "success", "success", "success"),
    job("deploy", "failure", "success", "skipped"),
    job("docs", "skipped"),
  ],
};

/** A tree of one kind. */
export const STAFF = {
  name: "Ann",
  dept: "eng",
  reports: [
    { name: "Bob", dept: "ops", reports: [] },
    { name: "Cy", dept: "eng", reports: [] },
  ],
};
