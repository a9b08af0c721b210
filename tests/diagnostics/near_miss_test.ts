import { follow } from "../support/advice.ts";
import { assertEquals } from "../support/assert.ts";
import { animalsOn, lines, warningsOf } from "../support/command.ts";

const FILMS = {
  page: 1,
  results: [{ title: "Dunes", rating: "PG" }, { title: "Tides", rating: "R" }],
};

const NEAR_MISSES = [
  { typed: "--where=rating=pg", advised: ["-i"], found: ["Dunes"] },
  { typed: "--filter=tides", advised: ["-i"], found: ["Tides"] },
  { typed: "--filter=^Tid", advised: ["-E"], found: ["Tides"] },
  {
    typed: "--filter=tides|dunes",
    advised: ["-E", "-i"],
    found: ["Dunes", "Tides"],
  },
  {
    typed: "--where=rating=G|R",
    advised: ["--where=rating~G|R"],
    found: ["Dunes", "Tides"],
  },
];

for (const { typed, advised, found } of NEAR_MISSES) {
  Deno.test(`advises ${advised.join(" ")} when ${typed} matches nothing`, async () => {
    const result = await follow(FILMS, [typed, "-r"]);

    assertEquals([result.advised, result.after], [advised, lines(...found)]);
  });
}

for (
  const typed of [
    "--where=rating=G",
    "--filter=T.des",
    "--filter=x?",
    "--filter=c++",
  ]
) {
  Deno.test(`says nothing of the plain miss ${typed}`, async () => {
    assertEquals(await warningsOf(FILMS, typed), []);
  });
}

Deno.test("warns under -q too, and still answers no", async () => {
  assertEquals(await animalsOn(FILMS, "-q", "--where=rating=pg"), {
    code: 1,
    stdout: "",
    stderr:
      "animals: warning: nothing matches, but something would if letter case were ignored\n" +
      "try -i\n",
  });
});

Deno.test("finds a near miss in the default tree, inside an envelope", async () => {
  const input = { data: [{ name: "Cy", animals: ["Oryx"] }] };

  assertEquals((await follow(input, ["--filter=oryx", "-r"])).after, "Oryx\n");
});

Deno.test("finds a near miss when every node is a row", async () => {
  const args = ["--where=rating=pg", "--total", "--rows=nodes"];

  assertEquals((await follow(FILMS, args)).after, "1\n");
});

Deno.test("advises testing the inner objects that a guess left alone", async () => {
  const input = {
    win: null,
    first: { win: "editor" },
    second: { win: "mail" },
  };
  const { before, after } = await follow(input, [
    "--where=win",
    "--pick=win",
    "-r",
  ]);

  assertEquals([before, after], ["", lines("editor", "mail")]);
});

Deno.test("leaves the inner objects alone if --children is given", async () => {
  const input = [{ win: null, first: { win: "editor" } }];

  assertEquals(await warningsOf(input, "--children=", "--where=win"), []);
});

Deno.test("says nothing if a match was only dropped by --pick", async () => {
  const input = [{ rating: "pg" }, { rating: "PG", title: "Dunes" }];

  assertEquals(
    await warningsOf(input, "--children=", "--where=rating=pg", "--pick=title"),
    [],
  );
});
