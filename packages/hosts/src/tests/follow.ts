// Makes a thread a part of a suite.
import { syncBuiltinESMExports } from "node:module";
import { isMainThread } from "node:worker_threads";
import { currentTracker, type SuiteAddress, Tracker } from "@outedge/run";
import { registry } from "@outedge/runtime";
import { watchChildren } from "./watch-children.ts";
import { watchFiles } from "./watch-files.ts";

export function followThread(address: SuiteAddress, isLoaderThread = false): Tracker {
  const known = currentTracker();
  // One process may start a runner several times.
  if (known) return known.moveTo(address);
  const tracker = new Tracker(address, registry());
  const { start } = address;
  if (start && isMainThread && (start.pid ?? process.ppid) === process.ppid) {
    tracker.tell({ type: "answered", id: start.id });
  }
  if (address.affected) watchFiles(tracker, isLoaderThread);
  // A loader starts only its compiler.
  if (!isLoaderThread) watchChildren(tracker);
  syncBuiltinESMExports();
  return tracker;
}
