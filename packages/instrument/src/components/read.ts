// Vue's and Svelte's single-file components.
import { frameworkOf, loadCompiler } from "./compilers.ts";
import { Component } from "./component.ts";
import { readSvelte } from "./svelte.ts";
import { readVue } from "./vue.ts";

/** Nothing for a file of another kind. `file` is absolute, and `path` is what errors show. */
export function readComponent(source: string, file: string, path: string): Component | undefined {
  const framework = frameworkOf(path);
  if (framework === undefined) return undefined;
  const component = new Component(source, path);
  if (framework === "vue") readVue(component, loadCompiler(file, path, framework));
  else readSvelte(component, loadCompiler(file, path, framework));
  return component;
}
