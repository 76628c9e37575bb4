// What a measured process does: `tasks.js TASK TOOL`. Each loads its own tool and no other.
import { linkSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const load = createRequire(import.meta.url);
const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();

/** Returns the code and its source map. */
type Rewriter = (source: string, filename: string) => [code: string, map: unknown];

function outedgeRewriter(cacheDir?: string): Rewriter {
  const instrument = load("outedge/instrument").createInstrumenter({ cacheDir });
  return (source, filename) => {
    const { code, map } = instrument(source, { filename });
    return [code, map.mappings];
  };
}

function istanbulInstrumenter(): {
  instrumentSync: (...args: string[]) => string;
  lastSourceMap(): unknown;
  lastFileCoverage(): IstanbulFile;
} {
  return load("istanbul-lib-instrument").createInstrumenter({
    esModules: true,
    produceSourceMap: true,
    parserPlugins: ["typescript"],
  });
}

const rewriters: Record<string, () => Rewriter> = {
  parser() {
    const { parse } = load("@babel/parser");
    return (source) => [source, parse(source, { sourceType: "module", plugins: ["typescript"] })];
  },
  istanbul() {
    const instrumenter = istanbulInstrumenter();
    return (source, filename) => [instrumenter.instrumentSync(source, filename), instrumenter.lastSourceMap()];
  },
  oxc() {
    const { instrument } = load("oxc-coverage-instrument");
    return (source, filename) => {
      const { code, sourceMap } = instrument(source, filename, { sourceMap: true });
      return [code, sourceMap];
    };
  },
  outedge: () => outedgeRewriter(),
  cached: () => outedgeRewriter("cache"),
};

interface IstanbulFile {
  s: Record<string, number>;
  f: Record<string, number>;
  b: Record<string, number[]>;
}

/** The same made-up counts for both tools: about four lines in five visited, in runs. */
const countAt = (index: number): number => ((index >> 3) % 5 === 0 ? 0 : 1 + (index % 97));

const dataMakers: Record<string, (files: string[]) => string> = {
  outedge(files) {
    const { createInstrumenter } = load("outedge/instrument");
    const { createHash } = load("node:crypto");
    const instrument = createInstrumenter();
    const sources = files.map((path) => {
      const text = readFileSync(path, "utf8");
      const points: object[] = instrument(text, { filename: path }).points;
      const hash = createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex").slice(0, 32);
      return {
        path,
        hash,
        exclusions: [],
        points: points.map((point, index) => ({ ...point, count: countAt(index), reached: countAt(index) })),
      };
    });
    return load("outedge/runtime").serialize({ sources });
  },
  istanbul(files) {
    const instrumenter = istanbulInstrumenter();
    const entries = files.map((path) => {
      instrumenter.instrumentSync(readFileSync(path, "utf8"), path);
      const file = instrumenter.lastFileCoverage();
      for (const counts of [file.s, file.f]) for (const id of Object.keys(counts)) counts[id] = countAt(Number(id));
      for (const id of Object.keys(file.b)) file.b[id] = file.b[id].map((_, arm) => countAt(Number(id) + arm));
      return [path, file];
    });
    return JSON.stringify(Object.fromEntries(entries));
  },
};

function istanbulMap(files: string[]): unknown {
  const map = load("istanbul-lib-coverage").createCoverageMap({});
  for (const file of files) map.merge(JSON.parse(readFileSync(file, "utf8")));
  return map;
}

const tasks: Record<string, (tool: string, ...args: string[]) => unknown> = {
  instrument(tool) {
    const rewrite = rewriters[tool]();
    const files = filesIn("corpus");
    const results = files.map((file) => rewrite(readFileSync(file, "utf8"), file).every(Boolean));
    if (results.includes(false)) throw new Error(`${tool} gave no code or no map`);
  },
  rewrite(tool, from, to) {
    writeFileSync(to, rewriters[tool]()(readFileSync(from, "utf8"), to)[0]);
  },
  async runAcorn(_tool, module, text, times) {
    const { parse } = await import(module);
    const source = readFileSync(text, "utf8");
    for (let time = 0; time < Number(times); time++) parse(source, { ecmaVersion: "latest", sourceType: "module" });
  },
  makeData(tool, sources, folder, copies) {
    mkdirSync(folder);
    writeFileSync(join(folder, "0.coverage"), dataMakers[tool](filesIn(sources)));
    for (let copy = 1; copy < Number(copies); copy++)
      linkSync(join(folder, "0.coverage"), join(folder, `${copy}.coverage`));
  },
  merge(tool, folder) {
    return tool === "istanbul" ? istanbulMap(filesIn(folder)) : load("outedge/report").readFiles([folder]);
  },
  html(tool, folder, dir) {
    if (tool === "istanbul") {
      const context = load("istanbul-lib-report").createContext({ dir, coverageMap: istanbulMap(filesIn(folder)) });
      load("istanbul-reports").create("html").execute(context);
    } else {
      const { readFiles, summarize, writeHtml } = load("outedge/report");
      writeHtml(summarize(readFiles([folder])), dir);
    }
    console.log(
      `remark: ${(filesIn(dir).reduce((sum, file) => sum + statSync(file).size, 0) / 1e6).toFixed(1)} MB on disk`,
    );
  },
};

const [task, tool, ...args] = process.argv.slice(2);
await tasks[task](tool, ...args);
