// Saves a thread's counts. Each save replaces the thread's own file, so no visit is ever counted twice. Needs Node.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { setInterval } from "node:timers";
import { isMainThread, threadId } from "node:worker_threads";
import {
  type Entry,
  EXTENSION,
  formatTallies,
  type Message,
  messageOf,
  PING,
  REGISTRY,
  type Registry,
  rememberRealDisk,
  removeFile,
  runAddress,
  SAVE_INTERVAL,
  sendMessage,
  tally,
  uniqueName,
  withdrawMessage,
  writeAtomically,
} from "@outedge/data";
import { type DataLocation, DEFAULT_PREFIX, locateData } from "./data-location.ts";
import { entries, isPending, registry } from "./entries.ts";
import { onExit, onHandledSignal, onStopSignal } from "./process-end.ts";
import { isWatchedWorker, post, type WorkerCounts, watchWorkers } from "./threads.ts";

const { writeSync } = fs;

export interface SaverOptions {
  /** The folder that `.outedge/` is in. */
  root?: string;
  saveInterval?: number;
}

/** The first copy of the runtime in a thread starts the saver, and any other copy uses that one. */
export function startSaving(options: SaverOptions = {}): Saver {
  const shared: Registry & { saver?: Saver } = registry();
  shared.saver ??= new Saver(shared, options);
  return shared.saver;
}

export class Saver {
  // All taken at start-up: by the time of saving, the program may have changed its folder or its environment.
  private readonly run = runAddress();
  private readonly cwd = process.cwd();
  private readonly fixedPrefix = process.env.OUTEDGE_FILE || undefined;
  private readonly unsaved: Message = { type: "unsaved", pid: process.pid, command: commandLine() };
  private readonly isWatched = isWatchedWorker();
  private readonly listWorkers: () => WorkerCounts[];
  private location: DataLocation;
  private name = uniqueName();
  private lastFile: string | undefined;
  private holdsSignals = false;
  private hasWarned = false;

  constructor(shared: Registry, { root, saveInterval }: SaverOptions) {
    rememberRealDisk();
    this.location = this.fixedPrefix
      ? locateData(this.fixedPrefix, this.cwd)
      : locateData(DEFAULT_PREFIX, this.run?.root ?? root ?? this.cwd);
    this.listWorkers = isMainThread ? watchWorkers(() => this.holdSignals()) : () => [];
    // Test runners give their sandboxes a copy of `process`, in which a function still leads back here.
    Object.defineProperty(process, REGISTRY, { value: () => shared, configurable: true });
    if (this.isWatched) shared.Memory = SharedArrayBuffer;
    shared.onFile = (entry) => this.adopt(entry);
    shared.onReset = () => this.beginNewFile();
    for (const entry of entries()) this.adopt(entry);
    onExit(() => this.end());
    if (this.run && isMainThread)
      onHandledSignal(() => this.holdsSignals || sendMessage(this.run, { type: "signal-relayed" }));
    const seconds = intervalFromEnvironment() ?? saveInterval ?? this.run?.settings.saveInterval;
    if (seconds) setInterval(() => this.save(), seconds * 1000).unref();
  }

  setPrefix(prefix: string): void {
    if (this.fixedPrefix !== undefined) return;
    this.location = locateData(prefix, this.cwd);
    if (this.isWatched) post({ thread: threadId, file: this.file() });
  }

  save(): string | undefined {
    for (const worker of this.listWorkers()) this.write(worker.file, worker.entries);
    const file = this.file();
    if (!this.write(file, entries())) return undefined;
    // The prefix has changed, and the new file holds all that the old one did.
    if (this.lastFile !== undefined && this.lastFile !== file) removeFile(this.lastFile);
    this.lastFile = file;
    return file;
  }

  private file(): string {
    return join(this.location.folder, `${this.location.stem}${this.name}${EXTENSION}`);
  }

  /** What was saved before a reset stays saved. */
  private beginNewFile(): void {
    this.name = uniqueName();
    this.lastFile = undefined;
    if (this.isWatched) post({ thread: threadId, file: this.file() });
  }

  private adopt(entry: Entry): void {
    if (isMainThread) this.holdSignals();
    else if (this.isWatched && entry.counters.buffer instanceof SharedArrayBuffer)
      post({ thread: threadId, file: this.file(), entry });
  }

  /** Not before there is something to save: a handler keeps a busy process from being stopped. */
  private holdSignals(): void {
    if (this.holdsSignals) return;
    this.holdsSignals = true;
    sendMessage(this.run, this.unsaved);
    if (this.run) process.on(PING, () => sendMessage(this.run, { type: "awake", pid: process.pid }));
    onStopSignal((isFatal) => {
      if (isFatal) return this.end();
      sendMessage(this.run, { type: "signal-handled" });
      this.save();
    });
  }

  /** The last save, unless more code runs. */
  end(): void {
    registry().onHandOver?.(false);
    this.save();
    if (this.isWatched) post({ thread: threadId, ended: true });
    if (this.holdsSignals) withdrawMessage(this.run, this.unsaved);
  }

  private write(file: string, all: Entry[]): boolean {
    const unsaved = all.filter(isPending);
    if (unsaved.length === 0) return false;
    try {
      writeAtomically(file, formatTallies(unsaved.map(tally), this.run && [{ id: this.run.id }]));
      sendMessage(this.run, { type: "saved", file });
      return true;
    } catch (error) {
      this.warn(
        `cannot save coverage data in ${dirname(file)} (${messageOf(error)}); make room there, or set OUTEDGE_FILE to a place that can be written`,
      );
      return false;
    }
  }

  private warn(message: string): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    // A run says it once for all its processes.
    if (!sendMessage(this.run, { type: "lost", reason: message })) printWarning(message);
  }
}

function commandLine(): string {
  const { argv0, execArgv, argv } = process;
  return [basename(argv0), ...execArgv, ...argv.slice(1)].join(" ");
}

function intervalFromEnvironment(): number | undefined {
  const text = process.env.OUTEDGE_SAVE_INTERVAL;
  if (!text) return undefined;
  const seconds = Number(text);
  const { least, most } = SAVE_INTERVAL;
  if (seconds >= least && seconds <= most) return seconds;
  printWarning(
    `OUTEDGE_SAVE_INTERVAL is ${JSON.stringify(text)}, and is ignored; give seconds from ${least} to ${most}`,
  );
  return undefined;
}

function printWarning(message: string): void {
  try {
    writeSync(2, `outedge: warning: ${message}\n`);
  } catch {
    // With nowhere to write the warning, the program's own result must still stand.
  }
}
