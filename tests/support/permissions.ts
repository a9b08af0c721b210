export function isGranted(...names: ("read" | "write" | "run" | "env")[]) {
  return names.every((name) =>
    Deno.permissions.querySync({ name }).state === "granted"
  );
}

/** Plain `deno test` may not read the environment, and must not prompt. */
export function readEnv(name: string) {
  return isGranted("env") ? Deno.env.get(name) : undefined;
}

/** A test of an input of megabytes, which is left to `deno task test`. */
export function largeTest(name: string, fn: () => Promise<void>) {
  Deno.test({ name, fn, ignore: !isGranted("read") });
}
