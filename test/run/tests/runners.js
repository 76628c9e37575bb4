// One project's text for each test runner, so that the same cases can be put to them all.
import { cli, createProject } from "../../support/project.js";

/** `head` gives a test file `describe`, `it`, `before` and `beforeEach`. Sources are CommonJS, but under Vitest. */
export const RUNNERS = {
  "node --test": {
    command: [process.execPath, "--test"],
    head: 'const { describe, it, before, beforeEach } = require("node:test");',
    concurrently: (name, body) => `describe("${name}", { concurrency: 2 }, () => { const both = it; ${body} });`,
  },
  Vitest: {
    command: ["vitest", "run", "--maxWorkers=1", "--globals"],
    packages: ["vitest"],
    isModule: true,
    head: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url), before = beforeAll;',
    concurrently: (name, body) => `describe("${name}", () => { const both = it.concurrent; ${body} });`,
  },
  Jest: {
    command: ["jest", "--runInBand"],
    packages: ["jest"],
    head: "const before = beforeAll;",
    concurrently: (name, body) => `describe("${name}", () => { const both = it.concurrent; ${body} });`,
  },
  Mocha: {
    // Its own two seconds are too few for a test that starts a process on a busy machine.
    command: ["mocha", "--timeout=60000"],
    packages: ["mocha"],
    sharesModules: true,
    head: "",
    concurrently: () => "",
  },
};

/** Writes the modules of a project in the runner's own syntax. */
export function dialectOf({ isModule, head }) {
  const load = (name, path) =>
    isModule ? `import * as ${name} from "${path}";` : `const ${name} = require("${path}");`;
  return {
    load,
    source: (text, names) => `${text}\n${isModule ? "export" : "module.exports ="} { ${names} };\n`,
    /** It notes in `ran.log` that it has run. */
    test: (name, imports, body) =>
      [
        head,
        ...Object.entries(imports).map(([each, path]) => load(each, path)),
        'const assert = require("node:assert"), fs = require("node:fs"), cp = require("node:child_process");',
        `fs.appendFileSync("ran.log", "${name} ");`,
        body,
      ].join("\n"),
  };
}

export function projectFor({ command, packages, isModule, from, node = process.execPath }, files) {
  const manifest = { type: isModule ? "module" : "commonjs", jest: { transform: {} } };
  const project = createProject({ "package.json": manifest, ...files }, { packages, from });
  const outedge = (args) => project.exec(node, [cli, ...args]);
  const lines = ({ stdout }) => stdout.split("\n").slice(0, -1);
  return {
    ...project,
    /** `ran` names the test files that did. */
    run(flags) {
      project.write({ "ran.log": "" });
      const result = outedge(["run", "--reporter", "json", ...flags, "--", ...command]);
      const ran = project.read("ran.log").split(" ").filter(Boolean).sort().join(" ");
      const report = JSON.parse(project.read("coverage/outedge.json"));
      return { ...result, ran, report };
    },
    affected: (...args) => lines(outedge(["affected", ...args])),
    edit(name, from, to) {
      const text = project.read(name);
      if (!text.includes(from)) throw new Error(`${name} does not hold ${from}`);
      project.write({ [name]: text.replace(from, to) });
    },
  };
}

/** From the JSON export: for each line of a source, who visited or reached its points. */
export function visitorsByLine({ files, tests }, path) {
  const name = ({ file, name, loading }) =>
    `${file.replace(/^test\/|\.test\.js$/g, "")}: ${name ?? (loading ? "(loading)" : "(shared)")}`;
  const lines = {};
  for (const { line, tests: visited = [], threwIn = [] } of files.find((file) => file.path === path).points) {
    const names = [...visited.map((at) => name(tests[at])), ...threwIn.map((at) => `${name(tests[at])}, threw`)];
    lines[line] = [...new Set([...(lines[line] ?? []), ...names])].sort();
  }
  return lines;
}
