// The entry `outedge/playwright`: collects the counts of instrumented pages.
import { REGISTRY, sendMessage, tally } from "@outedge/data";
import { enclosingRun, findRoot } from "@outedge/project";
import { newDataFile, writeTallies } from "@outedge/run";
import { type Snapshot, sendOnLeaving, takeSnapshot } from "./in-page.ts";

// As much of Playwright's types as is used here, so that any of its packages and versions fits.
interface Realm {
  evaluate(expression: string): Promise<unknown>;
}

interface Closable {
  close(...args: never[]): Promise<void>;
}

interface Page extends Closable {
  frames(): Array<Realm & { url(): string }>;
  workers(): Realm[];
}

export interface BrowserContext extends Closable {
  browser(): Closable | null;
  pages(): Page[];
  on(event: "page", listener: (page: Page) => void): unknown;
  on(event: "close", listener: () => void): unknown;
  addInitScript(script: string): Promise<unknown>;
  exposeFunction(name: string, callback: (json: string) => void): Promise<unknown>;
}

const BINDING = "__outedgeSend";
const TAKE = `(${takeSnapshot})(${JSON.stringify(REGISTRY)})`;
/** For each browser, how to save the contexts that are still open. */
const openContexts = new WeakMap<Closable, Set<() => Promise<unknown>>>();

/**
 * Call it before the context's pages load. Their counts, across navigations, are saved when it or its browser closes,
 * and whenever the returned function is called. That resolves to the data file, if any page had counters.
 */
export async function collectCoverage(context: BrowserContext): Promise<() => Promise<string | undefined>> {
  const run = enclosingRun();
  const file = newDataFile(run?.root ?? findRoot("."));
  const snapshots = new Map<string, Snapshot>();
  const keep = (snapshot: unknown): void => {
    if (snapshot) snapshots.set((snapshot as Snapshot).id, snapshot as Snapshot);
  };
  const read = async (page: Page): Promise<void> => {
    // A lazy frame that has not begun to load has no address, and would never answer.
    const frames = page.frames().filter((frame) => frame.url() !== "");
    // One that is gone by now has sent its counts as it left.
    await Promise.allSettled([...frames, ...page.workers()].map((realm) => realm.evaluate(TAKE).then(keep)));
  };
  const save = async (): Promise<string | undefined> => {
    await Promise.all(context.pages().map(read));
    const files = [...snapshots.values()].flatMap((snapshot) => snapshot.files);
    if (files.length === 0) return undefined;
    writeTallies(file, files.map(tally), run && { id: run.id });
    sendMessage(run, { type: "saved", file });
    return file;
  };

  await context.exposeFunction(BINDING, (json) => keep(JSON.parse(json)));
  await context.addInitScript(`(${sendOnLeaving})(() => ${TAKE}, ${JSON.stringify(BINDING)})`);
  const watch = (page: Page): void => beforeClosing(page, () => read(page));
  context.pages().forEach(watch);
  context.on("page", watch);
  beforeClosing(context, save);
  const browser = context.browser();
  if (browser) saveBeforeClosing(browser, context, save);
  return save;
}

/** A browser closes its contexts without calling their `close`. */
function saveBeforeClosing(browser: Closable, context: BrowserContext, save: () => Promise<unknown>): void {
  const open = openContexts.get(browser) ?? new Set();
  if (!openContexts.has(browser)) beforeClosing(browser, () => Promise.all(Array.from(open, (each) => each())));
  openContexts.set(browser, open.add(save));
  context.on("close", () => open.delete(save));
}

/** Playwright closes a page without an event in it. */
function beforeClosing(target: Closable, act: () => Promise<unknown>): void {
  const { close } = target;
  target.close = async (...args) => {
    try {
      await act();
    } finally {
      await close.apply(target, args);
    }
  };
}
