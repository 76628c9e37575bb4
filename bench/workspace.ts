// The folder in which benchmarks run: the built package as if installed, beside the peers and the corpora.
import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

const bench = import.meta.dirname;

export function inWork(path: string): string {
  return join(bench, ".work", path);
}

export function installed(path: string): string {
  return join(bench, "node_modules", path);
}

export const OUTEDGE: string = inWork("node_modules/outedge/dist/cli.cjs");

export function prepare(): void {
  // Not `npm ci`, which refuses the lockfile: oxc-coverage-instrument names builds that could not be locked.
  const install = "npm install --no-save --no-audit --no-fund";
  const { dependencies } = JSON.parse(readFileSync(join(bench, "package.json"), "utf8"));
  if (!Object.keys(dependencies).every((name) => existsSync(installed(name))))
    execSync(install, { cwd: bench, stdio: "inherit" });
  rmSync(inWork("."), { recursive: true, force: true });
  for (const name of ["dist", "package.json"])
    cpSync(join(bench, "..", name), inWork(`node_modules/outedge/${name}`), { recursive: true });
  // Its own dependencies, rather than the other versions of them that the peers bring.
  symlinkSync(join(bench, "../node_modules"), inWork("node_modules/outedge/node_modules"), "junction");
  writeFileSync(inWork("package.json"), '{ "type": "module" }');
  // Compiled, so that no measured process pays for a TypeScript loader.
  buildSync({ entryPoints: [join(bench, "tasks.ts")], outfile: inWork("tasks.js"), format: "esm" });
  buildSync({ entryPoints: [join(bench, "usage.ts")], outfile: inWork("usage.cjs"), format: "cjs" });
}
