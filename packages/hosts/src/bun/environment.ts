// What makes every Bun process under a command measure. Bun ignores `NODE_OPTIONS`.
import { fileURLToPath } from "node:url";

export const PRELOAD: string = fileURLToPath(new URL("bun-preload.cjs", import.meta.url));

export function bunEnvironment(): NodeJS.ProcessEnv {
  const preload = `--preload=${PRELOAD.replaceAll("\\", "/")}`;
  // Bun takes quotes off only round a whole argument.
  const quoted = /[\s']/.test(preload) ? `"${preload}"` : preload;
  return { BUN_OPTIONS: `${quoted} ${process.env.BUN_OPTIONS ?? ""}`.trim() };
}
