// Notes each file that a thread loads, reads, looks for or writes.
import fs from "node:fs";
import Module from "node:module";
import { tmpdir } from "node:os";
import { isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { pathFromRoot } from "@outedge/project";
import type { Tracker } from "@outedge/run";
import { type Caller, callerOf, isOwn } from "./callers.ts";

type Access = "read" | "look" | "list" | "list-deep" | "write";

/** For each function of `fs`, what it does with each of its first arguments. */
const ACCESSES: Record<string, (...args: unknown[]) => Access[]> = {
  readFile: () => ["read"],
  createReadStream: () => ["read"],
  openAsBlob: () => ["read"],
  open: (_, flags) => [isForWriting(flags) ? "write" : "read"],
  exists: () => ["look"],
  access: () => ["look"],
  stat: () => ["look"],
  lstat: () => ["look"],
  readlink: () => ["look"],
  readdir: listing,
  opendir: listing,
  glob: () => ["list-deep"],
  copyFile: () => ["read", "write"],
  cp: () => ["list-deep", "write"],
  rename: () => ["write", "write"],
  writeFile: () => ["write"],
  appendFile: () => ["write"],
  createWriteStream: () => ["write"],
  mkdir: () => ["write"],
};

// Taken at start-up: tests replace these with mocks.
const { readdirSync, realpathSync, statSync } = fs;
const { cwd } = process;

/** A lockfile stands for what is installed. */
export function isWorthNoting(file: string): boolean {
  return !/[\\/]node_modules(?:[\\/]|$)|^\/(?:dev|proc|sys)\//.test(file) && !isOwn(file);
}

export function watchFiles(tracker: Tracker, isLoaderThread: boolean): void {
  const temporary = [tmpdir(), realpathSync(tmpdir())];
  /** Runners and compilers keep their caches there. */
  const isScratch = (file: string): boolean =>
    temporary.some((folder) => file.startsWith(folder + sep)) && pathFromRoot(tracker.address.root, file) === undefined;
  let isBusy = false;

  const note = (file: string, access: Access, caller: Caller): void => {
    if (caller === "tool" || (caller === "package" && access !== "write" && isScratch(file))) return;
    if (access === "write") tracker.use("wrote", [file]);
    else if (caller === "node-loader" || isLoaderThread) {
      const isCache = isScratch(file) && !/\.(?:[cm]?[jt]sx?|json)$/.test(file);
      if (access === "read" && !isCache) tracker.use("loaded", [file], tracker.isSandboxed);
    } else if (tracker.file !== undefined || caller === "project") {
      // The runner itself reads every module and lists every folder, for the tests' sake.
      tracker.use("read", [file + (access === "list" ? "/" : access === "list-deep" ? "/**" : "")]);
    }
  };

  const watch = (owner: Record<string, unknown>, name: string, base: string): void => {
    const original = owner[name];
    if (typeof original !== "function") return;
    const apply = (target: typeof original, self: unknown, args: unknown[]): unknown => {
      // One function of `fs` calls another.
      if (isBusy) return Reflect.apply(target, self, args);
      isBusy = true;
      try {
        for (const [file, access] of filesOf(base, args)) {
          const isKnown = (access === "read" || access === "look") && tracker.hasUsed("read", file);
          if (!isKnown && isWorthNoting(file)) note(file, access, callerOf(apply));
        }
        return Reflect.apply(target, self, args);
      } finally {
        isBusy = false;
      }
    };
    // A proxy keeps the function's name, length and properties.
    owner[name] = new Proxy(original, { apply });
  };

  for (const name of Object.keys(ACCESSES)) {
    watch(fs as never, name, name);
    watch(fs as never, `${name}Sync`, name);
    watch(fs.promises as never, name, name);
  }
  if (Number.parseInt(process.versions.node, 10) >= 26)
    watchImports((file) => isWorthNoting(file) && note(file, "read", "node-loader"));
}

/** These versions of Node do not read modules through `fs`. */
function watchImports(onLoad: (file: string) => void): void {
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({
    load(url: string, context: object, next: (url: string, context: object) => unknown) {
      if (url.startsWith("file:")) onLoad(fileURLToPath(url));
      return next(url, context);
    },
  });
}

function filesOf(name: string, args: unknown[]): Array<[file: string, access: Access]> {
  if (name === "glob") {
    const base = toFile((args[1] as { cwd?: unknown } | undefined)?.cwd) ?? cwd();
    return [args[0]].flat().map((glob) => [resolve(base, String(glob).replace(/[^/]*[*?[{(].*/s, "")), "list-deep"]);
  }
  const files = ACCESSES[name](...args).flatMap((access, at): Array<[string, Access]> => {
    const file = toFile(args[at]);
    return file === undefined ? [] : [[file, access]];
  });
  const copied = name === "cp" ? contentsOf(files[0]?.[0]) : [];
  return [...files, ...copied.map((file): [string, Access] => [file, "read"])];
}

function toFile(path: unknown): string | undefined {
  const isText = typeof path === "string" || Buffer.isBuffer(path);
  const href = (path as URL | undefined)?.href;
  try {
    const name = isText ? path.toString() : typeof href === "string" ? fileURLToPath(href) : undefined;
    return name === undefined ? undefined : resolve(isAbsolute(name) ? name : cwd(), name);
  } catch {
    // The function itself says what is wrong with it.
    return undefined;
  }
}

function contentsOf(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => resolve(path, name));
  } catch {
    return [];
  }
}

function listing(_: unknown, options: unknown): Access[] {
  return [(options as { recursive?: boolean } | undefined)?.recursive ? "list-deep" : "list"];
}

function isForWriting(flags: unknown): boolean {
  return typeof flags === "number" ? (flags & fs.constants.O_WRONLY) !== 0 : /^[wa]/.test(String(flags));
}
