// The frameworks' own compilers, with none of Vite round them. The second suite runs the same cases through Vite.
import { createRequire } from "node:module";
import { build } from "esbuild";
import { instrument } from "outedge/instrument";
import { compile } from "svelte/compiler";
import { expect, test } from "vitest";
import { compileScript, compileTemplate, parse, rewriteDefault } from "vue/compiler-sfc";
import { createProject } from "../../support/project.js";
import { countsOf, expectedCounts, filesOf, runInPage } from "./support.js";
import { svelteCases } from "./svelte-cases.js";
import { vueCases } from "./vue-cases.js";

const COMPILERS = {
  svelte: (source, filename) => compile(source, { filename, dev: true }).js.code,
  vue(source, filename) {
    const { descriptor, errors } = parse(source, { filename });
    expect(errors).toEqual([]);
    if (descriptor.scriptSetup) return compileScript(descriptor, { id: filename, inlineTemplate: true }).content;
    const script = rewriteDefault(descriptor.script?.content ?? "", "component");
    const { code } = compileTemplate({ id: filename, filename, source: descriptor.template.content });
    return `${script}\n${code}\nexport default Object.assign(component, { render });`;
  },
};

async function run(framework, cases, change) {
  const files = filesOf(framework, cases);
  const project = createProject({
    ...files,
    "entry.js": 'import "./main.js"; import { data } from "outedge/runtime"; globalThis.data = data;',
  });
  const root = import.meta.dirname;
  const load = ({ path }) => {
    const filename = path.slice(project.root.length + 1);
    return { loader: "ts", contents: COMPILERS[framework](change(files[filename], { filename, root }), filename) };
  };
  const { outputFiles } = await build({
    entryPoints: [project.path("entry.js")],
    bundle: true,
    write: false,
    conditions: ["development"],
    define: {
      __VUE_OPTIONS_API__: "true",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
    nodePaths: createRequire(import.meta.url).resolve.paths(framework),
    plugins: [{ name: framework, setup: ({ onLoad }) => onLoad({ filter: /\.(vue|svelte)$/ }, load) }],
  });
  return runInPage(outputFiles[0].text);
}

test.for([
  ["vue", vueCases],
  ["svelte", svelteCases],
])("%s components render as they did, with exact counts", async ([framework, cases]) => {
  const plain = await run(framework, cases, (source) => source);
  const measured = await run(framework, cases, (source, options) => {
    const { code } = instrument(source, options);
    expect(code.split("\n")).toHaveLength(source.split("\n").length);
    return code;
  });
  expect(measured.pages).toEqual(plain.pages);
  expect(measured.logged).toEqual(plain.logged);
  expect(countsOf(framework, cases, measured.window.data().sources)).toEqual(expectedCounts(cases));
});
