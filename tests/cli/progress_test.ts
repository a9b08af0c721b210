import { ProgressLine } from "../../lib/cli/progress_line.ts";
import { assertEquals } from "../support/assert.ts";

/** What is written for updates at these times, and for the final clearing. */
function writesOf(...updates: [ms: number, bytes: number, total?: number][]) {
  const writes: string[] = [];
  let now = 0;
  const progress = new ProgressLine((text) => writes.push(text), () => now);
  for (const [ms, bytes, total] of updates) {
    now = ms;
    progress.update(bytes, total);
  }
  progress.clear();
  return writes;
}

Deno.test("shows nothing in the first second", () => {
  assertEquals(writesOf([999, 5e6]), []);
});

Deno.test("shows bytes, percent and rate, and then clears the line", () => {
  assertEquals(writesOf([2000, 50e6, 200e6]), [
    "\r\x1b[K50.0 MB (25%), 25.0 MB/s",
    "\r\x1b[K",
  ]);
});

Deno.test("shows no percent for a pipe, and redraws sparingly", () => {
  assertEquals(writesOf([1000, 500], [1001, 600], [4000, 2e9]), [
    "\r\x1b[K0.5 kB, 0.5 kB/s",
    "\r\x1b[K2.00 GB, 500.0 MB/s",
    "\r\x1b[K",
  ]);
});
