// Vitest 2, with Vite 5.
import { expect, test } from "vitest";
import { config, headlines, SUITE, SUITE_COUNTS, vitestProject } from "../../hosts/vitest/support.js";
import { testEachWayToStart, testNodeApi, testRestart } from "../../hosts/vitest/versions.js";
import { browserOptions } from "../../support/browser.js";

const host = { from: import.meta.dirname };

testEachWayToStart(host);
testNodeApi(host);
testRestart(host);

test("in a workspace, a plugin in a project alone says that it cannot measure, and outedge run does", () => {
  const project = vitestProject(
    { ...SUITE, "vitest.workspace.js": 'export default ["./unit.config.js"];', "unit.config.js": config() },
    [],
    host,
  );
  expect(project.vitest(["run"]).stderr).toContain("before Vitest 3.1, the plugin must be in the root config");
  const { output } = project.measure(["--", "vitest", "run"]);
  expect(headlines(output)).toEqual(["5/6"]);
  expect(output).not.toContain("outedge:");
  expect(project.counts()).toEqual(SUITE_COUNTS);
});

test("Vite 5's dev server measures what it renders", () => {
  const serve = `import outedge from "outedge/vite";
import { createServer } from "vite";
const server = await createServer({ plugins: [outedge({ enabled: true })], server: { middlewareMode: true, ws: false } });
(await server.ssrLoadModule("/src/stop.ts")).call();
await server.close();
`;
  const files = {
    "src/stop.ts": 'import { sign } from "./sign.ts";\nexport const call = () => sign(1);\n',
    "src/sign.ts": SUITE["src/sign.ts"],
    "test/serve.js": serve,
  };
  const project = vitestProject(files, ["vite"], host);
  expect(project.node(["test/serve.js"]).status).toBe(0);
  expect(project.counts()["src/stop.ts"]).toContain("2:26 out-edge 1");
});

test("outedge run measures its browser mode", () => {
  const providerOptions = { launch: browserOptions() };
  const browser = { enabled: true, headless: true, provider: "playwright", name: "chromium", providerOptions };
  const files = { ...SUITE, "vitest.config.js": `export default { test: ${JSON.stringify({ browser })} };` };
  const project = vitestProject(files, ["@vitest/browser", "playwright"], host);
  const { status, output } = project.measure(["--", "vitest", "run"]);
  expect(status, output).toBe(0);
  expect(project.counts()).toEqual(SUITE_COUNTS);
});
