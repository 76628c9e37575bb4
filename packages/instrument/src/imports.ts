// The other files that one source's imports lead to. Reads the disk.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { digest, readText } from "@outedge/data";
import type { Import } from "./never/facts.ts";
import { Resolver } from "./resolution/resolver.ts";
import { isDeclarations, isScript, isTypeScript } from "./syntax/parse.ts";

/** An import that a source's points depend on, with what it led to, if that was a file to read. */
export interface Dependency extends Import {
  file: string | undefined;
  digest: string | undefined;
}

export interface SourceFile {
  source: string;
  digest: string;
}

export const IN_PACKAGE: RegExp = /[\\/]node_modules[\\/]/;

/** Remembers what it finds, so it serves for as long as the files stay as they are. */
export class Imports {
  private readonly resolved = new Map<string, Dependency>();
  private readonly files = new Map<string, SourceFile | undefined>();
  private readonly resolver: Resolver;

  /** `warn` hears of a tsconfig that cannot be read. */
  constructor(warn: (message: string) => void = () => {}) {
    this.resolver = new Resolver(warn);
  }

  follow({ from, specifier, declarations }: Import): Dependency {
    const key = `${from}\0${specifier}${declarations ? "\0" : ""}`;
    let dependency = this.resolved.get(key);
    if (dependency === undefined) {
      const target = { from, specifier, ...(declarations && { declarations }) };
      const file = declarations ? this.resolveDeclarations(target) : this.resolveSource(target);
      dependency = { ...target, file, digest: file && this.read(file)?.digest };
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
    const path = this.resolver.find(target);
    return isRelative(target) ? asScript(path) : inProject(path);
  }

  /** The same, for what points may depend on. */
  private resolveSource(target: Import): string | undefined {
    if (isRelative(target)) return this.resolve(target);
    const loaded = this.resolver.find(target);
    const isMissing = loaded === undefined || (!IN_PACKAGE.test(loaded) && isBuilt(loaded, target.from));
    // A package that runs from its build may name its sources as its types.
    const path = inProject(isMissing ? this.resolver.find({ ...target, declarations: true }) : loaded);
    return path === undefined || isDeclarations(path) || isBuilt(path, target.from) ? undefined : path;
  }

  private resolveDeclarations(target: Import): string | undefined {
    const path = this.resolver.find(target);
    if (path === undefined || !isTypeScript(path)) return undefined;
    return IN_PACKAGE.test(path) || !isBuilt(path, target.from) ? path : undefined;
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

/** File times are coarse: an edit this soon after the last one might leave them as they were. */
const SETTLED_AFTER_MS = 2000;
const digests = new Map<string, { stamp: string; digest: string }>();

function readSource(file: string): SourceFile | undefined {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const read = (): string => readText(file);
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
