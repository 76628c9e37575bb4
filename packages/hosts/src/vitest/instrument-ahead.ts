// With an empty cache, Vitest's workers would wait while its one busy thread instruments what they import.
// So another process fills the cache, from the start. No work is lost: the report needs every source, loaded or not.
import { type ChildProcess, fork } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { listSources, type Project } from "@outedge/project";
import { CACHE_DIR } from "@outedge/run";

export interface AheadJob {
  project: Project;
  files: string[];
}

/** Less than this is done before a process would have started. */
const LEAST_BYTES = 200_000;

/** The process is too short-lived to earn back V8's costliest optimising, which takes a core from the first tests. */
const SHORT_LIFE = ["--no-turbo-inlining", "--min-semi-space-size=16"];

/** Whatever goes wrong in that process is met again in this one, and reported then. */
export class InstrumentAhead {
  private readonly child: ChildProcess;
  /** For each file that is still to do, who waits for it. */
  private readonly waiting: Map<string, Array<() => void>>;

  /** Nothing, where it would not pay. */
  static start(projects: Project[]): InstrumentAhead | undefined {
    if (availableParallelism() === 1 || existsSync(join(projects[0].root, CACHE_DIR))) return undefined;
    const jobs = projects.map((project) => ({
      project,
      files: listSources(project).sources.map((path) => join(project.root, path)),
    }));
    const sizes = jobs.flatMap(({ files }) =>
      files.map((file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0),
    );
    return sizes.reduce((sum, size) => sum + size, 0) < LEAST_BYTES ? undefined : new InstrumentAhead(jobs);
  }

  private constructor(jobs: AheadJob[]) {
    this.waiting = new Map(jobs.flatMap(({ files }) => files.map((file) => [file, []])));
    // Without the options of this process, which might have it wait for a debugger.
    const env = { ...process.env, NODE_OPTIONS: "" };
    this.child = fork(new URL("vitest-ahead.mjs", import.meta.url), { execArgv: SHORT_LIFE, stdio: "ignore", env });
    this.child.on("message", (file: string) => this.release(file));
    for (const event of ["error", "exit"]) this.child.on(event, () => this.stop());
    this.child.send(jobs);
  }

  /** Has the file done next. To do it here instead would mean to parse all that it imports a second time. */
  async whenCached(file: string): Promise<void> {
    const waiters = this.waiting.get(file);
    if (waiters === undefined) return;
    this.child.send(file);
    return new Promise((resolve) => waiters.push(resolve));
  }

  stop(): void {
    this.child.kill();
    for (const file of this.waiting.keys()) this.release(file);
  }

  private release(file: string): void {
    for (const resolve of this.waiting.get(file) ?? []) resolve();
    this.waiting.delete(file);
  }
}
