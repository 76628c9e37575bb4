// Fails if the last build was a measured one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const scripts = [".next/server", ".next/static"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => file.endsWith(".js"));
const measured = scripts.filter((file) => readFileSync(file, "utf8").includes("__outedge__"));
console.log(`${measured.length} of ${scripts.length} scripts have counters`);
process.exitCode = measured.length === 0 ? 0 : 1;
