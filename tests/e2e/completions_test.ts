import { assertEquals } from "../support/assert.ts";
import { processTest, runScript } from "../support/process.ts";

async function outputOf(script: string) {
  const { stdout, stderr } = await runScript(script);
  assertEquals(stderr, "");
  return stdout.trim().split("\n").map((line) => line.split("\t")[0]);
}

processTest("bash completes an option and a value", async () => {
  const script = `
    source <(animals --completions=bash)
    complete_words() {
      COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
      _animals
      echo "\${COMPREPLY[*]}"
    }
    complete_words animals --fil
    complete_words animals --format = j
    # Bash 3.2 does not split a word at the equals sign.
    complete_words animals --format=j`;

  assertEquals(await outputOf(script), ["--filter=", "js json", "js json"]);
}, { linux: true });

processTest(
  "bash leaves the word after an empty value to be a file",
  async () => {
    // Only a function that does not call compopt lets bash complete files.
    const script = `
    source <(animals --completions=bash)
    compopt() { echo "no files for $COMP_LINE"; }
    complete_line() {
      COMP_LINE="animals --children=$1" COMP_POINT=99 COMP_CWORD=3
      COMP_WORDS=(animals --children = "\${1# }")
      _animals
    }
    complete_line " "
    complete_line " lo"
    complete_line "lo"`;

    assertEquals(await outputOf(script), [
      "no files for animals --children=lo",
    ]);
  },
  { linux: true },
);

processTest("fish completes an option and a value", async () => {
  const script = `animals --completions=fish | fish --no-config -c '
    source; complete -C "animals --fil"; complete -C "animals --count=l"'`;

  assertEquals(await outputOf(script), ["--filter", "--count=leaves"]);
}, { linux: true, programs: ["fish"] });

processTest("zsh loads the script and registers it", async () => {
  const script = `animals --completions=zsh | zsh -f -c '
    autoload compinit; compinit -D -u; eval "$(cat)"; print $_comps[animals]'`;

  assertEquals(await outputOf(script), ["_animals"]);
}, { linux: true, programs: ["zsh"] });
