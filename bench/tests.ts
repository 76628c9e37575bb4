// What `--per-test` costs and what `--affected` saves, on zod's suite. A scale below 1 keeps that share of its test files.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Invocation, measure } from "./measure.ts";
import { copyZod } from "./suites.ts";
import { installed, inWork, OUTEDGE } from "./workspace.ts";

interface Point {
  kind: string;
  endLine: number;
  endColumn: number;
  count: number;
}

const FILES = {
  "package.json": '{ "type": "module", "outedge": { "include": ["src/**/*.ts"], "exclude": ["**/tests/**"] } }',
  ".gitignore": "node_modules\ncoverage\n.outedge\n",
  "vitest.config.js": `export default {
  resolve: { alias: [{ find: /^zod(\\/.*)?$/, replacement: import.meta.dirname + "/src$1/index.ts" }] },
  test: { testTimeout: 60_000 },
};`,
};

const VITEST = [installed("vitest/vitest.mjs"), "run"];
const measured = (...flags: string[]): string[] => [OUTEDGE, "run", ...flags, "--", process.execPath, ...VITEST];

function layOut(name: string, scale: number): string {
  const cwd = inWork(name);
  copyZod("zod/src", `${name}/src`);
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(cwd, file), text);
  const tests = readdirSync(cwd, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".test.ts"));
  for (const [at, path] of tests.sort().entries()) if (at % Math.ceil(1 / scale) !== 0) rmSync(join(cwd, path));
  return cwd;
}

export function zodPerTest(scale: number): Record<string, Invocation> {
  const cwd = layOut("per-test", scale);
  const data = join(cwd, ".outedge");
  const remark = (): string => {
    const bytes = readdirSync(data).reduce((sum, name) => sum + statSync(join(data, name)).size, 0);
    return `${(bytes / 1e6).toFixed(1)} MB of data`;
  };
  const without = [join(cwd, "node_modules"), join(cwd, "coverage"), data];
  return {
    outedge: { cwd, args: measured(), without, remark },
    "outedge --per-test": { cwd, args: measured("--per-test"), without, remark },
  };
}

/** In each round, every tool meets an edit to the same function, and the record of the unedited sources. */
export function zodAffected(scale: number): Record<string, Invocation> {
  const cwd = layOut("affected", scale);
  const git = (...args: string[]): unknown =>
    execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.com", ...args], { cwd });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--message", "zod");
  measure({ cwd, args: measured("--affected") });
  const [record, kept] = [join(cwd, ".outedge/affected.record"), inWork("affected.record")];
  cpSync(record, kept);
  const edits = listEdits(cwd);

  const afterEdit = (args: string[]): Invocation => {
    let round = 0;
    const before = (): void => {
      git("checkout", "--quiet", ".");
      cpSync(kept, record);
      // Steps of the golden ratio spread any number of rounds evenly over the functions.
      edits[Math.floor(((++round * 0.618034) % 1) * edits.length)]();
    };
    return { cwd, args, before };
  };
  return {
    none: afterEdit(VITEST),
    "vitest --changed": afterEdit([...VITEST, "--changed"]),
    "outedge --affected": afterEdit(measured("--affected")),
  };
}

/** For each function of v4 that some test enters, an edit that adds a statement to the end of its body. */
function listEdits(cwd: string): Array<() => void> {
  const json = execFileSync(process.execPath, [OUTEDGE, "export", "json", "src/v4"], { cwd, maxBuffer: 1 << 30 });
  const files: Array<{ path: string; points: Point[] }> = JSON.parse(json.toString()).files;
  return files.flatMap(({ path, points }) => {
    const lines = readFileSync(join(cwd, path), "utf8").split("\n");
    return points
      .filter(({ kind, count }) => kind === "function" && count > 0)
      .filter(({ endLine, endColumn }) => lines[endLine - 1].slice(0, endColumn).trim() === "}")
      .map(({ endLine }) => () => {
        writeFileSync(join(cwd, path), lines.toSpliced(endLine - 1, 0, ";void 0;").join("\n"));
      });
  });
}
