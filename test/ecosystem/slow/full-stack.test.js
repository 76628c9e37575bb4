import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { headlines } from "../../hosts/vitest/support.js";
import { browserOptions } from "../../support/browser.js";
import { checkout, createProject } from "../../support/project.js";

test("the example merges a unit run, a server stopped by SIGTERM and a page into one report", () => {
  const project = createProject({}, { packages: ["playwright-core", "vite", "vitest"] });
  cpSync(join(checkout, "examples/full-stack"), project.root, { recursive: true });
  const [, ...args] = JSON.parse(project.read("package.json")).scripts.test.split(" ");
  const env = { CHROME_PATH: browserOptions().executablePath, NO_COLOR: "1" };
  const { status, output } = project.outedge(args, { env });
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["48/48"]);
  expect(project.read("README.md")).toContain("Coverage: 48/48");
  expect(project.counts()["src/price.ts"]).toEqual([
    "3:7 function 2",
    "4:2 statement 2",
    "4:2 branch 1",
    "4:20 branch 1",
    "4:20 statement 1",
    "4:26 out-edge 1",
    "5:2 statement 1",
    "8:7 function 1",
    "9:2 statement 1",
    "9:13 out-edge 1",
  ]);
});
