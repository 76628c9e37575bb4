// The entry `outedge/loader`: a loader in webpack's form, for the bundlers that run those but no plugin of ours.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_FILE, findRoot, type Settings } from "@outedge/project";
import { Build } from "../shared/build.ts";
import { hasDiskCache, isAsset } from "../webpack/internals.ts";
import { transformModule } from "../webpack/transform.ts";

/** As much of a loader's context as is used here, which Turbopack, Rspack and webpack all have. */
interface LoaderContext {
  resource: string;
  rootContext: string;
  getOptions(): Settings;
  addDependency(file: string): void;
  cacheable(isCacheable: boolean): void;
  callback(error: null, text: string, map?: object): void;
}

interface Setup {
  /** Nothing while coverage is switched off. */
  build: Build | undefined;
  settingsFiles: string[];
}

const setups = new Map<string, Setup>();

/** Does nothing unless `OUTEDGE=1`, the `enabled` option or `outedge run` switches it on. */
export default function outedge(this: LoaderContext, text: string, map?: object): void {
  const { build, settingsFiles } = setUp(this.rootContext, this.getOptions());
  // That cache would serve a measured build from a plain one, and the reverse. Turbopack's knows the variables we read.
  if (hasDiskCache(this)) this.cacheable(false);
  for (const file of settingsFiles) this.addDependency(file);
  const result = build && instrument(build, this, text);
  this.callback(null, result?.code ?? text, result?.map ?? map);
}

function instrument(build: Build, context: LoaderContext, text: string): ReturnType<typeof transformModule> {
  if (isAsset(context) || !build.wants(context.resource)) return undefined;
  // A loader is not told when a rebuild begins.
  build.measurer.refresh();
  return transformModule(build, text, context.resource, { addWatchFile: (file) => context.addDependency(file) });
}

function setUp(folder: string, options: Settings): Setup {
  const key = JSON.stringify([folder, options]);
  const setup = setups.get(key) ?? {
    build: Build.start(folder, options),
    settingsFiles: [CONFIG_FILE, "package.json"].map((name) => join(findRoot(folder), name)).filter(existsSync),
  };
  setups.set(key, setup);
  return setup;
}
