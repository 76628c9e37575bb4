// The entry that stands as Jest's `testSequencer`: it leaves out the test files that need not run, and sees the results.
import { createRequire } from "node:module";
import { jestSession, type TestsConfig } from "./session.ts";

interface Test {
  path: string;
  context: { config: TestsConfig };
}

interface Result {
  testFilePath: string;
  numFailingTests: number;
  testExecError?: unknown;
  perfStats: { runtime: number };
}

interface Sequencer {
  sort(tests: Test[]): Test[] | Promise<Test[]>;
  cacheResults(tests: Test[], results: { testResults: Result[] }): void;
}

/** Jest calls it with `new`. */
export default function createSequencer(...args: unknown[]): Sequencer {
  const session = jestSession();
  const { suite } = session;
  const exported = createRequire(import.meta.url)(session.sequencer);
  const sequencer: Sequencer = new (exported.default ?? exported)(...args);
  const { sort, cacheResults } = sequencer;

  sequencer.sort = (all) => {
    const files = new Set(all.map(({ path }) => path).filter((path) => suite.isAffected(path)));
    // Jest runs a project's global set-up only with one of its test files, and what that counts must not be lost.
    for (const { path, context } of all) {
      const { globalSetup, globalTeardown } = context.config;
      const isRunning = (): boolean => all.some((test) => test.context === context && files.has(test.path));
      if ((globalSetup || globalTeardown) && !isRunning()) files.add(path);
    }
    const kept = all.filter(({ path }) => suite.choose(path, files.has(path)));
    session.skippedAll = all.length > 0 && kept.length === 0;
    return sort.call(sequencer, kept);
  };

  sequencer.cacheResults = (tests, results) => {
    const hasPassed = ({ numFailingTests, testExecError }: Result): boolean => numFailingTests === 0 && !testExecError;
    for (const result of results.testResults) {
      suite.addResult(result.testFilePath, hasPassed(result), result.perfStats.runtime);
    }
    if (results.testResults.every(hasPassed)) process.on("exit", (status) => status === 0 || suite.failAll());
    cacheResults.call(sequencer, tests, results);
  };
  return sequencer;
}
