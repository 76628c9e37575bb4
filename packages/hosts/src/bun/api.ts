// As much of Bun's public interface as is used here. Its own types would declare globals for all of our code.

export type Loader = "jsx" | "ts" | "tsx";

export type LoadResult = { contents: string; loader?: Loader } | { loader: "object"; exports: object };

interface PluginBuilder {
  onLoad(which: { filter: RegExp }, load: (file: { path: string }) => LoadResult): void;
}

interface Transpiler {
  scan(text: string): { exports: string[]; imports: Array<{ kind: string }> };
}

interface Bun {
  main: string;
  resolveSync(specifier: string, folder: string): string;
  plugin(plugin: { name: string; setup(builder: PluginBuilder): void }): void;
  Transpiler: new (options: { loader: Loader }) => Transpiler;
}

export function bun(): Bun {
  return (globalThis as unknown as { Bun: Bun }).Bun;
}
