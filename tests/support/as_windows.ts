// Given to --preload, makes Deno report Windows as its OS. The command then
// quotes flags as it does there. Nothing else behaves as on Windows.
Object.defineProperty(Deno, "build", {
  value: { ...Deno.build, os: "windows" },
});
