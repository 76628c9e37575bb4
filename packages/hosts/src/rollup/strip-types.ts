// Compiles instrumented TypeScript for a bundler whose own compiler reads only the disk.

import { type SourceMap, Tsconfigs } from "@outedge/instrument";
import type { TransformOptions } from "esbuild";

/** `map` leads from `code` to the file, and so does the result's. */
export async function stripTypes(file: string, code: string, map: SourceMap): Promise<{ code: string; map: string }> {
  const { transform } = await import("esbuild");
  const inputMap = Buffer.from(JSON.stringify(map)).toString("base64");
  const result = await transform(`${code}\n//# sourceMappingURL=data:application/json;base64,${inputMap}`, {
    sourcefile: file,
    loader: file.endsWith("x") ? "tsx" : "ts",
    // Below `esnext`, decorators and `using` are compiled away, as Rollup's parser needs.
    target: "es2022",
    sourcemap: "external",
    tsconfigRaw: { compilerOptions: new Tsconfigs().compilerOptions(file) } as TransformOptions["tsconfigRaw"],
  });
  return { code: result.code, map: result.map };
}
