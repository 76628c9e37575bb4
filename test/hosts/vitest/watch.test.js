import { rmSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { config, SUITE, SUITE_COUNTS, signCounts, testOfSign, VITEST, vitestProject } from "./support.js";

test("watch mode keeps the report that of the whole suite, as the sources are now", async () => {
  const project = vitestProject({
    ...SUITE,
    "src/stop.ts": "export function stop() {}\n",
    "src/caller.ts": 'import { stop } from "./stop.ts";\nexport const call = () => stop();\n',
    "test/c.test.ts": `import { test } from "vitest";
import { call } from "../src/caller.ts";
test("call", () => { try { call(); } catch {} });
`,
    "vitest.config.js": config('{ reporters: ["summary", "json"] }'),
  });
  const watcher = project.start([VITEST, "--watch"], { env: { NO_COLOR: "1" } });
  const reported = () => {
    const { files } = JSON.parse(project.read(`coverage/${project.list("coverage")[0]}`));
    const show = ({ line, column, kind, count }) => `${line}:${column} ${kind} ${count}`;
    return Object.fromEntries(files.map(({ path, points }) => [path, points.map(show)]));
  };
  const becomes = (counts) => vi.waitFor(() => expect(reported()).toEqual(counts), { timeout: 60_000, interval: 100 });
  const caller = ["2:20 statement 1", "2:20 function 1", "2:26 statement 1"];
  let counts = { ...SUITE_COUNTS, "src/stop.ts": ["1:7 function 1"], "src/caller.ts": [...caller, "2:26 out-edge 1"] };
  await watcher.until("Waiting for file changes");
  await becomes(counts);

  project.write({ "test/a.test.ts": testOfSign(1) });
  counts = { ...counts, "src/sign.ts": signCounts(2, 0, 2) };
  await becomes(counts);

  project.write({ "src/stop.ts": "export function stop() { throw 1; }\n" });
  counts = { ...counts, "src/stop.ts": ["1:7 function 1", "1:25 statement 1"], "src/caller.ts": caller };
  await becomes(counts);

  for (const name of ["test/c.test.ts", "src/caller.ts", "src/stop.ts", "test/b.test.ts"]) rmSync(project.path(name));
  project.write({ "test/a.test.ts": testOfSign(-1) });
  counts = { ...SUITE_COUNTS, "src/sign.ts": signCounts(1, 1, 0) };
  await becomes(counts);
  await vi.waitFor(() => expect(project.counts()).toEqual(counts), { timeout: 60_000 });
  watcher.child.kill();
  await watcher.ended;
});
