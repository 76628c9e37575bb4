// Follows one thread through its test files and tests, and gives each the visits that were made in its time.
import { relative, sep } from "node:path";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { type Entry, type Registry, SUITE_VARIABLE } from "@outedge/data";
import { Deltas } from "./deltas.ts";
import { type Event, type FileUse, Journal, type Stretch, type SuiteAddress } from "./journal.ts";

type Owner = NonNullable<SuiteAddress["owner"]>;

const LOADING: Owner = { part: "loading" };
const SHARED: Owner = { part: "shared" };
const SETTLED = Promise.resolve();
const TRACKER = Symbol.for("outedge.tracker");

interface Span {
  owner: Owner;
  /** The test that this one is a part of. */
  outer?: Span;
}

/** The suite that this thread was started in, if any. */
export function inheritedSuite(): SuiteAddress | undefined {
  const text = (getEnvironmentData(SUITE_VARIABLE) as string | undefined) ?? process.env[SUITE_VARIABLE];
  return text ? JSON.parse(text) : undefined;
}

/** Several of our entries may be loaded in one thread, and they share its tracker. */
export function currentTracker(): Tracker | undefined {
  return (process as { [TRACKER]?: Tracker })[TRACKER];
}

export class Tracker {
  address: SuiteAddress;
  /** The test file, from the root. With none, the thread is working for the runner. */
  file: string | undefined;
  /** The runner loads the test file's modules by itself, so those that Node loads are the runner's own. */
  isSandboxed = false;
  /** The last chance to tell what the test file has used. */
  beforeHandOver: (() => void) | undefined;
  private registry!: Registry;
  private journal: Journal;
  private readonly deltas = new Deltas();
  private layoutIds = new WeakMap<Entry, string>();
  /** What runs when no test does. */
  private rest: Span;
  private readonly running = new Map<object, Span>();
  /** A test may yet turn out to overlap with another, so the owners are read last. */
  private readonly stretches: Array<Stretch & { span: Span }> = [];
  private readonly noted = new Set<string>();
  private owesShare = false;
  /** How many modules, one inside another, are running their top levels since the test file itself has loaded. */
  private lateLoads = 0;

  constructor(address: SuiteAddress, registry: Registry) {
    this.address = address;
    this.file = address.file;
    this.rest = { owner: address.owner ?? LOADING };
    this.journal = new Journal(address.folder);
    this.watch(registry);
    Object.defineProperty(process, TRACKER, { value: this, configurable: true });
  }

  moveTo(address: SuiteAddress): this {
    if (address.folder === this.address.folder) return this;
    this.address = address;
    this.journal = new Journal(address.folder);
    this.noted.clear();
    this.layoutIds = new WeakMap();
    return this;
  }

  /** A runner that gives each test file a context of its own may give it a registry too. */
  watch(registry: Registry): void {
    if (registry === this.registry) return;
    this.registry = registry;
    const { onFile } = registry;
    registry.onFile = (entry) => {
      onFile?.(entry);
      // Not enumerable: a worker's entries are copied to the main thread.
      Object.defineProperty(entry, "onLoading", { value: (is: boolean) => this.noteLoading(is), configurable: true });
      if (!this.owesShare && this.file !== undefined) this.tell({ type: "counting" });
      this.owesShare = true;
    };
    registry.onHandOver = (clears) => {
      this.handOver();
      if (clears) this.deltas.restart();
    };
  }

  /** What has been counted so far for no test file goes to this one, unless it runs in a sandbox. */
  openFile(file: string, isSandboxed = false): void {
    if (this.file !== undefined || isSandboxed) this.closeFile();
    this.file = this.pathOf(file);
    this.isSandboxed = isSandboxed;
    this.rest = { owner: LOADING };
    this.publish();
  }

  closeFile(): void {
    this.handOver();
    this.file = undefined;
    this.running.clear();
    this.publish();
  }

  endLoading(): void {
    if (this.rest.owner !== SHARED) this.change(() => (this.rest = { owner: SHARED }));
  }

  /** With no name, it is a hook that serves many tests. `outer` is the key of the test that this is a part of. */
  begin(key: object, name: string | undefined, outer?: object): void {
    this.endLoading();
    this.change(() => {
      this.running.set(key, { owner: name ?? SHARED, outer: outer && this.running.get(outer) });
      const innermost = this.innermost();
      if (innermost.length > 1) for (const span of innermost) span.owner = SHARED;
    });
  }

  end(key: object): void {
    if (this.running.has(key)) this.change(() => this.running.delete(key));
  }

  /** For a process or thread that is started now. */
  childAddress(): SuiteAddress {
    return {
      ...this.address,
      file: this.file,
      owner: this.current().owner,
      start: undefined,
      isTestProcess: undefined,
    };
  }

  tell(event: Event): void {
    this.journal.add(this.file, event);
  }

  /** `files` are absolute. */
  use(type: FileUse, files: string[], isRunners = false): void {
    if (!this.address.affected) return;
    const user = isRunners ? undefined : this.file;
    const fresh = files.filter((file) => !this.hasUsed(type, file, isRunners));
    for (const file of fresh) this.noted.add(`${type}\0${user}\0${file}`);
    if (fresh.length > 0) this.journal.add(user, { type, paths: fresh.map((file) => this.pathOf(file)) });
  }

  hasUsed(type: FileUse, file: string, isRunners = false): boolean {
    return this.noted.has(`${type}\0${isRunners ? undefined : this.file}\0${file}`);
  }

  /** A module that is imported late is no test's own: the tests after the first rely on its loading just as much. */
  private noteLoading(isLoading: boolean): void {
    // All of a child process belongs to the test that started it.
    if (typeof this.address.owner === "string") return;
    if (!isLoading) {
      this.setLateLoads(Math.max(this.lateLoads - 1, 0));
    } else if (this.current().owner !== LOADING) {
      this.setLateLoads(1);
      // For a top level that throws, returns or awaits.
      SETTLED.then(() => this.setLateLoads(0));
    } else if (this.lateLoads > 0) {
      this.lateLoads++;
    }
  }

  private setLateLoads(count: number): void {
    if (count > 0 === this.lateLoads > 0) this.lateLoads = count;
    else this.change(() => (this.lateLoads = count));
  }

  private pathOf(file: string): string {
    return (relative(this.address.root, file).replaceAll(sep, "/") || ".") + (file.endsWith("/") ? "/" : "");
  }

  private innermost(): Span[] {
    const spans = [...this.running.values()];
    const outers = new Set(spans.map(({ outer }) => outer));
    return spans.filter((span) => !outers.has(span));
  }

  private current(): Span {
    return this.lateLoads > 0 ? { owner: LOADING } : (this.innermost()[0] ?? this.rest);
  }

  private change(act: () => void): void {
    if (!this.address.perTest) return;
    this.collect();
    act();
    this.publish();
  }

  private publish(): void {
    setEnvironmentData(SUITE_VARIABLE, JSON.stringify(this.childAddress()));
  }

  private collect(): void {
    const span = this.current();
    for (const [key, entry] of Object.entries(this.registry.files)) {
      const counted = this.deltas.take(entry);
      if (this.file === undefined) continue;
      const layout = this.layoutIds.get(entry) ?? this.journal.addLayout(key, entry);
      this.layoutIds.set(entry, layout);
      if (counted.length > 0) this.stretches.push({ span, layout, counted });
    }
  }

  private handOver(): void {
    if (this.file !== undefined) this.beforeHandOver?.();
    this.collect();
    const { perTest } = this.address;
    const stretches = this.stretches
      .splice(0)
      .map(({ span, ...rest }) => ({ ...rest, owner: perTest ? span.owner : undefined }));
    if (this.file !== undefined) this.tell({ type: "share", stretches });
    this.owesShare = false;
  }
}
