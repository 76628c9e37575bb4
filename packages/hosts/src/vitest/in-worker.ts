// The entry that a Vitest worker loads when tests are to be followed. Its state is private; this holds for Vitest 2 to 5.
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Registry } from "@outedge/data";
import { currentTracker, inheritedSuite, type Tracker } from "@outedge/run";
import { followThread } from "../tests/follow.ts";
import { isWorthNoting } from "../tests/watch-files.ts";

interface Task {
  type: string;
  name: string;
  suite?: Task;
  /** Only a file has these. The second is set once it has loaded. */
  filepath?: string;
  collectDuration?: number;
  result?: { duration?: number };
}

interface WorkerState {
  filepath?: string;
  current?: Task;
  evaluatedModules?: { idToModuleMap: Map<string, unknown> };
  moduleCache?: Map<string, unknown>;
  moduleExecutionInfo?: Map<string, unknown>;
}

const usedContexts = new WeakSet<object>();

/** Hooks in a setup file would show in the user's reports, and run in an order that the user's settings decide. */
export function followWorker(global: object, registry: Registry): void {
  const state = (global as { __vitest_worker__: WorkerState }).__vitest_worker__;
  const address = currentTracker()?.address ?? inheritedSuite();
  if (address === undefined || address.file !== undefined) return;
  const tracker = followThread(address);
  tracker.watch(registry);
  if (address.affected) tracker.beforeHandOver = () => noteModules(tracker, state);
  const running = new Set<Task>();
  observe(state, "filepath", (file) => {
    if (file === undefined) return;
    tracker.openFile(file);
    // A pool of contexts with one worker puts all files in one, whatever its settings say.
    if (usedContexts.has(global)) tracker.tell({ type: "second" });
    usedContexts.add(global);
  });
  observe(state, "current", (task) => {
    // Up to Vitest 3.0, `vi.resetModules` leaves no trace of the modules that it drops.
    if (address.affected && !state.moduleExecutionInfo) noteModules(tracker, state);
    for (const test of running) if (test.result?.duration !== undefined && running.delete(test)) tracker.end(test);
    if (task?.collectDuration !== undefined) tracker.endLoading();
    if (task === undefined || task.type === "suite") return;
    running.add(task);
    tracker.begin(task, namesOf(task).join(" > "));
  });
}

function observe<Key extends keyof WorkerState>(
  state: WorkerState,
  key: Key,
  listener: (value: WorkerState[Key]) => void,
): void {
  let value = state[key];
  const set = (next: WorkerState[Key]): void => {
    value = next;
    listener(next);
  };
  Object.defineProperty(state, key, { get: () => value, set, enumerable: true, configurable: true });
}

function namesOf({ name, suite }: Task): string[] {
  return suite === undefined || suite.filepath !== undefined ? [name] : [...namesOf(suite), name];
}

function noteModules(tracker: Tracker, state: WorkerState): void {
  const maps = [state.evaluatedModules?.idToModuleMap ?? state.moduleCache, state.moduleExecutionInfo];
  const [loaded, read]: string[][] = [[], []];
  for (const id of maps.flatMap((map) => [...(map?.keys() ?? [])])) {
    const [name, query = ""] = id.replace(/^mock:/, "").split("?");
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    if (!isAbsolute(file) || !isWorthNoting(resolve(file))) continue;
    (/\b(?:raw|inline)\b/.test(query) ? read : loaded).push(resolve(file));
  }
  tracker.use("loaded", loaded);
  tracker.use("read", read);
}
