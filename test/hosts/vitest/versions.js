// The tests that each version of Vitest must pass. `host` is as `vitestProject` takes it.
import { expect, test } from "vitest";
import { config, headlines, SUITE, SUITE_COUNTS, signCounts, vitestProject } from "./support.js";

const COLOURLESS = { env: { NO_COLOR: "1" } };

function expectWholeSuite(project, { status, output }) {
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["5/6"]);
  expect(output).not.toContain("outedge:");
  expect(project.counts()).toEqual(SUITE_COUNTS);
}

export function testEachWayToStart(host) {
  test("the plugin measures, with stack traces that lead to the source", () => {
    const project = vitestProject({ ...SUITE, "vitest.config.js": config() }, [], host);
    expectWholeSuite(project, project.vitest(["run"]));
    const fail = "export function fail(a: number) { if (a && Math.abs(a)) throw new Error('here'); }\n";
    project.write({ "src/fail.ts": fail, "test/c.test.ts": 'import { fail } from "../src/fail.ts";\nfail(1);\n' });
    expect(project.vitest(["run", "c.test"]).output).toContain(`src/fail.ts:1:${fail.indexOf("new Error") + 1}`);
  });

  test("outedge run measures it with a config that has no plugin", () => {
    const project = vitestProject({ ...SUITE, "vite.config.js": "export default { test: {} };" }, [], host);
    expectWholeSuite(project, project.measure(["--", "vitest", "run"]));
  });

  test("blobs carry the counts to --merge-reports", () => {
    const project = vitestProject({ ...SUITE, "vitest.config.js": config() }, [], host);
    for (const shard of ["1/2", "2/2"]) project.vitest(["run", `--shard=${shard}`, "--reporter=blob"]);
    expectWholeSuite(project, project.vitest(["run", "--merge-reports"]));
  });
}

export function testNodeApi(host) {
  test("outedge run measures a Vitest that a program starts", () => {
    const start = `import { startVitest } from "vitest/node";
await startVitest("test", [], { watch: false });`;
    const project = vitestProject({ ...SUITE, "test/start.js": start }, [], host);
    expectWholeSuite(project, project.measure(["--", host?.node ?? "node", "test/start.js"]));
  });
}

export function testRestart(host) {
  test("after a restart in watch mode, outedge run reports the last state alone", async () => {
    const project = vitestProject(
      { ...SUITE, "vitest.config.js": config('{ exclude: ["src/unloaded.ts"] }') },
      [],
      host,
    );
    const watcher = project.start(["node_modules/outedge/dist/cli.cjs", "run", "--", "vitest", "--watch"], COLOURLESS);
    await watcher.until("Waiting for file changes");
    project.write({ "vitest.config.js": config("{ reporters: ['summary'] }") });
    await watcher.until(/(?:Waiting for file changes[\s\S]*){2}/);
    project.write({ "src/sign.ts": `${SUITE["src/sign.ts"]}// edited\n` });
    await watcher.until(/(?:Waiting for file changes[\s\S]*){3}/);
    await expect.poll(() => project.outedge(["summary"]).output, { timeout: 60_000 }).not.toContain("changed since");
    watcher.child.kill();
    const { output } = await watcher.ended;
    expect(headlines(output), output).toEqual(["5/6"]);
    expect(project.counts()["src/sign.ts"]).toEqual(signCounts(2, 1, 1));
  });
}
