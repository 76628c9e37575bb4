// The program that `runDeepJob` starts: a job in, a reply out. Only a worker's stack can be sized on every system.
import { text } from "node:stream/consumers";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { messageOf } from "@outedge/data";
import type { DeepReply } from "./deep.ts";
import { Imports } from "./imports.ts";
import { loadRewriter } from "./load-rewriter.ts";

const STACK_MB = 48;

function reply(): DeepReply {
  try {
    return { outcome: loadRewriter().runJob(workerData, new Imports(), true) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

if (isMainThread) {
  const job: unknown = JSON.parse(await text(process.stdin));
  new Worker(new URL(import.meta.url), { workerData: job, resourceLimits: { stackSizeMb: STACK_MB } });
} else {
  process.stdout.write(JSON.stringify(reply()));
}
