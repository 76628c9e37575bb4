// Which file an import means. The native resolver is fast, but reads only plain UTF-8 files on a real disk.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { messageOf, readText } from "@outedge/data";
import type { FileSystem } from "enhanced-resolve";
import type { ResolverFactory } from "oxc-resolver";
import type { Import } from "../never/facts.ts";
import { Tsconfigs } from "./tsconfig.ts";

const load = createRequire(import.meta.url);

interface Rules {
  extensions: string[];
  extensionAlias: Record<string, string[]>;
  conditionNames: string[];
  mainFields?: string[];
}

/** The file that runs. */
const CODE: Rules = {
  extensions: [".ts", ".tsx", ".mts", ".js", ".jsx", ".mjs", ".cts", ".cjs"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs"],
    ".cjs": [".cts", ".cjs"],
  },
  conditionNames: ["source", "import", "require", "node"],
};

/** The file that a type checker reads. */
const DECLARATIONS: Rules = {
  extensions: [".ts", ".tsx", ".d.ts"],
  extensionAlias: { ".js": [".ts", ".tsx", ".d.ts"], ".mjs": [".mts", ".d.mts"], ".cjs": [".cts", ".d.cts"] },
  conditionNames: ["types", "import", "require", "node"],
  mainFields: ["types", "typings", "main"],
};

type Resolve = (from: string, specifier: string) => string | undefined;

/** Remembers what it reads. */
export class Resolver {
  private readonly warn: (message: string) => void;
  private readonly native: Array<ResolverFactory | undefined> = [];
  private readonly portable = new Map<Rules, Resolve>();
  private tsconfigs: Tsconfigs | undefined;
  private readonly warnings = new Set<string>();

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  find(target: Import): string | undefined {
    const { from, specifier, declarations } = target;
    if (specifier.startsWith("node:") || (declarations && isBuiltin(specifier))) return undefined;
    const found = process.versions.pnp ? undefined : this.findNatively(target, true).path;
    if (found !== undefined || (isBuiltin(specifier) && !process.versions.pnp)) return found;
    // The native resolver gives up on a tsconfig that it cannot read, or passes over it in silence.
    for (const candidate of [...this.mapImport(target), specifier]) {
      const path = this.findWithoutTsconfig({ from, specifier: candidate, declarations });
      if (path !== undefined) return path;
    }
    return undefined;
  }

  private mapImport({ from, specifier }: Import): string[] {
    if (specifier.startsWith(".") || /[\\/]node_modules[\\/]/.test(from)) return [];
    try {
      this.tsconfigs ??= new Tsconfigs();
      return this.tsconfigs.mapImport(specifier, from);
    } catch (error) {
      const message = `${messageOf(error)}, or imports through its "paths" are not followed`;
      if (!this.warnings.has(message)) this.warn(message);
      this.warnings.add(message);
      return [];
    }
  }

  private findWithoutTsconfig(target: Import): string | undefined {
    if (!process.versions.pnp) {
      const { path, error } = this.findNatively(target, false);
      if (!error?.startsWith("JSONError")) return path;
    }
    const { from, specifier, declarations } = target;
    const rules = declarations ? DECLARATIONS : CODE;
    const resolve = this.portable.get(rules) ?? portableResolver(rules);
    this.portable.set(rules, resolve);
    const path = resolve(from, specifier);
    if (!declarations || /\.[cm]?tsx?$/.test(path ?? "")) return path;
    const isPackage = !specifier.startsWith(".") && !isAbsolute(specifier);
    return isPackage ? resolve(from, `@types/${specifier.replace(/^@([^/]+)\//, "$1__")}`) : undefined;
  }

  private findNatively(
    { from, specifier, declarations }: Import,
    withTsconfig: boolean,
  ): { path?: string; error?: string } {
    const oxc = loadOxc();
    const slot = Number(withTsconfig);
    this.native[slot] ??= new oxc.ResolverFactory({ ...CODE, ...(withTsconfig && { tsconfig: "auto" }) });
    const resolver = this.native[slot];
    return declarations ? resolver.resolveDtsSync(from, specifier) : resolver.resolveFileSync(from, specifier);
  }
}

/** Reads through Node's `fs`, which Yarn Plug'n'Play extends to its archives. */
function portableResolver(rules: Rules): Resolve {
  const { ResolverFactory }: typeof import("enhanced-resolve") = load("enhanced-resolve");
  const fileSystem = { ...fs, readFileSync: (file: string) => Buffer.from(readText(file)) } as unknown as FileSystem;
  const resolver = ResolverFactory.createResolver({ ...rules, fileSystem, useSyncFileSystemCalls: true });
  return (from, specifier) => {
    try {
      return resolver.resolveSync({}, dirname(from), specifier) || undefined;
    } catch {
      return undefined;
    }
  };
}

function loadOxc(): typeof import("oxc-resolver") {
  try {
    return load("oxc-resolver");
  } catch (error) {
    // Its own error would blame npm.
    throw process.permission ? new Error("under --permission, outedge needs --allow-addons") : error;
  }
}
