// Reading a file of settings, ours or another tool's.
import { createRequire } from "node:module";
import { readText } from "@outedge/data";

/** JSON or YAML, by its name, in any encoding that a source may have. */
export function readConfigFile(file: string): unknown {
  const text = readText(file);
  if (!/\.ya?ml$/.test(file)) return JSON.parse(text);
  // Loaded on use: few projects need it.
  const yaml: { load(text: string): unknown } = createRequire(import.meta.url)("js-yaml");
  return yaml.load(text);
}
