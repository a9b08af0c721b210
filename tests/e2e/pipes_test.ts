import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { lines } from "../support/command.ts";
import {
  commandLine,
  processTest,
  projectPath,
  run,
  runScript,
  spawn,
} from "../support/process.ts";

const RECORD = '{"name":"Cy","animals":["Oryx"]}\n';
const FIXTURES = projectPath("tests/fixtures");

processTest("passes megabytes through pipes whole", async () => {
  const stdin = RECORD.repeat(100_000);

  assertEquals(await run(commandLine("-", "--format=ndjson"), { stdin }), {
    code: 0,
    stdout: stdin,
    stderr: "",
  });
});

processTest("takes /dev/stdin for standard input", async () => {
  const command = commandLine("/dev/stdin", "--format=ndjson");

  assertEquals((await run(command, { stdin: RECORD })).stdout, RECORD);
});

processTest("does not wait for standard input without -", async () => {
  const child = spawn(commandLine("--filter=ry"));
  const { code } = await child.output();
  await child.stdin.close();

  assertEquals(code, 0);
});

processTest("prints a result while its input is still open", async () => {
  await using child = spawn(commandLine("-", "--format=ndjson"));
  const [input, output] = [child.stdin.getWriter(), child.stdout.getReader()];

  await input.write(new TextEncoder().encode(RECORD));
  const { value } = await output.read();
  await Promise.all([input.close(), output.cancel(), child.stderr.cancel()]);

  assertEquals(new TextDecoder().decode(value), RECORD);
});

processTest("ends quietly with 0 when its reader goes away", async () => {
  const child = spawn(commandLine("-"));
  await child.stdout.cancel();
  await new Blob([RECORD]).stream().pipeTo(child.stdin);
  const stderr = await new Response(child.stderr).text();

  assertEquals([(await child.status).code, stderr], [0, ""]);
});

processTest("names a full disk", async () => {
  assertEquals(await runScript("animals --count > /dev/full"), {
    code: 2,
    stdout: "",
    stderr: "animals: cannot write the output: No space left on device\n",
  });
}, { linux: true });

processTest("gives a non-blocking pipe no byte twice", async () => {
  const script = `
    records() { seq -f '{"name":"%g"}' 50000; }
    unblock() { perl -MFcntl -e 'fcntl STDOUT, F_SETFL, O_NONBLOCK'; }
    records | { unblock; animals - --format=ndjson; echo "exit $?" >&2; } |
      { sleep 2; head -c 5000000; }`;
  const whole = Array.from(
    { length: 50_000 },
    (_, n) => `{"name":"${n + 1}"}\n`,
  )
    .join("");

  const { stdout, stderr } = await runScript(script);

  assertEquals(stdout, whole.slice(0, stdout.length));
  assertStringIncludes(
    stderr,
    stdout === whole ? "exit 0" : "| cat after the command\nexit 2",
  );
}, { linux: true, programs: ["perl"] });

processTest(
  "stops at the size that a file had, if it appends to it",
  async () => {
    // The limit would also stop Deno from writing to a large cache of its own.
    const script = `
    folder=$(mktemp -d) && trap 'rm -r "$folder"' EXIT && ulimit -f 20000
    export DENO_DIR=$folder/cache && file=$folder/records
    seq -f '{"name":"%g"}' 200000 > "$file"
    animals "$file" --format=ndjson >> "$file" && wc -l < "$file"`;

    assertEquals((await runScript(script)).stdout, "400000\n");
  },
  { linux: true },
);

processTest("says how to read a file that Deno keeps from it", async () => {
  const script = `
    file=$(mktemp -p /dev/shm) && trap 'rm "$file"' EXIT
    echo '{"a":1}' > "$file"
    animals "$file"; animals - --compact < "$file"`;

  const { stdout, stderr } = await runScript(script);

  assertStringIncludes(
    stderr,
    "cannot be opened by name\ntry animals - < FILE",
  );
  assertEquals(stdout, "[{a:1}]\n");
}, { linux: true });

processTest("reads a process substitution", async () => {
  const { stdout } = await runScript(`animals --compact <(echo '{"a":1}')`);

  assertEquals(stdout, "[{a:1}]\n");
}, { linux: true });

processTest("prunes the output of tree -J", async () => {
  const script = "tree -J . | " +
    "animals - --children=contents --filter=.txt --format=tree";

  assertEquals(await runScript(script, FIXTURES), {
    code: 0,
    stdout: lines(
      ".",
      "└── samples",
      "    ├── count.txt",
      "    └── filter-ry.txt",
    ),
    stderr: "",
  });
}, { linux: true, programs: ["tree"] });

processTest("gives the same bytes through GNU parallel", async () => {
  const script = `
    records() { seq -f '{"name":"%g","animals":["Oryx","Crow"]}' 5000; }
    flags=(- --filter=ry --count --format=ndjson)
    records | animals "\${flags[@]}" | cksum
    records | parallel --pipe --keep-order --block 50k --quote \\
      "\${command[@]}" "\${flags[@]}" | cksum`;
  const [alone, together] = (await runScript(script)).stdout.split("\n");

  assertStringIncludes(alone, " 193893");
  assertEquals(together, alone);
}, { linux: true, programs: ["parallel"] });
