// Babel's parser, and our walk, recurse. Code nested deeper than this thread's stack allows is run on a larger one.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { InputError } from "@outedge/data";
import type { Outcome } from "./job.ts";
import type { Job } from "./rewrite.ts";

export type DeepReply = { outcome: Outcome } | { failure: string };

export function runDeepJob(job: Job): Outcome {
  // The build puts every entry and chunk in one folder.
  const program = fileURLToPath(new URL("deep-process.mjs", import.meta.url));
  const { stdout, status } = spawnSync(process.execPath, [program], {
    input: JSON.stringify(job),
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  const failure = `${job.path}: too large to instrument; leave the file out with "exclude"`;
  const reply: DeepReply = status === 0 ? JSON.parse(stdout) : { failure };
  if ("failure" in reply) throw new InputError(reply.failure);
  return reply.outcome;
}
