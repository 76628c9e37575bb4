import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { passed, run, visits } from "../hosts/node/support.js";
import { cli, createProject } from "../support/project.js";

const CODE = "Date.now();\n";
const withCode = (paths) => Object.fromEntries(paths.map((path) => [path, CODE]));
const linesOf = (text) => text.split("\n").slice(0, -1);
const flagged = (flag, entries) => entries.flatMap((entry) => [flag, entry]);
const sourcesOf = (project, ...flags) => linesOf(passed(project.outedge(["sources", ...flags])).stdout);

test("the defaults leave out tests, tools and output, and give the rule for each", () => {
  const sources = [
    "app/.well-known/jwks/route.js",
    "app/build/page.js",
    "app/config/db.config.js",
    "app/coverage/page.js",
    "esm/a.js",
    "local/a.js",
    "members/one/a.js",
    "members/one/scripts/shipped.js",
    "packages/build/src/index.js",
    "packages/test/index.js",
    "src/ab-test.js",
    "src/chart.d.util.ts",
    "src/commands/test.js",
    "src/openapi-spec.js",
    "src/openapi.js",
    "src/scripts/bench.js",
  ];
  const leftOut = {
    ".eslintrc.js": "a name that begins with a dot",
    "bench.js": "a benchmark or an example at the top of a package",
    "config/webpack.config.js": "a tool's settings",
    "esm/.hidden.js": "a name that begins with a dot",
    "html/assets/index-Da0h.js": "part of a report",
    "jest.preset.js": "a tool's settings",
    "members/no/a.js": "a package outside the workspace (members/no/)",
    "members/one/map.js": 'at the top of a package whose "files" leaves it out',
    "old/sorter.js": "part of a report",
    "packages/build/build/index.js": "build output (packages/build/build/)",
    "packages/playground/a.js": "a private package of examples or docs (packages/playground/)",
    "playwright-report/trace/a.js": "a tool's report (playwright-report/)",
    "public/build/a.js": "build output (public/build/)",
    "scripts/release.js": "scripts or benchmarks at the top of a package (scripts/)",
    "server/coverage/a.js": "a tool's report (server/coverage/)",
    "showcase/src/a.js": "a package outside the workspace (showcase/)",
    "spec/a.js": "tests (spec/)",
    "src/__typetest__/a.ts": "tests (src/__typetest__/)",
    "src/a.d.css.ts": "type declarations",
    "src/ab-test_spec.js": "a test",
    "src/fee-test.js": "a test",
    "src/tax-test.js": "a test",
    "test.js": "a test",
    "types/index.tst.ts": "a test",
    "vendor.min.js": "minified",
    "vite.config.ts.timestamp-1712345678901-3f2a.mjs": "a tool's short-lived copy of its settings",
  };
  const project = createProject({
    ...withCode([...sources, ...Object.keys(leftOut)]),
    "package.json": { dependencies: { local: "file:./local" } },
    "pnpm-workspace.yaml": "packages:\n  - members/*\n  - '!members/no'\n",
    "esm/package.json": { type: "module" },
    "html/html.meta.json.gz": "",
    "local/package.json": { name: "local" },
    "members/no/package.json": { name: "no" },
    "members/one/package.json": { name: "one", files: ["a.js", "index.js"], bin: { one: "./scripts/shipped.js" } },
    "members/one/src/README": "",
    "old/sort-arrow-sprite.png": "",
    "packages/build/package.json": { name: "@acme/build" },
    "packages/playground/package.json": { private: true },
    "packages/test/package.json": { name: "@acme/test" },
    "server/tsconfig.json": {},
    "showcase/package.json": { name: "showcase" },
    "src/fee-test.js": 'describe("fee", () => {});\n',
    "src/openapi-spec.js": 'import assert from "node:assert";\nexport const check = assert;\n',
    "src/tax-test.js": 'import assert from "node:assert";\nassert(1);\n',
    "src/package.json": "{ damaged",
  });
  expect(sourcesOf(project)).toEqual(sources);
  expect(sourcesOf(project, "--why")).toEqual(Object.entries(leftOut).map((entry) => entry.join(": ")));
  expect(sourcesOf(project, "--include", "esm/!(b)", "--include", ".*.js")).toEqual([".eslintrc.js", "esm/a.js"]);
  expect(sourcesOf(project, "--include", "{local,spec}/**")).toEqual(["local/a.js", "spec/a.js"]);
  // With `include`, the layout is no longer guessed at.
  expect(
    sourcesOf(project, ...flagged("--include", ["*/src/**", "b*.js", "**/release.js", "packages/*/build/**"])),
  ).toEqual(["bench.js", "packages/build/build/index.js", "scripts/release.js", "showcase/src/a.js"]);
});

test("nested packages count where the root has no code of its own, and are named if a test loads them", () => {
  const project = createProject({
    ...withCode(["server/a.js"]),
    "package.json": { type: "module", main: "index.js" },
    "server/package.json": { name: "server" },
  });
  expect(sourcesOf(project)).toEqual(["server/a.js"]);
  project.write({ "src/a.js": 'import "../server/a.js";\nDate.now();\n' });
  expect(run(project, ["node", "src/a.js"]).stderr).toContain("server/ is loaded, but left out as a package outside");
});

test("scripts count where they are all that there is, or where the gate names them", () => {
  const project = createProject(withCode(["scripts/a.js", "test/a.js", "eslint.config.js"]));
  expect(sourcesOf(project)).toEqual(["scripts/a.js"]);
  project.write(withCode(["index.js", "bench.js"]));
  expect(sourcesOf(project)).toEqual(["index.js"]);
  project.write({ "outedge.config.json": { thresholds: { globs: { "scripts/**": 80 }, expect: ["bench.js"] } } });
  expect(sourcesOf(project)).toEqual(["bench.js", "index.js", "scripts/a.js"]);
});

test("what a guess at the layout leaves out is named if it is loaded", () => {
  const loaded = ["demo.js", "docs/a.js", "examples/a.js", "fixtures/a.js", "sandbox/a.test.js", "scripts/a.js"];
  const project = createProject({
    ...withCode([...loaded, "bench/a.js"]),
    "index.js": `${loaded.map((path) => `import "./${path}";\n`).join("")}${CODE}`,
  });
  const { stderr } = run(project, ["node", "index.js"], { flags: ["--exclude", "examples"] });
  expect(stderr.match(/\S+(?= is loaded, but left out as )/g).sort()).toEqual(["demo.js", "docs/", "scripts/"]);
});

test("an entry that names a file or a folder is taken literally, in a threshold too", () => {
  const project = createProject({
    ...withCode(["app/(shop)/a.js", "app/shop/a.js", "app/[...slug]/a.js", "app/[id]/a.js", "app/i/a.js", "bin/bare"]),
    "bin/tool": `#!/usr/bin/env node\n${CODE}`,
    "bin/shell": "#!/bin/sh\necho\n",
    "package.json": {},
  });
  const routes = ["app/(shop)", "./app/[...slug]/", "app/[id]/*.js"];
  expect(sourcesOf(project, ...flagged("--include", [...routes, "bin"]))).toEqual([
    "app/(shop)/a.js",
    "app/[...slug]/a.js",
    "app/[id]/a.js",
    "bin/tool",
  ]);
  expect(sourcesOf(project, ...flagged("--exclude", routes))).toEqual(["app/i/a.js", "app/shop/a.js"]);
  const flags = [
    ...flagged("--include", ["bin/tool", "bin/bare", "app/\\(shop\\)", "app/{i,shop}"]),
    "--glob=app/(shop)=1",
  ];
  const { stdout } = run(project, ["node", "bin/tool"], { flags });
  expect(stdout).toContain(
    "failed globs: points in app/(shop) at 0/2 (0.00%), 1 point short of 1%\n  app/(shop)/a.js:1",
  );
  expect(stdout).toContain("6 of the 8 misses are in folders that no test loaded or ran: app/. Test them");
  expect(visits(project)).toMatchObject({ "bin/tool": [1, 1], "bin/bare": [0, 0], "app/i/a.js": [0, 0] });
});

test("an entry that gives no source is named with the reason, and fails no gate", () => {
  const project = createProject({ ...withCode(["src/a.js", "checks/a.test.js"]), "styles/a.css": "" });
  const flags = [...flagged("--include", ["src", "scr/**", "checks", "styles"]), "--min", "100"];
  const { status, stderr } = run(project, ["node", "src/a.js"], { flags });
  expect(status).toBe(0);
  expect(linesOf(stderr.replaceAll("outedge: warning: ", "").replaceAll(' in "include" gives no source', ""))).toEqual([
    '"scr/**": it matches no JavaScript or TypeScript; check its spelling, from the project root',
    '"checks": all that it matches is left out, such as checks/a.test.js: a test',
    '"styles": there is no JavaScript or TypeScript there',
  ]);
});

test("code outside the root or behind a link is named, and fails a gate if it was asked for", () => {
  const project = createProject({
    ...withCode(["app/src/a.js", "app/inner/b.js", "shared/c.js"]),
    "app/package.json": {},
  });
  const links = { "app/src/out": "shared", "app/src/in": "app/inner", "app/src/dead.js": "x", "shared/loop": "shared" };
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(project.path(target), project.path(link));
  const runWith = (...flags) => run(project, ["node", "src/a.js"], { flags: [...flags, "--min", "1"], cwd: "app" });
  const unasked = runWith();
  expect(unasked.status).toBe(0);
  expect(linesOf(unasked.stderr)).toEqual([expect.stringMatching(/src\/out is a link.* outside the project/)]);

  const asked = runWith("--include", "src", "--include", "../shared/**", "--exclude", "src/out");
  expect(asked.status).toBe(1);
  expect(linesOf(asked.stderr)).toEqual([
    expect.stringMatching(/src\/in is a link.* list inner\/b.js or its folder in "include"/),
    expect.stringContaining('"../shared/**" in "include" lies outside the project'),
  ]);
  expect(project.outedge(["check"], { cwd: "app" }).status).toBe(1);
  expect(passed(project.outedge(["sources", "--include", "src/in"], { cwd: "app" })).stdout).toBe("inner/b.js\n");
});

test("a folder that cannot be read is named, unless it is left out", () => {
  const project = createProject(withCode(["src/a.js", "src/billing/b.js", "volume/c.js", "test/d.js"]));
  const locked = ["src/billing", "volume", "test"].map(project.path);
  fs.chmodSync(project.root, 0o755);
  for (const folder of locked) fs.chmodSync(folder, 0);
  onTestFinished(() => {
    for (const folder of locked) fs.chmodSync(folder, 0o755);
  });
  // Root can read anything, so the command gives that up once its own code has loaded.
  project.write({
    "as-user.cjs": `const fs = require("node:fs"), { readdirSync } = fs;
      fs.readdirSync = (...args) => {
        if (process.getuid() !== 0) return readdirSync(...args);
        process.seteuid(65534);
        try { return readdirSync(...args); } finally { process.seteuid(0); }
      };`,
  });
  const { stdout, stderr } = project.node(["-r", "./as-user.cjs", cli, "sources", "--exclude", "{volume,*.cjs}"]);
  expect(stdout).toBe("src/a.js\n");
  expect(linesOf(stderr)).toEqual([expect.stringContaining("src/billing/ cannot be read (EACCES)")]);
});

// Links that Node is told to keep stand in for a disk that ignores case, and for a mapped drive.
test("a file is listed once, however an import spells its name or the root", () => {
  const project = createProject({
    "real/package.json": {},
    "real/util.js": CODE,
    "real/main.js": 'require("./util.js");\nrequire("./Util.js");\n',
  });
  fs.symlinkSync("util.js", project.path("real/Util.js"));
  fs.symlinkSync("real", project.path("drive"));
  const command = ["node", "--preserve-symlinks", "--preserve-symlinks-main", project.path("drive/main.js")];
  passed(run(project, command, { cwd: "real" }));
  expect(visits(project, "real/.outedge")).toMatchObject({ "util.js": [2, 2] });
  expect(Object.keys(visits(project, "real/.outedge"))).toEqual(["main.js", "util.js"]);
});

test("the type tests of check-dts are left out only where a script runs it", () => {
  const project = createProject(withCode(["atom/index.js", "atom/index.d.ts", "atom/errors.ts", "other/errors.ts"]));
  expect(sourcesOf(project)).toEqual(["atom/errors.ts", "atom/index.js", "other/errors.ts"]);
  project.write({ "package.json": { scripts: { "test:types": "check-dts" } } });
  expect(sourcesOf(project)).toEqual(["atom/index.js", "other/errors.ts"]);
});
