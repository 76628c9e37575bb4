// Follows Mocha's tests by the events of its `Suite` and `Runner`.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { isMainThread } from "node:worker_threads";
import type { Tracker } from "@outedge/run";

interface Runnable {
  file?: string;
  title: string;
  titlePath(): string[];
}

interface Emitter {
  prototype: { emit(event: string, ...args: never[]): boolean };
}

/** The folder of Mocha's package, if this process is its command or one of its workers. */
export function findMocha(): string | undefined {
  try {
    const main = isMainThread ? realpathSync.native(process.argv[1]) : "";
    return /^(.*[\\/]mocha)[\\/](?:bin[\\/]_?mocha|lib[\\/](?:cli[\\/]cli|nodejs[\\/]worker))(?:\.c?js)?$/.exec(
      main,
    )?.[1];
  } catch {
    // Node was given no file to run.
    return undefined;
  }
}

export function followMochaTests(folder: string, tracker: Tracker): void {
  const exported = createRequire(import.meta.url)(folder);
  const { Suite, Runner }: Record<string, Emitter> = exported.default ?? exported;
  let file: string | undefined;
  let running: Runnable | undefined;
  const enter = (next: string | undefined): void => {
    if (running) tracker.end(running);
    running = undefined;
    if (next === file) return;
    file = next;
    if (next === undefined) tracker.closeFile();
    else tracker.openFile(resolve(next));
  };
  const run = (runnable: Runnable): void => {
    enter(runnable.file);
    tracker.endLoading();
  };

  // What `--require` has run belongs to no test file.
  listen(Suite, "pre-require", (_context: unknown, loading: string) => {
    tracker.closeFile();
    enter(loading);
  });
  listen(Runner, "suite", run);
  listen(Runner, "suite end", () => enter(file));
  listen(Runner, "end", () => enter(undefined));
  // A test lasts until the next thing begins, because its `afterEach` hooks come after its "test end".
  listen(Runner, "hook", (hook: Runnable) => /^"(?:before|after) all"/.test(hook.title) && run(hook));
  listen(Runner, "test", (test: Runnable) => {
    run(test);
    running = test;
    tracker.begin(test, test.titlePath().join(" > "));
  });
}

/** Mocha makes its emitters itself, and a plugin is given none of them before the files load. */
function listen({ prototype }: Emitter, name: string, listener: (...args: never[]) => void): void {
  const { emit } = prototype;
  prototype.emit = function (event, ...args) {
    if (event === name) listener(...args);
    return emit.call(this, event, ...args);
  };
}
