// `npm test`: outedge measures its own tests, subprocesses and browser pages included.
//
// The tests count, save and report coverage themselves, so ours must stay out of their way. The meter is a copy of
// the build under other names; it builds a second copy with counters in it, and the tests use that one.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "tsdown";
import { builds } from "../tsdown.config.ts";

const meter = resolve(".measured/meter");
const measured = resolve(".measured/outedge");

function makeMeter(): void {
  cpSync("dist", join(meter, "dist"), { recursive: true });
  for (const name of readdirSync(join(meter, "dist"))) {
    const file = join(meter, "dist", name);
    const text = readFileSync(file, "utf8")
      .replace(/__outedge|outedge@|Symbol\.for\(["`]outedge/g, (sign) => sign.replace("outedge", "meter"))
      .replace(/\bOUTEDGE(?!-)/g, "METER");
    writeFileSync(file, text);
  }
}

async function buildMeasured(): Promise<void> {
  const plugin = async (name: string): Promise<never> =>
    (await import(pathToFileURL(join(meter, `dist/${name}.mjs`)).href)).default({ enabled: true }) as never;
  for (const config of builds([await plugin("rollup")], [await plugin("esbuild")])) {
    await build({ ...config, config: false, outDir: join(measured, "dist"), clean: false, dts: false });
  }
  for (const name of ["package.json", "schema.json"]) cpSync(name, join(measured, name));
}

rmSync(".measured", { recursive: true, force: true });
makeMeter();
await buildMeasured();

const env = { ...process.env, PACKAGE_UNDER_TEST: measured, METER_PACKAGE: meter };
const cli = join(meter, "dist/cli.cjs");
const vitest = ["vitest", "run", "--reporter=dot", "--reporter=json", "--outputFile=.measured/results.json"];
const { status } = spawnSync(process.execPath, [cli, "run", "--", ...vitest, ...process.argv.slice(2)], {
  env,
  stdio: "inherit",
});
const { stdout } = spawnSync(process.execPath, [cli, "summary"], { env, encoding: "utf8" });
console.log(`\n${stdout.split("\n").find((line) => line.includes("Coverage:"))}`);
process.exitCode = status ?? 1;
