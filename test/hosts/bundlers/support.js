// One TypeScript program, and a script for each bundler that builds it as its users do.
import { createProject } from "../../support/project.js";

export const PROGRAM = {
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      sourceMap: true,
      lib: ["es2022", "dom"],
      types: [],
      skipLibCheck: true,
    },
    include: ["src"],
  },
  "src/main.ts": `import { parse } from "./dé jà/parse";
try {
  parse("{");
} catch (error) {
  console.log(parse("1"), (error as Error).stack);
}
`,
  "src/dé jà/parse.ts": "\uFEFFexport function parse(text: string): unknown {\r\n  return JSON.parse(text);\r\n}\r\n",
};

export const PROGRAM_COUNTS = {
  "src/dé jà/parse.ts": ["1:7 function 2", "2:2 statement 2", "2:9 out-edge 1"],
  "src/main.ts": [
    "2:0 statement 1",
    "3:2 statement 1",
    "3:2 out-edge 0",
    "4:2 branch 1",
    "5:2 statement 1",
    "5:2 out-edge 1",
    "5:14 out-edge 1",
  ],
};

/** Each defines `build(folder, plugins, forNode)`, which writes `<folder>/main.js` and its source map. */
const BUILDS = {
  vite: `import * as vite from "vite";
const build = (outDir, plugins, forNode) => vite.build({
  configFile: false, logLevel: "warn", plugins,
  build: { outDir, ssr: forNode, sourcemap: true, rollupOptions: { input: "src/main.ts", output: { entryFileNames: "main.js" } } },
});`,
  rollup: `import typescript from "@rollup/plugin-typescript";
import { rollup } from "rollup";
async function build(dir, plugins, forNode) {
  const bundle = await rollup({ input: "src/main.ts", plugins: [typescript({ outDir: dir, noLib: true, lib: undefined, noCheck: true }), ...plugins], onwarn() {} });
  await bundle.write({ dir, format: forNode ? "es" : "iife", sourcemap: true });
  await bundle.close();
}`,
  esbuild: `import * as esbuild from "esbuild";
const build = (outdir, plugins, forNode) => esbuild.build({
  entryPoints: ["src/main.ts"], bundle: true, sourcemap: true, outdir, plugins,
  ...(forNode ? { platform: "node", format: "esm" } : { minify: true }),
});`,
  webpack: `import { resolve } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
async function build(folder, plugins, forNode) {
  const stats = await promisify(webpack)({
    entry: "./src/main.ts", mode: "none", target: forNode ? "node" : "web", devtool: "source-map", plugins,
    output: { path: resolve(folder) }, resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: !forNode || !folder.endsWith("on") } }] },
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
}`,
};

export const BUNDLERS = Object.keys(BUILDS);

const PACKAGES = [...BUNDLERS, "@rollup/plugin-typescript", "ts-loader", "tslib", "typescript"];

export function bundlerProject(files) {
  return createProject({ "package.json": {}, ...files }, { packages: PACKAGES });
}

/** `steps` is source text, which may use `build` and `outedge`. */
export function buildScript(bundler, steps) {
  return `import outedge from "outedge/${bundler}";\n${BUILDS[bundler]}\n${steps}\n`;
}
