// `npm run test:ecosystem [-- FOLDER…]`: the tests that need heavy frameworks, or other versions of a host.
// Each folder in test/ecosystem locks the packages that its tests use, so that versions which clash can all be tried.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const SUITE = "test/ecosystem";

function run(command: string, args: string[], cwd = "."): void {
  const { status } = spawnSync(command, args, { cwd, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function changedAt(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const named = process.argv.slice(2);
const all = readdirSync(SUITE).filter((name) => existsSync(join(SUITE, name, "package.json")));
const unknown = named.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`${SUITE} has no folder ${unknown.join(", ")}; choose from ${all.join(", ")}.`);
  process.exit(2);
}

const folders = (named.length > 0 ? named : all).map((name) => `${SUITE}/${name}/`);
for (const folder of folders) {
  const isInstalled = changedAt(`${folder}node_modules/.package-lock.json`) >= changedAt(`${folder}package-lock.json`);
  if (!isInstalled) run("npm", ["ci", "--no-audit", "--no-fund", "--loglevel=error"], folder);
}
const reporters = ["--reporter=dot", "--reporter=json", "--outputFile=.measured/ecosystem.json"];
run("npx", ["vitest", "run", "--config", `${SUITE}/vitest.config.js`, ...reporters, ...folders]);
