// The package's door: source text in; points and rewritten text out.

export { type CountedBuild, instrumentBuild } from "./built/instrumenter.ts";
export { type BuildMap, followMaps, readBuildMap } from "./built/source-map.ts";
export { Cache } from "./cache.ts";
export { frameworkOf, hasCompiler } from "./components/compilers.ts";
export { Imports } from "./imports.ts";
export { type Instrumented, Instrumenter, type SourceMap } from "./instrumenter.ts";
export { type Outline, outline, type Unit } from "./outline.ts";
export { Tsconfigs } from "./resolution/tsconfig.ts";
export { suggest } from "./suggest.ts";
export { isDeclarations, isScript, isTypeScript } from "./syntax/parse.ts";
