// The first suite's compiler, as `compileEach` takes one.
import ts from "typescript";

export const tsc = (options) => (text, fileName) => {
  const compilerOptions = { sourceMap: true, esModuleInterop: true, target: "es2022", module: "es2022", ...options };
  const { outputText, sourceMapText } = ts.transpileModule(text, { fileName, compilerOptions });
  return { code: outputText.replace(/\/\/# sourceMappingURL.*/, ""), map: JSON.parse(sourceMapText) };
};
