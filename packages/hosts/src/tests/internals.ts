// All that following tests takes from Node's private parts. Holds for Node 20.6 to 26.
import { createHook } from "node:async_hooks";
import { ChildProcess } from "node:child_process";

export interface Launch {
  /** With the program's name first. */
  args: string[];
  /** As `NAME=value`. */
  envPairs: string[];
}

/** Every process that is started without waiting for it passes here, also those that `node --test` starts. */
export function interceptLaunches(listener: (launch: Launch, child: ChildProcess) => void): void {
  const prototype = ChildProcess.prototype as unknown as { spawn(launch: Launch): unknown };
  const { spawn } = prototype;
  prototype.spawn = function (launch) {
    if (Array.isArray(launch?.args) && Array.isArray(launch.envPairs)) listener(launch, this as never);
    return spawn.call(this, launch);
  };
}

export interface NodeTest {
  name: string;
  /** `null` for the root, and for a hook. */
  parent: NodeTest | null;
  hookType?: string;
  /** For a hook: the test or suite that has it. */
  parentTest?: NodeTest;
  /** Only a suite has this. */
  reportedType?: string;
}

/**
 * Tells when each test, and each hook, of `node:test` begins and ends. Its public events come later than that, and
 * to import it in order to add hooks would turn every process into a test.
 */
export function interceptNodeTests(onBegin: (test: NodeTest) => void, onEnd: (test: NodeTest) => void): void {
  const hook = createHook({
    init(_id, type, _trigger, resource) {
      // The first is the root test.
      if (type !== "Test") return;
      hook.disable();
      const prototype = Object.getPrototypeOf(resource);
      const { run, postRun } = prototype;
      prototype.run = function (this: NodeTest, ...args: unknown[]) {
        onBegin(this);
        const running: Promise<void> = run.apply(this, args);
        // A hook has a `postRun` of its own.
        if (this.hookType !== undefined) running.then(() => onEnd(this), Function.prototype as never);
        return running;
      };
      prototype.postRun = function (this: NodeTest, ...args: unknown[]) {
        onEnd(this);
        return postRun.apply(this, args);
      };
    },
  }).enable();
}
