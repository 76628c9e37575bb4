// `npm run demo`: measures examples/demo with this checkout's build, linked in as if it were installed.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";

const checkout = join(import.meta.dirname, "..");
const link = join(checkout, "examples/demo/node_modules/outedge");
mkdirSync(join(link, ".."), { recursive: true });
rmSync(link, { force: true });
symlinkSync(checkout, link, "junction");

const vitest = join(checkout, "node_modules/vitest/vitest.mjs");
const { status } = spawnSync(process.execPath, [vitest, "run", "--root", "examples/demo"], {
  cwd: checkout,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
