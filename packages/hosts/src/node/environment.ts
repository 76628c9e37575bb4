// What makes every Node process under a command measure.
import { fileURLToPath } from "node:url";
import { splitYarnPreload } from "./yarn.ts";

export function nodeEnvironment(): NodeJS.ProcessEnv {
  // Not `--import`, which would load a CommonJS main file another way, and change the order of its first tasks.
  const preload = `--require ${JSON.stringify(fileURLToPath(new URL("preload.cjs", import.meta.url)))}`;
  const [yarn, others] = splitYarnPreload(process.env.NODE_OPTIONS ?? "");
  return { NODE_OPTIONS: `${yarn} ${preload} ${others}`.trim() };
}
