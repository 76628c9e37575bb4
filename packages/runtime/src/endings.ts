// Gets a last word in, however a process ends, and leaves its status and its own handlers as they were.

const SIGNALS = ["SIGTERM", "SIGINT"] as const;
type StopSignal = (typeof SIGNALS)[number];

const { queueMicrotask } = globalThis;

interface Internals {
  emit(event: string | symbol, ...args: unknown[]): boolean;
  reallyExit(code?: number): never;
}

/** After the program's own `exit` listeners: on a normal end, `process.exit` and an uncaught error. */
export function onExit(lastWord: () => void): void {
  const internals = process as unknown as Internals;
  const { emit, reallyExit } = internals;
  let state: "running" | "exiting" | "done" = "running";
  const finish = (): void => {
    if (state !== "done") lastWord();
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
  process.on("exit", () => state === "running" && lastWord());
}

/** On SIGTERM and SIGINT. The process then dies by the signal, unless the program has a handler of its own. */
export function onStopSignal(lastWord: () => void): void {
  const { kill } = process;
  const listeners = new Map<unknown, () => void>();
  const listen = (signal: StopSignal): void => {
    const listener = (): void => {
      lastWord();
      // Stand aside while the others run: a handler may count the listeners, and die only if it is the last.
      process.off(signal, listener);
      if (process.listenerCount(signal) === 0) kill.call(process, process.pid, signal);
      else queueMicrotask(() => process.prependListener(signal, listener));
    };
    listeners.set(signal, listener);
    process.prependListener(signal, listener);
  };
  for (const signal of SIGNALS) listen(signal);

  // With no handler, a signal that the program sends itself stops it on the spot, not at the next turn of the loop.
  process.kill = function (pid, signal = "SIGTERM") {
    const listener = pid === process.pid ? listeners.get(signal) : undefined;
    if (listener !== undefined) {
      lastWord();
      if (process.listeners(signal as StopSignal).every((each) => each === listener))
        process.off(signal as StopSignal, listener);
    }
    return kill.call(this, pid, signal);
  };
}
