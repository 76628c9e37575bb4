// Our transformer in Jest's `transform` setting.
import { fileURLToPath } from "node:url";

export type TransformEntry = [pattern: string, file: string, options?: object];

export function ownTransformerFile(): string {
  return fileURLToPath(new URL("jest.cjs", import.meta.url));
}

/** The options of the entry that Jest picks for a file, if that entry names us. */
export function ownOptionsFor(file: string, entries: TransformEntry[]): object | undefined {
  const [, transformer, options = {}] = entries.find(([pattern]) => new RegExp(pattern).test(file)) ?? [];
  return transformer === ownTransformerFile() ? options : undefined;
}
