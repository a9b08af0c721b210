// Small inputs that several tests of `--each` share.

export const ADDS = { title: "adds", state: "passed", ms: 3 };
export const PAYS = { title: "pays", state: "failed", ms: 2100 };
export const EXPIRES = { title: "expires", state: "passed", ms: 2500 };

export const REPORT = {
  run: "r7",
  suites: [
    { title: "cart", file: "cart.ts", tests: [ADDS, PAYS] },
    { title: "login", file: "login.ts", tests: [EXPIRES] },
    { title: "todo", tests: [] },
  ],
};

/** A tree of any depth. */
export const PLAN = {
  type: "Limit",
  ms: 950,
  plans: [{ type: "Sort", ms: 900, plans: [{ type: "Scan", ms: 1 }] }],
};

/** A map of lists. */
export const FUNCTIONS_BY_FILE = {
  "src/a.py": [{ name: "f", score: 7 }, { name: "g", score: 2 }],
  "src/b.py": [{ name: "h", score: 1 }],
};

export const API = {
  paths: {
    "/pets": { post: { id: "addPet" }, get: { id: "listPets" } },
    "/tags": { get: { id: "listTags" } },
  },
};
