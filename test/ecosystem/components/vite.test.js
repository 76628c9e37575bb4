// Vue and Svelte through their real Vite plugins. Whatever is rendered is compared with a run without outedge.
import { describe, expect, test } from "vitest";
import { countsOf, expectedCounts, filesOf, runInPage } from "../../instrument/components/support.js";
import { svelteCases } from "../../instrument/components/svelte-cases.js";
import { vueCases } from "../../instrument/components/vue-cases.js";
import { createProject } from "../../support/project.js";

/** What only a bundler can put together. */
const moreVue = {
  External: {
    files: { "external.ts": "export default { data: () => ({ on: true as boolean }) };" },
    source: `<script lang="ts" src="./external.ts" />\n<template><p v-if="on!">on</p></template>`,
    counts: ['2 true 1: <p v-if="on!">on</p>', "2 missing-else 0: v-if"],
  },
  Elsewhere: {
    files: { "elsewhere.html": '<p v-if="on">on</p>' },
    source: `<template src="./elsewhere.html" />\n<script setup>const on = true</script>`,
    counts: ["2 statement 1: true"],
  },
  Pug: {
    source: `<template lang="pug">\np(v-if="on") on\n</template>\n<script setup>const on = true</script>`,
    counts: ["4 statement 1: true"],
  },
};
const moreSvelte = {
  Preprocessed: {
    source: `{#if Math.PI}<p>pi</p>{/if}\n<style lang="less">\n  @tint: red; // as it's written\n  p { color: @tint }\n</style>`,
    counts: ["1 true 1: {#if Math.PI}<p>pi</p>", "1 missing-else 0: {#if"],
  },
};

const FRAMEWORKS = [
  {
    name: "vue",
    cases: { ...vueCases, ...moreVue },
    packages: ["vue", "@vitejs/plugin-vue", "pug"],
    plugin: 'import plugin from "@vitejs/plugin-vue"; const options = {};',
    unloaded: '<template><p v-if="a">a</p></template>',
    render: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
const html = (component, props) => renderToString(createSSRApp(component, props));`,
    // The first render alone.
    onServer: { Chain: [1, 1, 1, 0, 0, 0, 0, 1, 0], Slots: [1, 0, 1, 2, 1] },
    inProduction: {
      // Vue calls an event's validator only in development.
      Macros: (points) => points.map((point) => point.replace(/^(7 \w+) 1(?=: (\(n|n > 0))/, "$1 0")),
    },
  },
  {
    name: "svelte",
    cases: { ...svelteCases, ...moreSvelte },
    packages: ["svelte", "@sveltejs/vite-plugin-svelte", "less"],
    plugin: `import { svelte as plugin, vitePreprocess } from "@sveltejs/vite-plugin-svelte";
const options = { configFile: false, preprocess: vitePreprocess(), compilerOptions: process.env.NO_DEV ? { dev: false } : {} };`,
    unloaded: "{#if a}a{/if}",
    render: `import { render } from "svelte/server";
const html = (component, props) => render(component, { props }).body;`,
    onServer: { Chain: [1, 1, 1, 0, 0, 0, 0, 1, 0, 0], Lists: [1, 1, 2, 0, 3, 0, 0, 1, 0, 0, 0] },
    inProduction: {
      // In development, Svelte works out a tag's name once more, to check it.
      Tags: (points) => points.map((point) => point.replace("8 true 2", "8 true 1")),
    },
  },
];

function succeed(result) {
  expect(result.status, result.output).toBe(0);
  return result;
}

describe.for(FRAMEWORKS)("$name", ({ name, cases, packages, plugin, unloaded, render, onServer, inProduction }) => {
  const create = (files, config = "") =>
    createProject(
      {
        ...filesOf(name, cases),
        "package.json": { type: "module", outedge: { include: ["src"] } },
        "vite.config.js": `${plugin}
import outedge from "outedge/vite";
export default { logLevel: "error", plugins: [plugin(options), !process.env.VITEST && outedge()], ${config} };`,
        ...files,
      },
      { packages: [...packages, "vite", "vitest", "jsdom"], from: import.meta.dirname },
    );
  const saved = (project) => JSON.parse(succeed(project.outedge(["export", "json"])).stdout).files;
  const productionCounts = Object.fromEntries(
    Object.entries(expectedCounts(cases)).map(([each, points]) => [each, inProduction[each]?.(points) ?? points]),
  );

  test("Vitest renders the same, with exact counts and no plugin line", () => {
    const project = create(
      {
        [`src/Unloaded.${name}`]: unloaded,
        "src/Page.astro": "<p />",
        "a.test.js": `import { expect, test } from "vitest";
test("pages", async () => {
  Element.prototype.getAnimations = () => [];
  await import("./main.js");
  await expect(await pages).toMatchFileSnapshot("pages.txt");
}, 100_000);`,
      },
      'resolve: { conditions: ["browser"] }, test: { environment: "jsdom" }',
    );
    succeed(project.exec("vitest", ["run"]));
    const { output } = succeed(project.outedge(["run", "--", "vitest", "run"], { env: { CI: "1" } }));
    const files = saved(project);
    expect(countsOf(name, cases, files)).toEqual(expectedCounts(cases));
    expect(project.counts()[`src/Unloaded.${name}`].map((point) => point.split(" ").slice(1).join(" "))).toEqual([
      "branch 0",
      "branch 0",
    ]);
    expect(output).toMatch(/not measured.*1 file \(src\/Page\.astro\)/);
    expect(output).not.toContain("can be removed");
    if (name === "vue") {
      expect(output).toContain(
        "src/Elsewhere.vue: its template is in another file\n  src/Pug.vue: its template is in pug",
      );
      expect(project.counts()["src/external.ts"]).toEqual(["1:23 function 1", "1:30 statement 1"]);
    } else {
      succeed(project.outedge(["run", "--", "vitest", "run"], { env: { CI: "1", NO_DEV: "1" } }));
      expect(countsOf(name, cases, saved(project))).toEqual(productionCounts);
    }
  });

  test("a production build renders the same, with the same scoped styles and exact counts", async () => {
    const project = create(
      { "entry.js": 'import "./main.js"; import { data } from "outedge/runtime"; globalThis.data = data;' },
      `build: { cssCodeSplit: false, rollupOptions: {
        input: "entry.js", output: { format: "iife", entryFileNames: "a.js", assetFileNames: "a.css" } } }`,
    );
    const build = async (env) => {
      succeed(project.exec("vite", ["build"], { env }));
      return { css: project.read("dist/a.css"), ...(await runInPage(project.read("dist/a.js"))) };
    };
    const { window: plainWindow, ...plain } = await build({});
    const { window, ...measured } = await build({ OUTEDGE: "1" });
    expect(plainWindow.data().sources).toEqual([]);
    expect(plain.css).toMatch(/data-v-|svelte-/);
    expect(measured).toEqual(plain);
    expect(countsOf(name, cases, window.data().sources)).toEqual(productionCounts);
  });

  test.for([
    ["the dev server", "node serve.js"],
    ["a build", "vite build --ssr server.js && node dist/server.js"],
  ])("server rendering by %s is the same", ([, command]) => {
    const project = create({
      "server.js": `import { cases } from "./cases.js";
${render}
process.on("unhandledRejection", () => {});
for (const [name, component, props] of cases) console.log("page", name, JSON.stringify(await html(component, props)));`,
      "serve.js": `import { createServer } from "vite";
const server = await createServer({ server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
await server.ssrLoadModule("/server.js");
await server.close();`,
    });
    const pages = (result) => succeed(result).stdout.match(/^page .*/gm);
    const plain = pages(project.exec("sh", ["-c", command]));
    expect(plain).toHaveLength(Object.keys(cases).length);
    expect(pages(project.outedge(["run", "--", "sh", "-c", command]))).toEqual(plain);
    const files = saved(project);
    for (const [each, counts] of Object.entries(onServer))
      expect(files.find(({ path }) => path === `src/${each}.${name}`).points.map(({ count }) => count)).toEqual(counts);
  });
});
