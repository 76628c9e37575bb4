import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cjsRootCounts, passed, ROOT, rootCounts, visits } from "../../hosts/node/support.js";
import { checkout, packageDir } from "../../support/project.js";
import { projectOn } from "./support.js";

/** Leads Yarn to the checkout's copy of each package that outedge needs, so that it asks no registry. */
function resolutionsFrom(folder, found = {}) {
  const { dependencies, optionalDependencies } = JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    if (name in found) continue;
    const copy = [folder, checkout].map((from) => join(from, "node_modules", name)).find(fs.existsSync);
    found[name] = copy ? `portal:${fs.realpathSync(copy)}` : "link:./absent";
    if (copy) resolutionsFrom(copy, found);
  }
  return found;
}

test("under Plug'n'Play, with outedge in an archive and a workspace behind a virtual path", () => {
  const project = projectOn(undefined, {
    "package.json": {
      workspaces: ["packages/*"],
      dependencies: { outedge: "file:./.package", peer: "workspace:*", shared: "workspace:*", typed: "file:./.typed" },
      resolutions: resolutionsFrom(packageDir),
      scripts: { test: "node test/main.cjs" },
    },
    ".yarnrc.yml":
      "{ enableTelemetry: false, enableNetwork: false, enableScripts: false, enableGlobalCache: false, enableMirror: false, globalFolder: .yarn/global, pnpEnableEsmLoader: true }",
    "yarn.lock": "",
    "packages/peer/package.json": { name: "peer" },
    "packages/shared/package.json": { name: "shared", peerDependencies: { peer: "*" } },
    "packages/shared/root.cjs": ROOT.cjs,
    "packages/shared/root.mjs": ROOT.esm,
    "packages/peer/fail.js": "exports.fail = () => { throw new Error(); };",
    ".typed/package.json": { name: "typed" },
    ".typed/index.d.ts": 'export * from "./fail";',
    ".typed/fail.d.ts": "export declare function fail(): never;",
    // No call here has an out-edge. The nesting takes a second process.
    "src/fails.cjs": `() => require("typed").fail(); () => require("peer/fail.js").fail();`,
    "src/deep.cjs": `${"[".repeat(5000)}a ?? require("typed").fail()${"]".repeat(5000)}`,
    "src/root.mjs": ROOT.esm,
    "src/twice.mjs": `import { root } from "./root.mjs";\nroot(1);\nroot(1);\n`,
    "test/main.cjs": `console.log(require.resolve("shared/root.cjs")); require("shared/root.cjs").root(1);
      import("shared/root.mjs").then(({ root }) => root(1)); import("../src/twice.mjs");`,
  });
  fs.rmSync(project.path("node_modules"), { recursive: true });
  for (const name of ["dist", "package.json"])
    fs.cpSync(join(packageDir, name), project.path(`.package/${name}`), { recursive: true });
  passed(project.plain("yarn install"));
  for (const command of ["node test/main.cjs", "yarn test"]) {
    const { stdout } = passed(project.plain(`yarn outedge run --reporter summary -- ${command}`));
    expect(stdout).toContain("__virtual__");
    expect(visits(project)).toMatchObject({
      "packages/shared/root.cjs": cjsRootCounts(1),
      "packages/shared/root.mjs": rootCounts(1),
      "src/root.mjs": rootCounts(2),
      "src/fails.cjs": Array(6).fill(0),
      "src/deep.cjs": Array(3).fill(0),
    });
  }
});
