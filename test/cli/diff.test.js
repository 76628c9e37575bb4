import { appendFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { measure } from "../report/measure.js";
import { createProject } from "../support/project.js";

// A hook that runs these tests sets the first three to the repository of outedge itself.
const env = {
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
};
const UNTESTED = "function old() {\n  globalThis.a = 1;\n  globalThis.b = 2;\n  globalThis.c = 3;\n}\n";

/** A repository with `files` on main, and a branch checked out. */
function repository(files, options) {
  const project = createProject({ ".gitignore": "node_modules\n.outedge\n", ...files }, options);
  const git = (...args) => {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    const { status, output } = project.exec("git", [...identity, ...args], { env });
    if (status !== 0) throw new Error(output);
  };
  const commit = (more = {}) => {
    project.write(more);
    git("add", "--all");
    git("commit", "--allow-empty", "--message", "work");
  };
  git("init", "--initial-branch", "main");
  commit();
  git("checkout", "-b", "work");
  const check = (args = [], settings = {}) =>
    project.outedge(["check", "--diff", "main", ...args], { ...settings, env: { ...env, ...settings.env } });
  return { ...project, git, commit, check };
}

test("judges committed, uncommitted and untracked lines since the merge base, and no others", () => {
  const project = repository({ "a.js": UNTESTED, "b.js": UNTESTED });
  project.git("checkout", "main");
  project.commit({ "b.js": UNTESTED.replace("1", "7") });
  project.git("checkout", "work");
  project.commit({ "a.js": `globalThis.ran = 1;\n${UNTESTED}` });
  project.write({ "b.js": UNTESTED.replace("3", "4"), "c.js": "function fresh() {}\n" });
  measure(project, ["a.js", "b.js", "c.js"]);

  const { status, stdout } = project.check();
  expect(stdout).toBe(`Coverage: 1/10 (10.00%)
Changed since main: 1/3 (33.33%)
failed min: changed points at 1/3 (33.33%), 2 points short of 100%
  b.js:4: \`globalThis.c = 4;\` never ran
  c.js:1: \`fresh\` was never called
The gate failed.
`);
  expect(status).toBe(1);
  expect(project.check(["--min", "33"]).status).toBe(0);
  expect(project.check(["--max-misses", "2", "--glob", "a.js=100"]).status).toBe(0);
});

test("a change that touches no point passes, and says so", () => {
  const project = repository({ "a.js": UNTESTED, "gone.js": "f();\n" });
  rmSync(project.path("gone.js"));
  project.commit({ "a.js": `// Untested.\n${UNTESTED.replace(/.*b = 2;\n/, "")}`, "README.md": "Hello" });
  measure(project, ["a.js"]);
  const { status, stdout } = project.check(["--min", "100"]);
  expect(stdout).toContain("The change since main touches no point.\nThe gate passed.");
  expect(status).toBe(0);
});

test("a changed line in a function that never ran is named once", () => {
  const project = repository({ "a.js": UNTESTED });
  project.write({ "a.js": UNTESTED.replace("2", "f(g())") });
  measure(project, ["a.js"]);
  expect(project.check().stdout.match(/a\.js:\d/g)).toEqual(["a.js:3"]);
});

test("a call added to the end of a chain is changed", () => {
  const project = repository({ "a.js": "function f(text) {\n  return text\n    .trim()\n}\n" });
  project.write({ "a.js": "function f(text) {\n  return text\n    .trim()\n    .at(0)\n}\n" });
  measure(project, ["a.js"]);
  expect(project.check().stdout).toContain("Changed since main: 0/1 ");
});

test("any line of a statement counts, but no comment between statements", () => {
  const returning = (name) => `function ${name}(n) {\n  // One.\n  return {\n    a: 1,\n    b: 2,\n  };\n}\n`;
  const files = {
    "edit.js": returning("e"),
    "cut.js": returning("c"),
    "note.js": returning("n"),
    "ran.js": returning("r"),
  };
  const arm = "function arm(n) {\n  return n ? [\n    1,\n  ] : 0;\n}\n";
  const project = repository({ ...files, "arm.js": arm });
  project.write({
    "arm.js": arm.replace("1", "2"),
    "cut.js": files["cut.js"].replace("    a: 1,\n", ""),
    "edit.js": files["edit.js"].replace("2", "3"),
    "note.js": files["note.js"].replace("One", "Two"),
    "ran.js": files["ran.js"].replace("2", "3"),
  });
  measure(project, [...Object.keys(files), "arm.js"], "r(); arm(0);");
  const { stdout } = project.check();
  expect(stdout).toContain("Changed since main: 1/4 ");
  expect(stdout.match(/\w+\.js:\d/g)).toEqual(["arm.js:2", "cut.js:3", "edit.js:3"]);
});

test("a file moved into the sources, a removed attribute and a command's edit all count", () => {
  const off = (name) => `// @coverage off\nfunction ${name}() {}\n`;
  const project = repository({
    "package.json": { outedge: { include: ["src", "bin/tool"] } },
    "examples/moved.js": "function moved() {}\n",
    "src/attribute.js": `${off("kept")}function old() {}\n${off("shown")}`,
    "src/whole.js": "// @coverage exclude-file\nfunction whole() {}\n",
    "src/mended.js": "function mended() {}\n}\n",
    "bin/tool": "function before() {}\nDate.now();\n",
  });
  project.git("mv", "examples/moved.js", "src");
  project.write({
    "src/attribute.js": `\n\n${off("kept")}function old() {}\nfunction shown() {}\n`,
    "src/whole.js": "function whole() {}\n",
    "src/mended.js": "function mended() {}\n",
    "bin/tool": "function before() {}\nDate.now();\nfunction added() {}\n",
  });
  const run = project.outedge(["run", "--reporter", "lcov", "--diff", "main", "--", "node", "bin/tool"], { env });
  for (const { stdout } of [run, project.check()]) {
    expect(stdout.match(/(?<=`)\w+(?=` was never)/g)).toEqual(["added", "shown", "moved", "whole"]);
  }
});

test("an arm that an attribute took counts once that is gone, as does a statement that lost a line", () => {
  // Lines that begin with `-` are removed, and those that begin with `+` are added.
  const edits = {
    "always.js": "-// @coverage always\nif (Date) Date.now();\n",
    "else.js": "-/* istanbul ignore else */\nif (Date) Date.now();\n",
    "guard.js": "globalThis.a =\n-  // @coverage always\n  Date &&\n  1;\n",
    "kept.js": "+Date.now();\n// @coverage always\nif (Date) Date.now();\nif (Date) Date.now();\n",
    "last.js": "function f(a) {\n  return a\n-    .trim()\n}\n",
    "note.js": "function f() {\n  /**\n-   * One.\n+   * Two.\n   */\n  f();\n-  // Three.\n-  f(\n-    1);\n}\n",
    "product.js": "function f(a) {\n  return a(() => {\n    f();\n  })\n-    * 2;\n+    * 3;\n}\n",
    "property.js": "function f() {\n  return {\n    a() {\n      f();\n    },\n-    b: 1,\n  };\n}\n",
  };
  const without = (lines) =>
    Object.fromEntries(
      Object.entries(edits).map(([path, text]) => [path, text.replace(lines, "").replace(/^[+-]/gm, "")]),
    );
  const project = repository(without(/^\+.*\n/gm));
  project.write(without(/^-.*\n/gm));
  measure(project, Object.keys(edits));
  expect(project.check().stdout.match(/\w+\.js:\d/g)).toEqual([
    "always.js:1",
    "else.js:1",
    "guard.js:2",
    "last.js:2",
    "product.js:2",
    "property.js:2",
  ]);
});

test("a component counts by its edits, as a script does", () => {
  const script = "<script>\n// @coverage off\nlet a = 1;\nlet b = 2;\nlet c = [\n  3,\n];\n</script>\n";
  const project = repository(
    {
      "A.vue": script,
      "B.svelte": script,
      "a.js": "Date.now();",
      "a.test.js": 'import "./a.js";\ntest("a", () => {});',
    },
    { packages: ["vitest", "vue", "svelte"] },
  );
  project.write({ "A.vue": script.replace("// @coverage off\n", ""), "B.svelte": script.replace("3", "4") });
  project.outedge(["run", "--reporter", "lcov", "--", "vitest", "run", "--globals"]);
  project.write({ "C.vue": script });
  const { stdout } = project.check();
  expect(stdout).toContain("Changed since main: 0/2 ");
  expect(stdout.match(/\w\.\w+:(?:\d| no data)/g)).toEqual(["C.vue: no data", "A.vue:2", "B.svelte:5"]);
});

test("a hook in a linked worktree judges only the change", () => {
  const project = repository({ "web/package.json": {}, "web/a.js": UNTESTED });
  project.git("worktree", "add", "linked", "main");
  measure(project, ["a.js"], "", { cwd: "linked/web" });
  const GIT_DIR = project.path(".git/worktrees/linked");
  const { stdout } = project.check([], { cwd: "linked/web", env: { GIT_DIR, GIT_INDEX_FILE: `${GIT_DIR}/index` } });
  expect(stdout).toContain("touches no point");
});

test("in a sub-folder, a renamed file counts only its edits, whatever git is configured to do", () => {
  const project = repository({
    "web/package.json": {},
    "web/a.js": `let i = 0;\n${UNTESTED}`,
    "a.js": "",
    ".gitattributes": "*.js -diff\n",
  });
  appendFileSync(
    project.path(".git/config"),
    "[diff]\nrenames = false\nmnemonicPrefix = true\ninterHunkContext = 9\nexternal = false\n[color]\nui = always\n",
  );
  project.git("mv", "web/a.js", "web/b.js");
  project.write({ "web/b.js": `let i = 0;\n++ i;\n${UNTESTED}++ i;\n`, "a.js": "outside();\n" });
  measure(project, ["b.js"], "", { cwd: "web" });
  const { status, stdout } = project.check([], { cwd: "web", env: { GIT_DIFF_OPTS: "-u9" } });
  expect(stdout).toContain("Changed since main: 2/2 (100.00%)");
  expect(status).toBe(0);
});

test.skipIf(process.platform === "win32")("odd file names are followed", () => {
  const names = ["a b.js", "é表.js", 'q"é\\.js', "t\tn\n\u0001.js", "-x.js", "$(exit) [id].js"];
  const project = repository(Object.fromEntries(names.map((name) => [name, UNTESTED])));
  project.write(Object.fromEntries(names.map((name) => [name, `${UNTESTED}old.x = 1;\n`])));
  project.write({ "new\né.js": "old.y = 1;\n" });
  measure(project, [...names, "new\né.js"]);
  expect(project.check().stdout).toContain("Changed since main: 7/7 ");
});

test("a source written since the run fails", () => {
  const project = repository({ "a.js": UNTESTED });
  measure(project, ["a.js"]);
  project.write({ "b.js": UNTESTED, "b.test.js": "" });
  const { status, stdout } = project.check();
  expect(stdout).toMatch(/failed diff: no data for 1 source in the change;.*\n {2}b\.js: no data\nThe gate failed/);
  expect(status).toBe(1);
});

describe("names the fix", () => {
  function expectRefusal({ status, stderr }, words) {
    expect(stderr).toMatch(words);
    expect(status).toBe(2);
  }

  test("for an unknown ref, one that looks like a flag, and one with another history", () => {
    const project = repository({ "a.js": UNTESTED });
    measure(project, ["a.js"]);
    expectRefusal(project.check(["--diff", "mian"]), /git knows no commit "mian"; check its spelling/);
    expectRefusal(project.check(["--diff=--output=written"]), /git knows no commit/);
    expect(project.exists("written")).toBe(false);
    project.git("checkout", "--orphan", "alone");
    project.commit({ "notes.txt": "" });
    expectRefusal(project.check(), /no commit in common; name the branch/);
  });

  test("for a shallow clone", () => {
    const project = repository({ "a.js": UNTESTED, ".gitignore": "node_modules\n" });
    measure(project, ["a.js"]);
    project.commit();
    project.git("clone", "--depth=1", "--no-single-branch", pathToFileURL(project.root).href, "clone");
    expectRefusal(project.check([], { cwd: "clone" }), /knows no commit "main"; this clone is shallow.*fetch-depth: 0/);
    expectRefusal(project.check(["--diff", "origin/main"], { cwd: "clone" }), /in common; this clone is shallow/);
  });

  test("for a project that git ignores", () => {
    const project = repository({ ".gitignore": "node_modules\ncopy\n", "copy/package.json": {}, "copy/a.js": "1;" });
    measure(project, ["a.js"], "", { cwd: "copy" });
    expectRefusal(project.check([], { cwd: "copy" }), /git ignores this folder/);
  });

  test("where there is no repository, or no git", () => {
    const project = createProject({ "a.js": UNTESTED });
    measure(project, ["a.js"]);
    const check = (more) => project.outedge(["check", "--diff", "main"], { env: { ...env, ...more } });
    expectRefusal(check({ GIT_CEILING_DIRECTORIES: dirname(project.root) }), /needs a git checkout/);
    expectRefusal(check({ PATH: project.root }), /git cannot be run/);
  });
});
