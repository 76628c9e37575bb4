// The oldest compilers that outedge reads with, and those that it does not.
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { instrument } from "outedge/instrument";
import { expect, test } from "vitest";
import { svelteCases } from "../../instrument/components/svelte-cases.js";
import { vueCases } from "../../instrument/components/vue-cases.js";
import { createProject } from "../../support/project.js";

/** `aliases` gives the installed package that stands for each name. */
function projectWith(aliases, files) {
  const project = createProject(files, { packages: ["vitest"], from: import.meta.dirname });
  for (const [name, alias] of Object.entries(aliases))
    symlinkSync(join(import.meta.dirname, "node_modules", alias), project.path(`node_modules/${name}`), "junction");
  return project;
}

const without = (cases, ...names) => Object.entries(cases).filter(([name]) => !names.includes(name));
const placesOf = (points) => points.map(({ line, form }) => `${line} ${form}`);
const placesIn = (counts) => counts.map((point) => point.split(" ").slice(0, 2).join(" "));

test("Vue 3.2 gives the same points, and renders the same", async () => {
  const { root } = projectWith({ vue: "vue-3.2" });
  const { compileScript, parse } = createRequire(join(root, "a.js"))("vue/compiler-sfc");
  // The old renderer would load the package named `vue`, which here is the new one.
  const load = createRequire(import.meta.url);
  const render = async (source) => {
    const { descriptor, errors } = parse(source);
    expect(errors).toEqual([]);
    const { content } = compileScript(descriptor, { id: "a", inlineTemplate: true });
    const module = {};
    new Function("module", "require", transformSync(content, { format: "cjs" }).code)(module, load);
    return load("vue/server-renderer").renderToString(load("vue").createSSRApp(module.exports.default));
  };
  for (const name of ["Chain", "RootChain", "Lists", "Handlers", "TwoScripts", "Attributes"]) {
    const { source, counts } = vueCases[name];
    const { code, points } = instrument(source, { filename: "a.vue", root });
    expect(placesOf(points)).toEqual(placesIn(counts));
    expect(await render(code)).toBe(await render(source));
  }
});

test("Svelte 5.0 gives the same points and styles", () => {
  const { root } = projectWith({ svelte: "svelte-5.0" });
  const { compile } = createRequire(join(root, "a.js"))("svelte/compiler");
  // These use syntax that came later.
  for (const [, { source, counts }] of without(svelteCases, "Lists", "Runes", "Tags", "Typed")) {
    const { code, points } = instrument(source, { filename: "a.svelte", root });
    expect(placesOf(points)).toEqual(placesIn(counts));
    expect(compile(code, {}).css?.code).toBe(compile(source, {}).css?.code);
  }
});

test("the components of Vue 2 and Svelte 4 are named, and are no misses", () => {
  const project = projectWith(
    { vue: "vue-2", svelte: "svelte-4" },
    {
      "src/A.vue": '<template><p v-if="a">{{ a | filter }}</p></template>',
      "src/B.svelte": "{#if a}a{/if}",
      "src/c.js": "export const c = 1;",
      "a.test.js": 'import { test } from "vitest"; import "./src/c.js"; test("a", () => {});',
    },
  );
  const { status, output } = project.outedge(["run", "--", "vitest", "run"]);
  expect(output).toMatch(/not measured.*2 files \(src\/A\.vue, src\/B\.svelte\)/);
  expect(status).toBe(0);
  expect(project.counts()).toEqual({ "src/c.js": ["1:17 statement 1"] });
});
