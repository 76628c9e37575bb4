// Throw-away projects that use the built package the way a user's project does.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const checkout = resolve(import.meta.dirname, "../..");
/** The package under test: the checkout's build, or under `npm test` the copy that measures itself. */
export const packageDir = process.env.PACKAGE_UNDER_TEST ?? checkout;
export const cli = join(packageDir, "dist/cli.cjs");

const INHERITED = /^(OUTEDGE($|_)|VITEST|NODE_OPTIONS$|NODE_ENV$|CI$|GITHUB_|FORCE_COLOR$|NO_COLOR$|npm_|TEST$|MODE$)/;

/**
 * Writes `files` (path → text, bytes, or an object for JSON) to a new folder that is removed after the test.
 * `packages` names those to link beside outedge, out of the node_modules in the folder `from`.
 * Pass `keep` outside a test, and call `remove`.
 */
export function createProject(files = {}, { packages = [], from = checkout, keep = false } = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "outedge-test-")));
  const path = (name) => join(root, name);
  const options = ({ env = {}, cwd = ".", ...rest } = {}) => ({
    cwd: path(cwd),
    env: {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
      PATH: [join(from, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
      ...env,
    },
    ...rest,
  });
  const project = {
    root,
    path,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    exists: (name) => fs.existsSync(path(name)),
    list: (name) => fs.readdirSync(path(name)).sort(),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        fs.mkdirSync(dirname(path(name)), { recursive: true });
        fs.writeFileSync(
          path(name),
          typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
      }
    },
    /** Runs a command to its end: `{ status, signal, stdout, stderr, output }`. */
    exec(command, args, settings) {
      const result = spawnSync(command, args, {
        encoding: "utf8",
        maxBuffer: 1 << 28,
        timeout: 110_000,
        ...options(settings),
      });
      return { ...result, output: result.stdout + result.stderr };
    },
    node: (args, settings) => project.exec(process.execPath, args, settings),
    outedge: (args, settings) => project.node([cli, ...args], settings),
    /** Starts Node and returns at once. `until(text)` waits for output; `ended` gives `{ status, signal, output }`. */
    start(args, settings) {
      const child = spawn(process.execPath, args, options(settings));
      let output = "";
      const streams = [child.stdout, child.stderr];
      for (const stream of streams) stream.setEncoding("utf8").on("data", (text) => (output += text));
      const ended = new Promise((done) => child.on("close", (status, signal) => done({ status, signal, output })));
      const until = (expected) =>
        new Promise((done, fail) => {
          const look = () => (expected.test?.(output) ?? output.includes(expected)) && done(output);
          for (const stream of streams) stream.on("data", look);
          ended.then(() => fail(new Error(`ended before printing ${expected}:\n${output}`)));
          look();
        });
      onTestFinished(() => child.kill("SIGKILL"));
      return { child, ended, until };
    },
    /** The saved counts, as `{ "src/a.ts": ["1:0 function 2", …] }`. */
    counts(...data) {
      const { stdout, status, output } = project.outedge(["export", "json", ...data]);
      if (status !== 0) throw new Error(output);
      const show = ({ line, column, kind, count }) => `${line}:${column} ${kind} ${count}`;
      return Object.fromEntries(JSON.parse(stdout).files.map((file) => [file.path, file.points.map(show)]));
    },
    remove: () => fs.rmSync(root, { recursive: true, force: true }),
  };
  project.write({ "package.json": { type: "module" }, ...files });
  for (const name of ["outedge", ...packages]) {
    const link = path(`node_modules/${name}`);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(name === "outedge" ? packageDir : join(from, "node_modules", name), link, "junction");
  }
  if (!keep) onTestFinished(project.remove);
  return project;
}
