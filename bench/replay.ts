// `npx tsx bench/replay.ts CLONE COUNT -- COMMAND…`: replays a project's last commits, each with `--affected` and in
// full. The clone, with its packages installed, is checked out at each in turn. The command must be Vitest's or Jest's.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";

const [cwd, count, ...rest] = process.argv.slice(2);
const command = rest.filter((word, at) => at > 0 || word !== "--");
const scratch = mkdtempSync(join(tmpdir(), "outedge-replay-"));
const results = join(scratch, "results.json");
const git = (...args: string[]): string => execFileSync("git", args, { cwd, encoding: "utf8" }).trim();

interface Outcome {
  ran: string[];
  failed: string[];
  report: string;
  /** The line in which outedge says what it skipped. */
  line: string;
}

function run(...flags: string[]): Outcome {
  const cli = join(import.meta.dirname, "../dist/cli.cjs");
  const json = command.some((word) => word.includes("vitest")) ? "--reporter=json" : "--json";
  const own = ["run", ...flags, "--reporter", "json", "--report-dir", scratch];
  const args = [cli, ...own, "--", ...command, json, `--outputFile=${results}`];
  rmSync(results, { force: true });
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 1 << 30 });
  const files: Array<{ name: string; status: string }> = JSON.parse(readFileSync(results, "utf8")).testResults;
  return {
    ran: files.map(({ name }) => name),
    failed: files.filter(({ status }) => status === "failed").map(({ name }) => name),
    report: readFileSync(join(scratch, "outedge.json"), "utf8"),
    line: /^Ran .*/m.exec(stdout)?.[0] ?? "",
  };
}

/** How long each test file took when it last ran. */
function recordedTimes(): Map<string, number> {
  const { suites } = JSON.parse(gunzipSync(readFileSync(join(cwd, ".outedge/affected.record"))).toString());
  const tests: Array<{ file: string; milliseconds: number }> = suites[0].tests;
  return new Map(tests.map(({ file, milliseconds }) => [resolve(cwd, file), milliseconds]));
}

const totals = { files: 0, skipped: 0, time: 0, saved: 0, failures: 0, missed: 0, unequal: 0 };

function compare(label: string, countsSaving: boolean): void {
  const [part, full] = [run("--affected"), run()];
  totals.failures += full.failed.length;
  totals.missed += full.failed.filter((name) => !part.failed.includes(name)).length;
  if (part.report !== full.report) totals.unequal++;
  console.log(`${label}: ${part.line}; ${full.failed.length} failed${part.report === full.report ? "" : "; UNEQUAL"}`);
  const times = countsSaving ? [...recordedTimes()] : [];
  // Each commit weighs the same, so that a slow spell of the machine does not.
  const whole = times.reduce((sum, [, time]) => sum + time, 0);
  for (const [file, time] of times) {
    const isSkipped = Number(!part.ran.includes(file));
    totals.files++;
    totals.skipped += isSkipped;
    totals.time += time / whole;
    totals.saved += (time / whole) * isSkipped;
  }
}

const [first, ...commits] = git(
  "rev-list",
  "--first-parent",
  "--reverse",
  `--max-count=${Number(count) + 1}`,
  "HEAD",
).split("\n");
git("checkout", "--quiet", first);
run("--affected");
for (const commit of commits) {
  git("checkout", "--quiet", commit);
  compare(commit.slice(0, 7), true);
  // A project's commits seldom fail. Without its change to the sources, a commit's new tests should.
  const changed = git("diff", "--name-only", "HEAD~", "HEAD");
  if (!/^src\//m.test(changed) || !/\b(?:test|spec)\b/.test(changed)) continue;
  const record = readFileSync(join(cwd, ".outedge/affected.record"));
  git("checkout", "--quiet", "HEAD~", "--", "src");
  compare("  with the sources as before", false);
  git("reset", "--quiet", "--hard");
  writeFileSync(join(cwd, ".outedge/affected.record"), record);
}
rmSync(scratch, { recursive: true });
const share = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(0)}%`;
console.log(
  `Skipped ${share(totals.skipped, totals.files)} of the test files and ${share(totals.saved, totals.time)} of their time; ` +
    `missed ${totals.missed} of ${totals.failures} failures; ${totals.unequal} reports differed from a full run's.`,
);
