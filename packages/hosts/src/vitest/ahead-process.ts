// The program that instruments sources into the cache for Vitest. It is sent the jobs, then each file that is waited
// for, and answers with each file that it has done.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Measurer } from "@outedge/run";
import type { AheadJob } from "./instrument-ahead.ts";

const wanted: unknown[] = [];
process.on("message", (message) => wanted.push(message));
await once(process, "message");

const left = new Map(
  (wanted.shift() as AheadJob[]).flatMap(({ project, files }) => {
    const measurer = new Measurer(project);
    return files.map((file) => [file, measurer]);
  }),
);

/** What lies beside the last file that was asked for is likely to be asked for next. */
function nextIn(folder: string): string {
  for (const file of left.keys()) if (file.startsWith(folder)) return file;
  return left.keys().next().value as string;
}

let folder = "";
while (left.size > 0 && process.connected) {
  const asked = wanted.shift() as string | undefined;
  if (asked !== undefined) folder = dirname(asked);
  const file = asked ?? nextIn(folder);
  left.get(file)?.instrumentSource(file, readFileSync(file, "utf8"));
  left.delete(file);
  process.send?.(file);
  await setImmediate();
}
process.disconnect?.();
