// Reading another tool's config, which may be a program.
import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { removeFile } from "@outedge/data";
import { readConfigFile } from "@outedge/project";
import { build } from "esbuild";

export type Values = Record<string, unknown>;

export function asValues(value: unknown): Values {
  return typeof value === "object" && value !== null ? (value as Values) : {};
}

export async function loadConfig(file: string, isModule: boolean): Promise<Values> {
  if (!/\.[cm]?[jt]s$/.test(file)) return asValues(readConfigFile(file));
  const exported = await evaluate(file, isModule);
  // Compiled to CommonJS, a default export lies one level further down.
  const config = await (asValues(exported).default ?? exported);
  return asValues(typeof config === "function" ? await config({ command: "serve", mode: "test" }) : config);
}

/** As Vite does: a compiled copy beside the file finds the same packages. */
async function evaluate(file: string, isModule: boolean): Promise<unknown> {
  const url = JSON.stringify(pathToFileURL(file).href);
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    packages: "external",
    platform: "node",
    format: isModule ? "esm" : "cjs",
    define: { __dirname: JSON.stringify(dirname(file)), __filename: JSON.stringify(file), "import.meta.url": url },
    banner: { js: isModule ? `const require = (await import("node:module")).createRequire(${url});` : "" },
    write: false,
    logLevel: "silent",
  });
  const copy = `${file}.timestamp-${Date.now()}.${isModule ? "mjs" : "cjs"}`;
  writeFileSync(copy, outputFiles[0].text, { flag: "wx" });
  try {
    return (await import(pathToFileURL(copy).href)).default;
  } finally {
    removeFile(copy);
  }
}
