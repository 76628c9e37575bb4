// A build plugin: `import text from "./main.ts?bundle"` gives that script or style sheet, bundled for browsers.
// As text in the code, the report's assets need no path at run time, in ESM, in CommonJS or in a user's bundle.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Rolldown } from "tsdown";

const QUERY = "?bundle";
// Rolldown would take an id that ends in .css for a style sheet of its own.
const SUFFIX = ".bundle.js";
/** The first with `light-dark()`, which the colours are written in. */
const BROWSERS = ["chrome123", "firefox120", "safari17.5"];

/** The data package's door also leads to files that need Node. A page gets only those whose exports it uses. */
const onlyWhatIsUsed: Plugin = {
  name: "only-what-is-used",
  setup({ onResolve }) {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true }));
    onResolve({ filter: /^\.\// }, ({ path, resolveDir }) =>
      /[\\/]data[\\/]src$/.test(resolveDir) ? { path: resolve(resolveDir, path), sideEffects: false } : undefined,
    );
  },
};

export function pageAssets(plugins: Plugin[]): Rolldown.Plugin {
  return {
    name: "page-assets",
    resolveId(id: string, importer: string | undefined): string | undefined {
      if (!importer || !id.endsWith(QUERY)) return undefined;
      return resolve(dirname(importer), id.slice(0, -QUERY.length)) + SUFFIX;
    },
    async load(id: string): Promise<string | undefined> {
      if (!id.endsWith(SUFFIX)) return undefined;
      const { outputFiles, metafile } = await build({
        entryPoints: [id.slice(0, -SUFFIX.length)],
        bundle: true,
        minify: true,
        target: BROWSERS,
        write: false,
        metafile: true,
        plugins: [onlyWhatIsUsed, ...plugins],
      });
      const text = outputFiles[0].text + licences(Object.keys(metafile.inputs));
      return `export default ${JSON.stringify(text)};`;
    },
  };
}

function licences(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []));
  const notice = (folder: string): string =>
    `/*! ${folder.split("/").at(-1)}\n${readFileSync(`${folder}/LICENSE`, "utf8")}*/\n`;
  return [...packages].map(notice).join("");
}
