import { comparerFor } from "../../lib/match/order.ts";
import { assertEquals } from "../support/assert.ts";

/** -1 if the first text comes before the second, 1 if after, and else 0. */
function order(first: string, second: string) {
  return Math.sign(comparerFor(second)(first, "string")!);
}

function assertAscending(...texts: string[]) {
  for (const [index, first] of texts.entries()) {
    assertEquals(
      texts.map((second) => order(first, second)),
      texts.map((_, other) => Math.sign(index - other)),
      first,
    );
  }
}

Deno.test("orders pre-releases as SemVer does, and before their release", () => {
  assertAscending(
    "1.0.0-2",
    "1.0.0-11",
    "1.0.0-1a",
    "1.0.0-RC",
    "1.0.0-alpha",
    "1.0.0-alpha.1",
    "1.0.0-alpha.beta",
    "1.0.0-beta.2",
    "1.0.0-beta.11",
    "1.0.0-rc.1",
    "1.0.0",
    "1.0.1-rc.1",
  );
});

Deno.test("ignores the build of a version", () => {
  assertEquals(order("1.0.0+build.5", "1.0.0"), 0);
  assertEquals(order("1.0.0-rc.1+a-b", "1.0.0-rc.1+c"), 0);
  assertEquals(order("v1.10+build", "v1.10"), 0);
  assertEquals(order("v1.10+build", "v1.9"), 1);
});

Deno.test("takes one or two numbers after a v for a version", () => {
  assertAscending("v1.9-rc", "v1.9", "v1.10", "v1.28.3", "v2", "v10");
});

Deno.test("orders any other suffix as text, after the release", () => {
  assertAscending("5.4.2-rc", "5.4.2", "5.4.2.Final", "5.4.2_1", "5.4.10");
});

Deno.test("counts the minutes of a time zone", () => {
  assertEquals(order("2026-03-01T13:30+05:30", "2026-03-01T08:00Z"), 0);
  assertEquals(order("2026-03-01T04:30-0330", "2026-03-01T08:00Z"), 0);
});
