import fs from "node:fs";
import { join, parse } from "node:path";
import { expect, test } from "vitest";
import { passed, visits } from "../../hosts/node/support.js";
import { browserOptions } from "../../support/browser.js";
import { checkout, createProject } from "../../support/project.js";

test("the example counts the server and the browser in one report, and a normal build after it has no counters", () => {
  const project = createProject({}, { packages: ["next", "react", "react-dom"], from: import.meta.dirname });
  fs.cpSync(join(checkout, "examples/next"), project.root, { recursive: true });
  fs.symlinkSync(join(checkout, "node_modules/playwright-core"), project.path("node_modules/playwright-core"));
  // Turbopack follows no link out of its root, and the packages here are links.
  const root = `turbopack: { root: ${JSON.stringify(parse(project.root).root)},`;
  project.write({
    "next.config.js": project.read("next.config.js").replace("turbopack: {", root),
    // It runs in the Edge runtime.
    "middleware.js": `export function middleware() {}\nexport const config = { matcher: "/items/coffee" };\n`,
  });
  const env = { CHROME_PATH: browserOptions().executablePath, NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1" };
  const options = { env, timeout: 280_000 };

  const [, ...args] = JSON.parse(project.read("package.json")).scripts.test.split(" ");
  passed(project.outedge(args, options));
  const { "middleware.js": middleware, ...example } = visits(project);
  expect(middleware).toEqual([1, 1]);
  const points = Object.values(example).flat().length;
  expect(project.read("README.md")).toContain(`Coverage: ${points}/${points}`);
  // The browser runs `format`, and the server `total`.
  expect(project.counts()["lib/price.js"].slice(1)).toEqual([
    "3:7 function 1",
    "4:2 statement 1",
    "7:7 function 1",
    "8:2 statement 1",
    "8:13 out-edge 1",
  ]);
  expect(example).toMatchObject({
    // Rendered once, by the build.
    "app/(shop)/page.jsx": [1, 1],
    "app/(shop)/items/[id]/page.jsx": [2, 2, 2, 2, 1, 2, 1, 1, 1],
    "app/(shop)/items/[id]/basket.jsx": [2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1],
    "app/(shop)/items/[id]/order.js": [1, 1, 1],
  });

  expect(project.node(["e2e/no-counters.js"]).stdout).toMatch(/^[1-9]\d* of \d+ scripts have counters/);
  expect(passed(project.exec("npm", ["run", "release"], options)).stdout).toMatch(/^0 of [1-9]\d* scripts/m);
}, 600_000);
