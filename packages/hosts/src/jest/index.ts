// The entry `outedge/jest`: a transformer that instruments a source, then hands it to the project's own.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { digest } from "@outedge/data";
import type { SourceMap } from "@outedge/instrument";
import { isTypeScript } from "@outedge/instrument";
import type { Settings } from "@outedge/project";
import { isEnabled, loadProject } from "@outedge/project";
import { type Measurer, measurerFor, notice } from "@outedge/run";
import { startSaving } from "@outedge/runtime";
import { withoutTypeCheck } from "../shared/type-check.ts";
import {
  type JestOptions,
  loadTransformer,
  type Transformed,
  type Transformer,
  type TransformerName,
} from "./wrapped-transformer.ts";

interface Options extends Settings {
  /** The transformer to wrap, as Jest's `transform` names one, or `false` for none. By default, babel-jest. */
  transformer?: TransformerName | false;
}

interface Prepared {
  code: string;
  map?: SourceMap;
}

async function createTransformer({ transformer = "babel-jest", ...options }: Options = {}): Promise<Transformer> {
  const project = loadProject(".", { options });
  const inner = await loadTransformer(transformer, project.root);
  const measurer = isEnabled(project.settings, true) ? measurerFor(project, options) : undefined;
  // Before Jest makes a sandbox, so that each finds this thread's counters and they outlive it.
  if (measurer) startSaving({ root: project.root, saveInterval: project.settings.saveInterval });

  const transformerConfig = (Array.isArray(transformer) && transformer[1]) || {};
  const forInner = (given: JestOptions): JestOptions => ({ ...given, transformerConfig });
  const prepare = preparer(measurer, transformer !== false);
  const { process, processAsync = process, getCacheKey, getCacheKeyAsync = getCacheKey } = inner;
  return {
    canInstrument: inner.canInstrument,
    getCacheKey(text, file, given) {
      const { code } = prepare(text, file, given);
      return cacheKey(code, file, given, getCacheKey?.call(inner, code, file, forInner(given)));
    },
    async getCacheKeyAsync(text, file, given) {
      const { code } = prepare(text, file, given);
      return cacheKey(code, file, given, await getCacheKeyAsync?.call(inner, code, file, forInner(given)));
    },
    process:
      process &&
      ((text, file, given) => {
        const { code, map } = prepare(text, file, given);
        return mapBack(process.call(inner, code, file, forInner(given)), map, transformer === false);
      }),
    processAsync:
      processAsync &&
      (async (text, file, given) => {
        const { code, map } = prepare(text, file, given);
        return mapBack(await processAsync.call(inner, code, file, forInner(given)), map, transformer === false);
      }),
  };
}

function preparer(
  measurer: Measurer | undefined,
  mayCheckTypes: boolean,
): (text: string, file: string, given: JestOptions) => Prepared {
  let round: unknown;
  return (text, file, { cacheFS, collectCoverage }) => {
    if (measurer === undefined) return { code: text };
    if (collectCoverage) {
      // Jest would count our counters as the user's statements.
      notice("nothing is measured while Jest's own coverage is on; leave out --coverage, or use `outedge run -- jest`");
      return { code: text };
    }
    // Jest makes a new one for each test file, and in watch mode files change in between.
    if (round !== cacheFS) measurer.refresh();
    round = cacheFS;
    const result = measurer.instrument(file, text);
    if (result === undefined) return { code: text };
    const { code, map } = result;
    return mayCheckTypes && isTypeScript(file) ? withoutTypeCheck({ code, map }) : { code, map };
  };
}

/** The instrumented text holds all that our part depends on: our version, the settings and the imported files. */
function cacheKey(
  code: string,
  file: string,
  { configString, instrument, supportsStaticESM }: JestOptions,
  innerKey = "",
): string {
  return digest(JSON.stringify([innerKey, file, configString, instrument, supportsStaticESM]) + code);
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]*)\s*$/;

/** Leads the inner transformer's map on to the original source, for stack traces and inline snapshots. */
function mapBack(output: Transformed, ours: SourceMap | undefined, isUntouched: boolean): Transformed {
  if (ours === undefined) return output;
  if (isUntouched) return { code: output.code, map: ours };
  const inline = INLINE_MAP.exec(output.code);
  const theirs = output.map ?? (inline && Buffer.from(inline[1], "base64").toString());
  if (!theirs) return output;
  const map = remapping([theirs, ours] as SourceMapInput[], () => null).toString();
  const comment = `\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`;
  return { code: inline ? output.code.slice(0, inline.index) + comment : output.code, map };
}

const factory: { createTransformer(options?: Options): Promise<object> } = { createTransformer };
export default factory;
