// The project's own compilers, which tell where in a component its code is.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { InputError } from "@outedge/data";

/** By a file's ending, which is also the name of the package. */
const COMPILERS = {
  vue: { entry: "vue/compiler-sfc", name: "Vue 3", major: 3 },
  svelte: { entry: "svelte/compiler", name: "Svelte 5", major: 5 },
};

export type Framework = keyof typeof COMPILERS;

/** For each folder and framework, the compiler's file, if a version that we can use is installed. */
const found = new Map<string, string | undefined>();

export function frameworkOf(path: string): Framework | undefined {
  return /\.(vue|svelte)$/.exec(path)?.[1] as Framework | undefined;
}

/** Whether the file is a component that can be instrumented. Loads no compiler. */
export function hasCompiler(file: string): boolean {
  const framework = frameworkOf(file);
  return framework !== undefined && findCompiler(file, framework) !== undefined;
}

/** `path` is the name that errors show. */
export function loadCompiler<Compiler>(file: string, path: string, framework: Framework): Compiler {
  const compiler = findCompiler(file, framework);
  if (compiler !== undefined) return createRequire(file)(compiler);
  throw new InputError(`${path}: its compiler is not there; install ${COMPILERS[framework].name} in the project`);
}

function findCompiler(file: string, framework: Framework): string | undefined {
  const key = `${framework}\0${dirname(file)}`;
  if (!found.has(key)) found.set(key, resolveCompiler(file, framework));
  return found.get(key);
}

function resolveCompiler(file: string, framework: Framework): string | undefined {
  const { resolve } = createRequire(file);
  const { entry, major } = COMPILERS[framework];
  try {
    const { version } = JSON.parse(readFileSync(resolve(`${framework}/package.json`), "utf8"));
    return Number.parseInt(version, 10) === major ? resolve(entry) : undefined;
  } catch {
    return undefined;
  }
}
