// The penalties and limits of the guess, each with an example on either side.
// Each key of the tables below is the name of a test. rules_test.ts has the
// shares that a main list and children need, and the least numbers of nodes.
import { assertEquals } from "../support/assert.ts";
import { animalsOn, guessIn } from "../support/command.ts";
import {
  EVERY_KEY_AS_CHILDREN,
  flatDataNamedBy,
  inData,
  listOfBytes,
  text,
} from "../support/guess_examples.ts";

/** The command is `--count`, unless the example gives another. */
type Example = [input: object, flags: string, command?: string];

function times<T>(length: number, make: (index: number) => T) {
  return Array.from({ length }, (_, index) => make(index));
}

/** `numbered(2, "k", () => 0)` is `{k0: 0, k1: 0}`. */
function numbered(
  count: number,
  prefix: string,
  valueAt: (index: number) => unknown = () => 0,
) {
  return Object.fromEntries(times(count, (n) => [prefix + n, valueAt(n)]));
}

// Of two equally good name keys, the first wins. So a key that is preferred
// comes last in its example, and a tie has an example for each order.
const PENALTIES: Record<string, Example> = {
  "prefers name to meta.name": [
    inData({ meta: { name: "a" }, name: "b" }),
    flatDataNamedBy("name"),
  ],
  "prefers meta.name to title": [
    inData({ title: "a", meta: { name: "b" } }),
    flatDataNamedBy("meta.name"),
  ],
  "prefers title to name.first": [
    inData({ name: { first: "a" }, title: "b" }),
    flatDataNamedBy("title"),
  ],
  "prefers name.first to label": [
    inData({ label: "a", name: { first: "b" } }),
    flatDataNamedBy("name.first"),
  ],
  "takes label.en for a part of the name": [
    inData({ id: "a", label: { en: "b" } }),
    flatDataNamedBy("label.en"),
  ],
  "does not take caption.en for a part of the name": [
    inData({ caption: { en: "a" }, id: "b" }),
    flatDataNamedBy("id"),
  ],
  "prefers caption to owner.name": [
    inData({ owner: { name: "a" }, caption: "b" }),
    flatDataNamedBy("caption"),
  ],
  "prefers owner.name to login": [
    inData({ login: "a", owner: { name: "b" } }),
    flatDataNamedBy("owner.name"),
  ],
  "takes a numeric name if it comes before label": [
    inData({ name: 7, label: "a" }),
    flatDataNamedBy("name"),
  ],
  "takes label if it comes before a numeric name": [
    inData({ label: "a", name: 7 }),
    flatDataNamedBy("label"),
  ],
  "takes a name that is the same on all nodes if it comes before login": [
    inData(...times(3, (n) => ({ name: "same", login: `u${n}` }))),
    flatDataNamedBy("name"),
  ],
  "takes login if it comes before a name that is the same on all nodes": [
    inData(...times(3, (n) => ({ login: `u${n}`, name: "same" }))),
    flatDataNamedBy("login"),
  ],
  "prefers userId to an unknown key whose values all differ": [
    inData(...times(5, (n) => ({ sku: `s${n}`, userId: `u${n}` }))),
    flatDataNamedBy("userId"),
  ],
  "prefers an unknown key whose values all differ to type": [
    inData(...times(5, (n) => ({ type: `t${n}`, sku: `s${n}` }))),
    flatDataNamedBy("sku"),
  ],
};

/** Records that each have an `id`, and one of these values as their `name`. */
function withNames(...names: unknown[]) {
  return inData(...names.map((name, n) => ({ id: `n${n}`, name })));
}

const HALVES: Record<string, Example> = {
  "accepts a name key that 50 of 100 nodes have": [
    withNames(...times(100, (n) => n < 50 ? `a${n}` : undefined)),
    flatDataNamedBy("name"),
  ],
  "rejects a name key that 49 of 100 nodes have": [
    withNames(...times(100, (n) => n < 49 ? `a${n}` : undefined)),
    flatDataNamedBy("id"),
  ],
  "accepts an unknown name key if 50 of its 100 values are text": [
    inData(...times(100, (n) => ({ sku: n < 50 ? `s${n}` : n }))),
    flatDataNamedBy("sku"),
  ],
  "rejects an unknown name key if 49 of its 100 values are text": [
    inData(...times(100, (n) => ({ sku: n < 49 ? `s${n}` : n }))),
    EVERY_KEY_AS_CHILDREN,
  ],
  "adds a sibling list if 50 of its 100 objects have the same key": [
    { a: listOfBytes(2000), b: times(100, (n) => n < 50 ? { name: "b" } : {}) },
    "--root=a --root=b --children= --name=name",
  ],
  "does not add a sibling list if 49 of its 100 objects have the same key": [
    { a: listOfBytes(2000), b: times(100, (n) => n < 49 ? { name: "b" } : {}) },
    "--root=a --children= --name=name",
  ],
  "adds a sibling list that has 50 of the 100 keys": [
    {
      a: [{ name: "a", ...numbered(99, "k") }],
      b: [{ name: "b", ...numbered(49, "k") }],
    },
    "--root=a --root=b --children= --name=name",
  ],
  "does not add a sibling list that has 49 of the 100 keys": [
    {
      a: [{ name: "a", ...numbered(99, "k") }],
      b: [{ name: "b", ...numbered(48, "k") }],
    },
    "--root=a --children= --name=name",
  ],
};

const SHARES: Record<string, Example> = {
  "reads strings as children if one of 100 records has them": [
    [{ name: "a", in: [text(2000)] }, ...times(99, () => ({ name: "b" }))],
    "--children=in --name=name",
  ],
  "does not read strings as children if one of 101 records has them": [
    [{ name: "a", in: [text(2000)] }, ...times(100, () => ({ name: "b" }))],
    "--children= --name=name",
  ],
  "reads an object as a map if 90 of its 100 values are objects": [
    numbered(100, "k", (n) => n < 90 ? { v: 1 } : null),
    "'--root=*' --children=",
  ],
  "does not read an object as a map if 89 of its 100 values are objects": [
    numbered(100, "k", (n) => n < 89 ? { v: 1 } : null),
    EVERY_KEY_AS_CHILDREN,
  ],
  "reads an object as a map if its entries share 26 of their 100 keys": [
    {
      a: { ...numbered(26, "shared"), ...numbered(74, "a") },
      b: { ...numbered(26, "shared"), ...numbered(74, "b") },
    },
    "'--root=*' --children=",
  ],
  "does not read an object as a map if its entries share 25 of their 100 keys":
    [
      {
        a: { ...numbered(25, "shared"), ...numbered(75, "a") },
        b: { ...numbered(25, "shared"), ...numbered(75, "b") },
      },
      EVERY_KEY_AS_CHILDREN,
    ],
  "reads a list in an inner object as children if it is over 60% of its parent":
    [
      [{ name: text(360), spec: { in: listOfBytes(620) } }],
      "--children=spec.in --name=name",
    ],
  "does not read a list in an inner object as children if it is under 60% of its parent":
    [
      [{ name: text(400), spec: { in: listOfBytes(580) } }],
      "--children= --name=name",
    ],
  "reads sibling lists as the records if together they are over 40% of the document":
    [
      { note: text(560), a: listOfBytes(210), b: listOfBytes(210) },
      "--root=a --root=b --children= --name=name",
    ],
  "does not read sibling lists as the records if together they are under 40% of the document":
    [
      { note: text(600), a: listOfBytes(190), b: listOfBytes(190) },
      EVERY_KEY_AS_CHILDREN,
    ],
  "reads the document as the top node if its list is over 40% of it": [
    { name: text(560), in: listOfBytes(420) },
    "--children=in --name=name",
  ],
  "does not read the document as the top node if its list is under 40% of it": [
    { name: text(600), in: listOfBytes(380) },
    EVERY_KEY_AS_CHILDREN,
  ],
  "counts a list with no name key if it is over 40% of the document": [
    { note: text(560), data: times(52, () => ({ n: 1 })) },
    "--root=data --children=",
    "--total",
  ],
  "does not count a list with no name key if it is under 40% of the document": [
    { note: text(600), data: times(48, () => ({ n: 1 })) },
    EVERY_KEY_AS_CHILDREN,
    "--total",
  ],
  "filters a map of scalars if it is over 40% of the document": [
    { note: text(560), words: { hello: text(420) } },
    "'--root=words.*' --children=",
    "--filter=hello",
  ],
  "does not filter a map of scalars alone if it is under 40% of the document": [
    { note: text(600), words: { hello: text(380) } },
    EVERY_KEY_AS_CHILDREN,
    "--filter=hello",
  ],
};

/** Lists that have no key in common, so that none is a sibling of another. */
function unlikeLists(count: number, prefix: string, value: unknown) {
  return numbered(count, prefix, (n) => [{ [prefix + n]: value }]);
}

/**
 * Sibling lists, too long to spell out, whose name keys are `aName`, `bName`
 * and so on. The first is large enough to be children.
 */
function listsNamedBy(letters: string) {
  return numbered(letters.length, text(30), (n) => [
    { [`${letters[n]}Name`]: n === 0 ? text(2000) : "a", x: 1, y: 2 },
  ]);
}

const LIMITS: Record<string, Example> = {
  "names each of eight sibling lists as a root": [
    { a: listOfBytes(500), ...numbered(7, "k", () => listOfBytes(15)) },
    "--root=a --root=k0 --root=k1 --root=k2 --root=k3 --root=k4 --root=k5 " +
    "--root=k6 --children= --name=name",
  ],
  "guesses one root with * for nine sibling lists": [
    { a: listOfBytes(500), ...numbered(8, "k", () => listOfBytes(15)) },
    "'--root=*.*' --children= --name=name",
  ],
  "spells out --children if the flag takes 200 characters": [
    [{ by: { [text(200 - "--children=by.".length)]: listOfBytes(900) } }],
    `--children=by.${text(186)} --name=name`,
  ],
  "guesses children with * if the flag would take 201 characters": [
    [{ by: { [text(201 - "--children=by.".length)]: listOfBytes(900) } }],
    "'--children=by.*.*' --name=name",
  ],
  "keeps all of eight name keys for children with *": [
    [{ by: listsNamedBy("abcdefgh") }],
    "'--children=by.*.*' --name=aName,bName,cName,dName,eName,fName,gName,hName",
  ],
  "drops the ninth name key for children with *": [
    [{ by: listsNamedBy("abcdefghi") }],
    "'--children=by.*.*' --name=aName,bName,cName,dName,eName,fName,gName,hName",
  ],
  "looks at every one of 2,000 records": [
    inData(...times(2000, (n) => ({ [n % 2 ? "title" : "name"]: `a${n}` }))),
    flatDataNamedBy("name,title"),
  ],
  "looks at every second one of 2,001 records": [
    inData(...times(2001, (n) => ({ [n % 2 ? "title" : "name"]: `a${n}` }))),
    flatDataNamedBy("name"),
  ],
  "finds a name key that is the 1,000th key": [
    inData({ id: "a", ...numbered(998, "k"), name: "b" }),
    flatDataNamedBy("name"),
  ],
  "does not find a name key that is the 1,001st key": [
    inData({ id: "a", ...numbered(999, "k"), name: "b" }),
    flatDataNamedBy("id"),
  ],
  "finds a field in the 200th largest list": [
    { ...unlikeLists(199, "k", text(20)), staff: [{ role: "cook" }] },
    "--root=staff --children= --name=role",
    "--count-by=role",
  ],
  "does not find a field in the 201st largest list": [
    { ...unlikeLists(200, "k", text(20)), staff: [{ role: "cook" }] },
    "--root=. --children=",
    "--count-by=role",
  ],
  "tries 100 lists that contain the value, however many larger ones lack it": [
    {
      ...unlikeLists(150, "large", text(30)),
      ...unlikeLists(99, "small", { role: "cook" }),
      staff: [{ role: "cook" }],
    },
    "--root=staff --children= --name=role",
    "--where=role=cook",
  ],
  "does not try the 101st list that contains the value after many larger ones":
    [
      {
        ...unlikeLists(150, "large", text(30)),
        ...unlikeLists(100, "small", { role: "cook" }),
        staff: [{ role: "cook" }],
      },
      EVERY_KEY_AS_CHILDREN,
      "--where=role=cook",
    ],
  "filters a map of scalars five objects down": [
    { a: { b: { c: { d: { e: { f: { hello: text(99) } } } } } } },
    "'--root=a.b.c.d.e.f.*' --children=",
    "--filter=hello",
  ],
  "does not look for a map of scalars six objects down": [
    { a: { b: { c: { d: { e: { f: { g: { hello: text(99) } } } } } } } },
    EVERY_KEY_AS_CHILDREN,
    "--filter=hello",
  ],
};

const EXAMPLES = { ...PENALTIES, ...HALVES, ...SHARES, ...LIMITS };

for (const [behaviour, example] of Object.entries(EXAMPLES)) {
  const [input, flags, command = "--count"] = example;

  Deno.test(behaviour, async () => {
    assertEquals(guessIn(await animalsOn(input, command)), flags);
  });
}
