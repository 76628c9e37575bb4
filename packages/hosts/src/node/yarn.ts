// Yarn's Plug'n'Play, under which packages stay in their archives and Node learns of them from a preloaded file.
import Module from "node:module";

const PRELOAD = /(?:--require|-r)[ =](?:"[^"]*\.pnp\.c?js"|\S*\.pnp\.c?js(?!\S))/;

/** Splits `NODE_OPTIONS` into Yarn's preload, without which none of our own files can be found, and the rest. */
export function splitYarnPreload(options: string): [preload: string, rest: string] {
  return [options.match(PRELOAD)?.[0] ?? "", options.replace(PRELOAD, "")];
}

interface Yarn {
  findPnpApi?(file: string): { resolveVirtual?(file: string): string | null } | null;
}

/** A workspace package that has peer dependencies is loaded by a path of its own for each package that uses it. */
export function withoutVirtualFolder(file: string): string {
  if (!file.includes("__virtual__")) return file;
  return (Module as Yarn).findPnpApi?.(file)?.resolveVirtual?.(file) ?? file;
}
