// Code that is nested too deeply for this thread's stack, or too large for its heap, gets a process of its own.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { InputError } from "@outedge/data";
import type { Outcome } from "./job.ts";
import { shortOfMemory } from "./memory.ts";
import type { Job } from "./rewrite.ts";

export type DeepReply = { outcome: Outcome } | { failure: string };

/** Under Plug'n'Play, nothing loads without these. Any other option may load the user's code, or cap the heap. */
const YARN_OPTIONS = /--(?:require|experimental-loader) (?:"[^"]*\.pnp\.[^"]*"|\S*\.pnp\.\S*)/g;

export function runDeepJob(job: Job): Outcome {
  // The build puts every entry and chunk in one folder.
  const program = fileURLToPath(new URL("deep-process.mjs", import.meta.url));
  const { stdout, status } = spawnSync(process.execPath, [program], {
    input: JSON.stringify(job),
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
    env: { ...process.env, NODE_OPTIONS: process.env.NODE_OPTIONS?.match(YARN_OPTIONS)?.join(" ") ?? "" },
  });
  if (status !== 0) throw shortOfMemory(job.path);
  const reply: DeepReply = JSON.parse(stdout);
  if ("failure" in reply) throw new InputError(reply.failure);
  return reply.outcome;
}
