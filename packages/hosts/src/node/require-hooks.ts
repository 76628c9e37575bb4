// Measures what `require` loads.
import fs from "node:fs";
import { enclosingRun } from "@outedge/project";
import { noticeUnmeasured } from "@outedge/run";
import { switchOffIfTool } from "../coverage-tools/switch-off.ts";
import { isJestConfigModule, withMeasuredConfigs } from "../jest/internals.ts";
import { shareCountersIfEdgeRuntime } from "../next/internals.ts";
import { interceptRequire } from "./internals.ts";
import type { Loader } from "./loader.ts";
import { isModule, needsTranspiler } from "./transpiler.ts";

/** It reads files past `fs`, and its cache knows them by their times alone. */
const ESM_PACKAGE = /[\\/]node_modules[\\/]esm[\\/]esm\.js$/;

export function hookRequire(loader: Loader): void {
  const { existsSync, readFileSync } = fs;
  interceptRequire({
    unresolved: (request, from) => loader.transpiler.resolve(request, from),
    read: (file, text) => loader.withCounters(file, text),
    compile(file, text, { wasRead, isMain }) {
      const original = needsTranspiler(file) && existsSync(file) ? readFileSync(file, "utf8") : undefined;
      // Any other text is the work of the user's own loader.
      if (original === undefined || (text !== original && text !== loader.withCounters(file, original))) {
        if (!wasRead) return loader.withCountersIfOriginal(file, text);
        loader.checkCounters(file, text);
        return text;
      }
      process.setSourceMapsEnabled(true);
      // Node tries a main file that is no CommonJS again as an ES module, which allows it a top-level `await`.
      const format = isMain && canRequireModules() && isModule(file, original) ? "esm" : "cjs";
      return loader.compile(file, original, format);
    },
    loaded(file, exports) {
      switchOffIfTool(file, exports);
      if (ESM_PACKAGE.test(file)) {
        noticeUnmeasured(
          "what the `esm` package loads is not measured; use Node's own ES modules, or `outedge instrument`",
        );
      }
      shareCountersIfEdgeRuntime(file, exports);
      return isJestConfigModule(file) && enclosingRun() ? withMeasuredConfigs(file, exports) : exports;
    },
  });
}

function canRequireModules(): boolean {
  return (process.features as { require_module?: boolean }).require_module === true;
}
