// `outedge instrument`: copies of sources with counters in them, for a build that has no plugin.
import { copyFileSync, existsSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { counted, decodeSource, InputError, isUnicode, printable } from "@outedge/data";
import { Instrumenter, isTypeScript } from "@outedge/instrument";
import { loadProject, pathFromRoot, type Settings, selectSources } from "@outedge/project";
import { writeOutput } from "@outedge/report";
import { CACHE_DIR, describeComponents, warn } from "@outedge/run";
import { globSync } from "tinyglobby";
import { withoutTypeCheck } from "../shared/type-check.ts";

export function writeCopies(names: string[], folder: string, flags: Settings): void {
  const project = loadProject(".", { flags });
  const { root, settings } = project;
  const output = existsSync(folder) ? realpathSync.native(folder) : folder;
  const paths = names.map((name) => pathInProject(name, root));
  if (paths.some((path) => pathFromRoot(output, join(root, path)) !== undefined)) throw holdsSources(folder);
  // What the user names is a source even where the defaults would leave it out, as they do `dist`.
  const include = settings.include ?? paths.map((path) => `./${path.replaceAll("*", "\\*")}`);
  const { sourcePath, componentPath } = selectSources({ ...project, settings: { ...settings, include } });
  const files = [...new Set(paths.flatMap((path) => filesAt(join(root, path))))].filter(
    (file) => pathFromRoot(output, file) === undefined,
  );
  const copyOf = (file: string): string => join(output, relative(root, file));
  // A link anywhere in the output folder can lead back to a source.
  const originals = new Set(files.map(identityOf));
  const linked = files.map(copyOf).find((copy) => existsSync(copy) && originals.has(identityOf(copy)));
  if (linked !== undefined) throw holdsSources(`${folder}, by the link at ${relative(".", linked)}`);

  // All are instrumented before any is written, so that a fault leaves no half of a tree.
  const instrumenter = new Instrumenter({ ...settings, root, cacheDir: CACHE_DIR });
  const copies = new Map<string, string>();
  for (const file of files.filter(sourcePath)) {
    const bytes = readFileSync(file);
    if (!isUnicode(bytes))
      warn(`${sourcePath(file)} is not UTF-8, so its accented letters are lost in the copy; save it as UTF-8`);
    const text = decodeSource(bytes);
    const { code } = instrumenter.instrument(text, { filename: file });
    copies.set(file, isTypeScript(file) && code !== text ? withoutTypeCheck({ code }).code : code);
  }
  if (copies.size === 0) {
    throw new InputError(
      `no source to instrument in ${names.join(", ")}; check the paths, and the "include" and "exclude" settings`,
    );
  }
  for (const file of files) {
    const code = copies.get(file);
    writeOutput(copyOf(file), code ?? "", (copy, text) => {
      // Copied first for its mode: a script stays executable.
      copyFileSync(file, copy);
      if (code !== undefined) writeFileSync(copy, text);
    });
  }
  const components = files.flatMap((file) => componentPath(file) ?? []);
  if (components.length > 0) warn(describeComponents(components));
  process.stdout.write(`Instrumented ${counted(copies.size, "file")} into ${printable(relative(".", output))}\n`);
}

function holdsSources(folder: string): InputError {
  return new InputError(`${folder}: holds the sources, which the copies could replace; name another folder with -o`);
}

function identityOf(file: string): string {
  const { dev, ino } = statSync(file, { bigint: true });
  return `${dev} ${ino}`;
}

function pathInProject(name: string, root: string): string {
  if (!existsSync(name)) throw new InputError(`${name}: no such file or folder; check the path`);
  const path = pathFromRoot(root, realpathSync.native(resolve(name)));
  if (path === undefined)
    throw new InputError(`${name}: lies outside the project at ${root}; run the command in its own project`);
  return path;
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return globSync("**", { cwd: path, dot: true, ignore: ["**/{node_modules,.git,.outedge}/**"] })
    .sort()
    .map((name) => join(path, name));
}
