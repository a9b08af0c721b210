import type { Gunzip } from "node:zlib";
import { reasonOf, UserError } from "../user_error.ts";
import type { Chunks } from "./bytes.ts";

const CHUNK_BYTES = 1 << 16;

export async function* gunzip(chunks: Chunks, label: string): Chunks {
  // DecompressionStream refuses joined gzip files, as `cat` and bgzip make.
  const { createGunzip } = await import("node:zlib");
  const expander = createGunzip({ chunkSize: CHUNK_BYTES });
  const feeding = feed(chunks, expander);
  feeding.catch((error) => expander.destroy(error));
  try {
    yield* expander;
    await feeding;
  } catch (error) {
    if (error instanceof UserError) throw error;
    const state = isTruncation(error)
      ? "truncated"
      : `damaged: ${reasonOf(error)}`;
    throw new UserError(`${label}: the gzip stream is ${state}`);
  }
}

/**
 * Writes the chunks to zlib. After a gzip member, zlib stops silently at a zero
 * byte. That is right for padding, so this fails only if other data follows.
 */
async function feed(chunks: Chunks, expander: Gunzip): Promise<void> {
  let hasStopped = false;
  for await (const chunk of chunks) {
    const before = expander.bytesWritten;
    if (!hasStopped) await new Promise((done) => expander.write(chunk, done));
    const rest = chunk.subarray(expander.bytesWritten - before);
    hasStopped ||= rest.length > 0;
    if (rest.some((byte) => byte !== 0)) {
      throw new Error("more data follows a zero byte between its members");
    }
  }
  expander.end();
}

function isTruncation(error: unknown): boolean {
  return error instanceof Error && "code" in error &&
    error.code === "Z_BUF_ERROR";
}
