// The other files of the project, as one source's imports lead to them. Reads the disk.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { decodeSource, digest, withoutByteOrderMark } from "@outedge/data";
import type { ResolverFactory } from "oxc-resolver";
import type { Import } from "./never/facts.ts";
import { isScript } from "./syntax/parse.ts";

/** An import that a source's points depend on, with what it led to: no file, if it leaves the project. */
export interface Dependency extends Import {
  file: string | undefined;
  digest: string | undefined;
}

export interface SourceFile {
  source: string;
  digest: string;
}

type Mode = "usual" | "without-tsconfig" | "types";

const IN_PACKAGE = /[\\/]node_modules[\\/]/;
const load = createRequire(import.meta.url);

/** Remembers what it finds, so it serves for as long as the files stay as they are. */
export class Imports {
  private readonly resolved = new Map<string, Dependency>();
  private readonly files = new Map<string, SourceFile | undefined>();
  private readonly resolvers: Partial<Record<Mode, ResolverFactory>> = {};

  follow({ from, specifier }: Import): Dependency {
    const key = `${from}\0${specifier}`;
    let dependency = this.resolved.get(key);
    if (dependency === undefined) {
      const file = this.resolveSource({ from, specifier });
      dependency = { from, specifier, file, digest: file && this.read(file)?.digest };
      this.resolved.set(key, dependency);
    }
    return dependency;
  }

  read(file: string): SourceFile | undefined {
    if (!this.files.has(file)) this.files.set(file, readSource(file));
    return this.files.get(file);
  }

  /** The script of the project that an import loads. */
  resolve(target: Import): string | undefined {
    const path = this.find("usual", target);
    if (!isRelative(target)) return inProject(path);
    // A tsconfig that cannot be read must not hide the imports that do not need it.
    return asScript(path ?? this.find("without-tsconfig", target));
  }

  /** The same, for what points may depend on. */
  private resolveSource(target: Import): string | undefined {
    if (isRelative(target)) return this.resolve(target);
    const loaded = this.find("usual", target);
    const isMissing = loaded === undefined || (!IN_PACKAGE.test(loaded) && isBuilt(loaded, target.from));
    // A package that runs from its build may name its sources as its types.
    const path = inProject(isMissing ? this.find("types", target) : loaded);
    return path !== undefined && isBuilt(path, target.from) ? undefined : path;
  }

  private find(mode: Mode, { from, specifier }: Import): string | undefined {
    if (specifier.startsWith("node:")) return undefined;
    this.resolvers[mode] ??= newResolver(mode);
    return this.resolvers[mode].resolveFileSync(from, specifier).path;
  }
}

function isRelative({ specifier }: Import): boolean {
  return specifier.startsWith(".");
}

function asScript(path: string | undefined): string | undefined {
  return path !== undefined && isScript(path) ? path : undefined;
}

function inProject(path: string | undefined): string | undefined {
  return path !== undefined && IN_PACKAGE.test(path) ? undefined : asScript(path);
}

/** A linked package's build output is there in one checkout and not in another, so no point may depend on it. */
function isBuilt(file: string, importer: string): boolean {
  return [...file.matchAll(/[\\/](?:dist|build|out)(?=[\\/])/g)].some(
    ({ index, 0: folder }) =>
      !importer.startsWith(file.slice(0, index + folder.length + 1)) &&
      existsSync(join(file.slice(0, index), "package.json")),
  );
}

function newResolver(mode: Mode): ResolverFactory {
  const oxc: typeof import("oxc-resolver") = load("oxc-resolver");
  return new oxc.ResolverFactory({
    ...(mode !== "without-tsconfig" && { tsconfig: "auto" }),
    extensions: [".ts", ".tsx", ".mts", ".js", ".jsx", ".mjs", ".cts", ".cjs"],
    extensionAlias: {
      ".js": [".ts", ".tsx", ".js", ".jsx"],
      ".jsx": [".tsx", ".jsx"],
      ".mjs": [".mts", ".mjs"],
      ".cjs": [".cts", ".cjs"],
    },
    conditionNames: mode === "types" ? ["types"] : ["source", "import", "require", "node"],
  });
}

/** File times are coarse: an edit this soon after the last one might leave them as they were. */
const SETTLED_AFTER_MS = 2000;
const digests = new Map<string, { stamp: string; digest: string }>();

function readSource(file: string): SourceFile | undefined {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const read = (): string => withoutByteOrderMark(decodeSource(readFileSync(file)));
    const known = digests.get(file);
    if (known?.stamp === stamp) {
      return {
        digest: known.digest,
        get source() {
          return read();
        },
      };
    }
    const source = read();
    const found = { source, digest: digest(source) };
    if (Date.now() - ctimeMs > SETTLED_AFTER_MS) digests.set(file, { stamp, digest: found.digest });
    return found;
  } catch {
    return undefined;
  }
}
