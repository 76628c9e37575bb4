import { expect, test } from "vitest";
import { BUNDLERS, buildScript, bundlerProject, PROGRAM, PROGRAM_COUNTS } from "../bundlers/support.js";
import { driver } from "./support.js";

function succeed({ status, output }) {
  expect(status, output).toBe(0);
  return output;
}

test("each bundler's page runs under a content security policy, with the same counts as under Node", () => {
  const project = bundlerProject({
    ...PROGRAM,
    "drive.mjs": driver(`for (const bundler of ${JSON.stringify(BUNDLERS)}) {
  process.env.OUTEDGE_FILE = "data/" + bundler + "/";
  const context = await browser.newContext();
  await collectCoverage(context);
  const page = await context.newPage();
  await page.goto(origin + "/" + bundler + ".html");
  await context.close();
}`),
  });
  for (const bundler of BUNDLERS) {
    project.write({
      "build.mjs": buildScript(bundler, `await build("dist/${bundler}", [outedge({ enabled: true })], false);`),
      [`dist/${bundler}.html`]: `<script type="module" src="/${bundler}/main.js"></script>`,
    });
    expect(succeed(project.node(["build.mjs"]))).toBe("");
  }
  succeed(project.node(["drive.mjs"]));
  for (const bundler of BUNDLERS) expect(project.counts(`data/${bundler}`), bundler).toEqual(PROGRAM_COUNTS);
});

const APP = {
  "outedge.config.json": { include: ["src"] },
  "vite.config.mjs": 'import outedge from "outedge/vite";\nexport default { plugins: [outedge()], logLevel: "warn" };',
  "index.html": '<script type="module" src="/src/page.ts"></script>',
  "src/page.ts": `window.work = () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
window.onbeforeunload = () => {};
window.leave = () => location.assign("/index.html?again");
`,
  "src/worker.ts": "postMessage(1 as number);\n",
};

const WORK = "await page.evaluate(() => new Promise((done) => (work().onmessage = () => done())));";

function appCounts({ loads, leavings, assigns, workers }) {
  return {
    "src/page.ts": [
      `1:0 statement ${loads}`,
      `1:14 function ${workers}`,
      `1:20 statement ${workers}`,
      `1:20 out-edge ${workers}`,
      `2:0 statement ${loads}`,
      `2:24 function ${leavings}`,
      `3:0 statement ${loads}`,
      `3:15 function ${assigns}`,
      `3:21 statement ${assigns}`,
      `3:21 out-edge ${assigns}`,
    ],
    "src/worker.ts": [`1:0 statement ${workers}`, `1:0 out-edge ${workers}`],
  };
}

test("counts survive navigations and closed pages, and come from frames and workers too", () => {
  const project = bundlerProject({
    ...APP,
    "public/frames.html": ["", "", 'loading="lazy" hidden']
      .map((how) => `<iframe ${how} src="/index.html"></iframe>`)
      .join(""),
    "drive.mjs": driver(`const idle = await browser.newContext();
console.log(await (await collectCoverage(idle))());
const context = await browser.newContext();
const page = await context.newPage();
const save = await collectCoverage(context);
await page.goto(origin + "/index.html");
await page.evaluate("void setTimeout(leave)");
await page.waitForURL("**/index.html?again");
await page.reload();
console.log((await save()).endsWith(".coverage"));
await page.goto(origin.replace("127.0.0.1", "localhost") + "/index.html");
${WORK}
await page.close();
const framed = await context.newPage();
await framed.goto(origin + "/frames.html");
await framed.evaluate("document.querySelector('iframe').remove()");`),
    "build.mjs": 'import { build } from "vite";\nawait build();\nawait import("./drive.mjs");',
  });
  const output = succeed(project.outedge(["run", "--", "node", "build.mjs"]));
  expect(output).toMatch(/^undefined\ntrue\n/);
  expect(project.counts()).toEqual(appCounts({ loads: 6, leavings: 3, assigns: 1, workers: 1 }));
});

test("Vite's dev server measures pages, workers and server-side rendering", () => {
  const project = bundlerProject({
    ...APP,
    "src/render.ts": "export const html: string = '';\n",
    "drive.mjs":
      driver(`const vite = await (await import("vite")).createServer({ server: { host: "127.0.0.1", port: 0 } });
await vite.listen();
await vite.ssrLoadModule("/src/render.ts");
const page = await browser.newPage();
await collectCoverage(page.context());
await page.goto(vite.resolvedUrls.local[0]);
${WORK}
await page.close();
await vite.close();`),
  });
  succeed(project.node(["drive.mjs"], { env: { OUTEDGE: "1" } }));
  expect(project.counts()).toEqual({
    ...appCounts({ loads: 1, leavings: 0, assigns: 0, workers: 1 }),
    "src/render.ts": ["1:28 statement 1"],
  });
});
