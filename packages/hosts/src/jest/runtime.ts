// The entry that stands as Jest's `runtime`, of which Jest makes one for each test file, before any of its code runs.
// The order of its arguments and its `teardown` are private; they hold for Jest 27 to 30.
import { createRequire } from "node:module";
import { currentTracker, type Tracker } from "@outedge/run";
import { isWorthNoting } from "../tests/watch-files.ts";
import type { TestsConfig } from "./session.ts";
import { checksTypes, importedTypeScript } from "./type-imports.ts";

interface Block {
  name: string;
  parent?: Block;
  concurrent?: boolean;
  fn?: unknown;
  children?: Block[];
}

interface Environment {
  handleTestEvent?(event: { name: string; test?: Block }, state: { rootDescribeBlock: Block }): unknown;
}

const load = createRequire(import.meta.url);

/** Jest calls it with `new`. */
export default function createRuntime(config: TestsConfig, environment: Environment, ...rest: unknown[]): object {
  const exported = load(config.wrappedRuntime as string);
  const runtime: { teardown(): void } = new (exported.default ?? exported)(config, environment, ...rest);
  const file = rest.find((each) => typeof each === "string");
  const tracker = currentTracker();
  if (tracker === undefined || file === undefined) return runtime;
  tracker.openFile(file, true);
  if (tracker.address.affected) {
    const note = (files: string[]): void => tracker.use("loaded", files.filter(isWorthNoting));
    watchModuleTexts(rest.find((each) => each instanceof Map) ?? new Map(), note);
    if (checksTypes(config)) note(importedTypeScript(file));
  }
  if (tracker.address.perTest) followEvents(tracker, environment, startsConcurrentTestsEarly(config));
  const { teardown } = runtime;
  runtime.teardown = () => {
    tracker.closeFile();
    teardown.call(runtime);
  };
  return runtime;
}

/** Jest keeps the text of each module that it reads for a test file, and forgets them when modules are reset. */
function watchModuleTexts(texts: Map<string, string>, note: (files: string[]) => void): void {
  note([...texts.keys()]);
  texts.set = (file, text) => {
    note([file]);
    return Map.prototype.set.call(texts, file, text);
  };
}

/** Before Jest 30 they all start with the file's first test, and `test_start` only tells when each is waited for. */
function startsConcurrentTestsEarly({ runner }: TestsConfig): boolean {
  return Number.parseInt(createRequire(runner)("jest-runtime/package.json").version, 10) < 30;
}

function followEvents(tracker: Tracker, environment: Environment, startsEarly: boolean): void {
  const { handleTestEvent } = environment;
  environment.handleTestEvent = function (event, state) {
    const { name, test } = event;
    if (name === "run_start") {
      tracker.endLoading();
      if (startsEarly) for (const each of concurrentTests(state.rootDescribeBlock)) tracker.begin(each, undefined);
    } else if (test && name === "test_start" && !(startsEarly && isConcurrent(test))) {
      tracker.begin(test, namesOf(test).join(" > "));
    } else if (test && /^test_(?:done|skip|todo)$/.test(name)) tracker.end(test);
    return handleTestEvent?.call(this, event, state);
  };
}

function concurrentTests(block: Block): Block[] {
  return block.children?.flatMap(concurrentTests) ?? (isConcurrent(block) ? [block] : []);
}

/** Jest 27 has no mark for it: it starts the test at once, and registers one that only waits. */
function isConcurrent({ concurrent, fn }: Block): boolean {
  return concurrent ?? String(fn) === "() => promise";
}

function namesOf({ name, parent }: Block): string[] {
  return parent === undefined ? [] : [...namesOf(parent), name];
}
