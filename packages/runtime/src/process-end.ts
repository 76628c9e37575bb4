// Runs one last action however a process ends, and leaves its status and its own handlers as they were.

/** With their numbers, which are the same on every system. */
const SIGNALS = [
  ["SIGTERM", 15],
  ["SIGINT", 2],
] as const;

/** Marks our listeners, so that a runtime with a registry of its own does not take them for the program's. */
const OURS = Symbol.for("coverage.lastWord");

const { queueMicrotask } = globalThis;

interface Internals {
  emit(event: string | symbol, ...args: unknown[]): boolean;
  reallyExit(code?: number): never;
}

/** After the program's own `exit` listeners: on a normal end, `process.exit` and an uncaught error. */
export function onExit(act: () => void): void {
  const internals = process as unknown as Internals;
  const { emit, reallyExit } = internals;
  let state: "running" | "exiting" | "done" = "running";
  const finish = (): void => {
    if (state !== "done") act();
    state = "done";
  };
  internals.emit = function (event, ...args) {
    if (event !== "exit") return emit.call(this, event, ...args);
    state = "exiting";
    try {
      return emit.call(this, event, ...args);
    } finally {
      finish();
    }
  };
  // A listener that calls `process.exit` never returns to `emit`.
  internals.reallyExit = function (code) {
    finish();
    return reallyExit.call(this, code);
  };
  // For a library that has put back the `emit` that it found before ours.
  process.on("exit", () => state === "running" && act());
}

/** On SIGTERM and SIGINT. The process then dies by the signal, unless the program has a handler of its own. */
export function onStopSignal(act: (isFatal: boolean) => void): void {
  for (const [signal, number] of SIGNALS) {
    const { kill } = process;
    /** A `once` handler that stands before ours is gone by the time that ours runs. */
    let hasJustRun = false;
    const isFatal = (): boolean => process.listeners(signal).every((each) => OURS in each);
    const listener = (): void => {
      const dies = isFatal() && !hasJustRun;
      act(dies);
      // Stand aside while the others run: a handler may count the listeners, and die only if it is the last.
      process.off(signal, listener);
      if (dies) kill.call(process, process.pid, signal);
      else queueMicrotask(() => process.prependListener(signal, listener));
    };
    process.prependListener(signal, Object.assign(listener, { [OURS]: true }));
    process.on("removeListener", (event, removed) => {
      if (event !== signal || OURS in removed) return;
      hasJustRun = true;
      queueMicrotask(() => {
        hasJustRun = false;
      });
    });

    // With no handler, a signal that the program sends itself stops it on the spot, not at the next turn of the loop.
    process.kill = function (pid, sent = "SIGTERM") {
      if (pid === process.pid && (sent === signal || sent === number) && isFatal()) {
        act(true);
        process.off(signal, listener);
      }
      return kill.call(this, pid, sent);
    };
  }
}

/** When SIGTERM or SIGINT is about to reach a handler. It adds none, so a process without one still dies at once. */
export function onHandledSignal(observe: () => void): void {
  const internals = process as unknown as Internals;
  const { emit } = internals;
  internals.emit = function (event, ...args) {
    if (event === "SIGTERM" || event === "SIGINT") observe();
    return emit.call(this, event, ...args);
  };
}
