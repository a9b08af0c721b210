import {
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "../support/assert.ts";
import { animals, errorOf } from "../support/command.ts";

const REFUSALS: Record<string, string> = {
  "-i --count": "--ignore-case needs --filter or --where",
  "-q": "--quiet needs --filter or --where",
  "-x --where=a": "--exact needs --filter",
  "-q --filter=a --json": "--quiet cannot be used with --json",
  "--sql=x --count": "--sql cannot be used with --count",
  "--json --format=csv": "--json cannot be used with --format=csv",
  "--compact --format=tree": "--compact cannot be used with --format=tree",
  "--ascii --format=csv": "--ascii cannot be used with --format=csv",
  "--sql=x --format=tree": "--sql cannot be used with --format=tree",
  "--count-by=a --ascii":
    "--ascii cannot be used with the table of --count-by; add --json",
  "--format=table":
    "--format=table needs --pick or --count-by or --total or --sql or --outline or --each",
  "--pick=a --total": "--pick cannot be used with --total",
  "--omit=a --sql=x": "--omit cannot be used with --sql",
  "--pick=a --format=tree": "--pick cannot be used with --format=tree",
  "--omit=a --format=tree": "--omit cannot be used with --format=tree",
  "--pick=a --omit=b --format=csv": "--omit cannot be used with --format=csv",
  "--pick=id,**.a --format=table":
    "--pick=**.a gives a row for each value, so it cannot be used with another column\ntry the full path of the field",
  "--omit=a.**.b":
    '--omit takes ** only at the start, as in **.KEY, and not in "a.**.b"',
  "--omit=**":
    '--omit takes ** only at the start, as in **.KEY, and not in "**"',
  "--total --count-by=a": "--total cannot be used with --count-by",
  "--total --count": "--total cannot be used with --count",
  "--total --format=tree": "--total cannot be used with --format=tree",
  "--count-by=a -L1": "--count-by cannot be used with --levels",
  "--count-by=a --sql=x": "--count-by cannot be used with --sql",
  "--count-by=a,": "--count-by has an empty path",
  "--count-by=**.a --rows=nodes":
    "--count-by=**.a gives a row for each value, so it cannot be used with --rows\ntry the full path of the field",
  "--children=a,,b": "--children has an empty key",
  "--name=People": '"People" cannot be both --name and in --children',
  "--field=a": "--field needs --filter",
  "--count-into=Name":
    '--count-into would overwrite "Name", which holds names or children',
  "--name=meta.title --count-into=meta":
    '--count-into would overwrite "meta", which holds names or children',
  "zoo.json": "zoo.json: No such file or directory",
  "--count-into=n --format=csv":
    "--count-into cannot be used with --format=csv",
  "-L1 --sql=x": "--sql cannot be used with --levels",
  "-L0": '--levels takes a whole number from 1, not "0"',
  "--max-depth=0": '--max-depth takes a whole number from 1, not "0"',
  "--encoding=ebcdic":
    '--encoding takes a label such as windows-1252, not "ebcdic"',
  "- /dev/stdin": "standard input can be read only once",
};

for (const [line, message] of Object.entries(REFUSALS)) {
  Deno.test(`refuses ${line}`, async () => {
    assertEquals(await animals(line.split(" ")), {
      code: 2,
      stdout: "",
      stderr: `animals: ${message}\n`,
    });
  });
}

Deno.test("refuses a bad regular expression", async () => {
  const { code, stderr } = await animals(["-E", "--filter=("]);

  assertEquals(code, 2);
  assertMatch(stderr, /^animals: --filter: Invalid regular expression/);
});

Deno.test("advises the = of a value of --count that was taken for a file", async () => {
  assertStringIncludes(
    (await animals(["--count", "leaves"])).stderr,
    "try --count=leaves",
  );
  assertEquals(
    (await animals(["--count", "zoo.json"])).stderr,
    "animals: zoo.json: No such file or directory\n",
  );
});

Deno.test("advises --filter for a pattern that is given as grep takes it", async () => {
  assertEquals(
    (await animals(["Crow", "zoo.json"], { files: { "zoo.json": "[]" } }))
      .stderr,
    "animals: Crow: No such file or directory\ntry --filter=Crow\n",
  );
});

for (const flag of ["-o", "--output"]) {
  Deno.test(`advises a redirection for ${flag}`, async () => {
    assertEquals(
      await errorOf("[]", flag, "out.json"),
      `animals: unknown option ${flag}\ntry redirecting the output with > FILE`,
    );
  });
}
