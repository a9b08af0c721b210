import { describe, type Option, OPTIONS, type SHELLS } from "./options.ts";

export type Shell = typeof SHELLS[number];

type Entry = [name: string, option: Option];

export function completions(shell: Shell): string {
  return { bash, zsh, fish }[shell]([...OPTIONS]);
}

function bash(entries: Entry[]): string {
  const flags = entries.flatMap(([name, { short, value, implied }]) => [
    value && !implied ? `--${name}=` : `--${name}`,
    ...short ? [`-${short}`] : [],
  ]);
  const cases = entries
    .filter(([, option]) => option.value)
    .map(([name, { implied, choices = [] }]) => {
      const forms = implied ? `--${name}=` : `--${name} | --${name}=`;
      return `    ${forms}) words='${choices.join(" ")}' ;;`;
    });
  return `_animals() {
  local current=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD-1]}
  local line=\${COMP_LINE:0:COMP_POINT} words
  # Bash splits --format=json into three words, and "--children= a" too.
  if [[ $current == = ]]; then
    before+== current=
  elif [[ $before == = && $current && $line != *" $current" ]]; then
    before=\${COMP_WORDS[COMP_CWORD-2]}=
  # Bash 3.2, which macOS ships, leaves --format=json as one word.
  elif [[ $current == --*=* ]]; then
    before=\${current%%=*}= current=\${current#*=}
  elif [[ $before == --*= ]]; then
    before=
  fi
  case $before in
${cases.join("\n")}
    *)
      [[ $current == -* ]] || return 0
      words='${flags.join(" ")}'
      ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  # The bash of macOS has no compopt.
  compopt +o default 2>/dev/null
  [[ \${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  return 0
}
complete -o default -F _animals animals
`;
}

function zsh(entries: Entry[]): string {
  const specs = entries.flatMap(([name, option]) => {
    const { short, value, implied, repeats, choices } = option;
    const text = `[${describe(option).replaceAll(":", "\\:")}]`;
    const words = choices ? `(${choices.join(" ")})` : " ";
    const long = value
      ? `--${name}=${implied ? "-" : ""}${text}${implied ? ":" : ""}` +
        `:${value}:${words}`
      : `--${name}${text}`;
    const brief = value
      ? `-${short}+${text}:${value}:${words}`
      : `-${short}${text}`;
    return [(repeats ? "*" : "") + long, ...short ? [brief] : []];
  });
  return `#compdef animals
_animals() {
  _arguments -s -S \\
${specs.map((spec) => `    '${spec}' \\`).join("\n")}
    '*:file:_files'
}
if [[ $funcstack[1] == _animals ]]; then
  _animals "$@"
else
  compdef _animals animals
fi
`;
}

function fish(entries: Entry[]): string {
  return entries.map(([name, option]) => {
    const { short, value, implied, choices } = option;
    const words = [
      `complete -c animals -l ${name}`,
      short && `-s ${short}`,
      value && (implied ? "-f" : "-x"),
      choices && `-a '${choices.join(" ")}'`,
      `-d '${describe(option)}'`,
    ];
    return words.filter(Boolean).join(" ") + "\n";
  }).join("");
}
