import { data } from "../../data.ts";
import dataModule from "../../data.ts" with { type: "text" };
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { errorOf, jsonOf } from "../support/command.ts";

const MODULES = [
  "const data = DATA; module.exports = { data }",
  "'use strict'\nvar zoo = DATA\nmodule.exports = { data: zoo, };",
  "let zoo = DATA; exports.data = zoo; export { zoo as default }",
  "export default DATA;",
  "export default { data: DATA }",
  "module.exports = DATA",
  "window.zoo = DATA;",
  "import type { Country } from './types.ts'\nexport const data: Country[] = DATA",
  "interface A extends B { a: 'x}' }\ntype C = | A | (B & A)[]\nconst c: Array<C> = DATA",
  "const data = DATA as const satisfies readonly z.A[]\nexport default data",
  "const data = DATA\nexport type Country = typeof data[number]",
];

for (const module of MODULES) {
  Deno.test(`reads ${JSON.stringify(module)}`, async () => {
    const text = module.replace("DATA", "[{ name: 'Cy' }]");

    assertEquals(await jsonOf(text), '[{"name":"Cy"}]');
  });
}

Deno.test("reads the project's own data.ts", async () => {
  assertEquals(await jsonOf(dataModule), JSON.stringify(data));
});

const CODE = [
  "const data = load()",
  "const data = [].concat([{}])",
  "const data = [...others]",
  "const data = []; data.push({})",
  "const data = [] as Country[]\ndata.push({})",
  "const data = []; const more = [{}]",
  "const data = []; export default other",
  "const data = []; module.exports = data.slice(1)",
  "const data = []; module.exports = { data, more: [{}] }",
  "import { a } from",
];

for (const code of CODE) {
  Deno.test(`refuses ${JSON.stringify(code)}`, async () => {
    assertStringIncludes(await errorOf(code), " expected ");
  });
}

const TWO_EXPORTS = [
  "export const a = [{}]\nexport const b: B[] = [{}]",
  "exports.a = [{}]; exports.b = [{}]",
  "const a = [{}]; export { a, b }",
];

for (const code of TWO_EXPORTS) {
  Deno.test(`names the second export of ${JSON.stringify(code)}`, async () => {
    assertStringIncludes(await errorOf(code), "only one data export");
  });
}
