// Runs TypeScript and JSX where Node cannot and the user has no loader.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { digest, InputError, readText } from "@outedge/data";
import { Cache, Imports, type SourceMap, Tsconfigs } from "@outedge/instrument";
import { CACHE_DIR } from "@outedge/run";
import type { TransformFailure, TransformOptions } from "esbuild";

const load = createRequire(import.meta.url);

/** Whether Node itself cannot run the file. */
export function needsTranspiler(file: string): boolean {
  const stripsTypes = Boolean((process.features as { typescript?: unknown }).typescript);
  return /\.[jt]sx$/.test(file) || (!stripsTypes && /\.[cm]?ts$/.test(file));
}

/** As Node decides for JavaScript: by the extension, the package's `type`, and failing those the syntax. */
export function isModule(file: string, text: string): boolean {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".mts");
  const type = packageType(dirname(file));
  return type === undefined ? /^\s*(?:import\s*[\w{*"']|export\s+[^=\s])/m.test(text) : type === "module";
}

function packageType(folder: string): string | undefined {
  try {
    return JSON.parse(readText(join(folder, "package.json"))).type;
  } catch {
    return dirname(folder) === folder ? undefined : packageType(dirname(folder));
  }
}

export class Transpiler {
  private readonly cache: Cache;
  private readonly imports = new Imports();
  private tsconfigs: Tsconfigs | undefined;
  private readonly transpiled = new Set<string>();

  constructor(root: string) {
    this.cache = new Cache(resolve(root, CACHE_DIR));
  }

  /**
   * Where an import that Node could not find leads by TypeScript's rules: `./x.js` for `x.ts`, `paths`. Only in files
   * that we compiled: an import that fails under the user's own loader must fail when it is measured too.
   */
  resolve(specifier: string, from: string): string | undefined {
    return this.transpiled.has(from) ? this.imports.resolve({ specifier, from }) : undefined;
  }

  /** `map` leads from `code` to the file; the result carries a map that leads all the way. */
  transpile(file: string, code: string, map: SourceMap | undefined, format: "esm" | "cjs"): string {
    this.transpiled.add(file);
    const options = this.optionsFor(file, format);
    const key = JSON.stringify(options);
    const [cachedDigest, cached] = this.cache.read(key) ?? [];
    if (cachedDigest === digest(code)) return cached;
    const inputMap =
      map && Buffer.from(JSON.stringify({ ...map, sources: [pathToFileURL(file).href] })).toString("base64");
    const input = inputMap ? `${code}\n//# sourceMappingURL=data:application/json;base64,${inputMap}` : code;
    try {
      const esbuild: typeof import("esbuild") = load("esbuild");
      const output = esbuild.transformSync(input, options).code;
      this.cache.write(key, [digest(code), output]);
      return output;
    } catch (error) {
      const [fault] = (error as TransformFailure).errors ?? [];
      if (fault === undefined) throw error;
      throw new InputError(
        `${file}:${fault.location?.line}: ${fault.text}; correct it, or run it with a loader of your own, such as tsx`,
      );
    }
  }

  private optionsFor(file: string, format: "esm" | "cjs"): TransformOptions {
    this.tsconfigs ??= new Tsconfigs();
    const compilerOptions = this.tsconfigs.compilerOptions(file);
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    const define = Object.entries(meta).map(([name, value]) => [`import.meta.${name}`, JSON.stringify(value)]);
    return {
      sourcefile: meta.url,
      loader: file.endsWith("x") ? "tsx" : "ts",
      format,
      platform: "node",
      target: `node${process.versions.node}`,
      keepNames: true,
      sourcemap: "inline",
      define: format === "cjs" ? Object.fromEntries(define) : {},
      tsconfigRaw: { compilerOptions } as TransformOptions["tsconfigRaw"],
    };
  }
}
