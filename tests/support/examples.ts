// The commands in the `console` blocks of the docs.
const BLOCK = /^```console\n([^]*?)^```/gm;
const WORD = /(?:'[^']*'|"[^"]*"|[^\s'"])+/g;
const COMMAND = /^\$ ((?:'[^']*'|"[^"]*"|[^\n'"])+)\n/gm;

export function examplesOf(page: string) {
  return [...page.matchAll(BLOCK)].flatMap(([, block]) =>
    [...block.matchAll(COMMAND)].map(([, command]) => ({
      command,
      output: block.replace(COMMAND, ""),
    }))
  );
}

export function toWords(command: string) {
  return [...command.matchAll(WORD)]
    .map(([word]) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}
