// Components in a run: which hosts count them, what the gate and the page make of them.
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { sharedBrowser, texts } from "../report/html/pages.js";
import { createProject } from "../support/project.js";

const BADGE = `<script setup lang="ts">
const size: number = 1;
</script>
<template>
  <!-- note -->
  <b v-for="n in size" class="it's">don't {{ String(n) }}</b>
</template>
<style>b { color: red }</style>
`;
const LIST = `{#each [] as item}<p class="a {item ? 'b' : ''}" {...item}>it's</p>{:else}none{/each}
{#await 1}a{:then}b{:catch}c{/await}
`;

const open = sharedBrowser();
let project;
let run;

beforeAll(() => {
  project = createProject(
    {
      "src/ui/Badge.vue": BADGE,
      "src/ui/List.svelte": LIST,
      "src/Pug.vue": '<template lang="pug">p</template><script>export default {}</script>',
      "src/Far.vue": '<template src="./far.html" /><script src="./far.js" />',
      "src/Page.astro": "<p />",
      "src/a.js": "export const a = 1;",
      "a.test.js": 'import { test } from "vitest"; import "./src/a.js"; test("a", () => {});',
      ".gitignore": "node_modules\ncoverage\n.outedge*",
    },
    { packages: ["vitest"], keep: true },
  );
  for (const name of ["vue", "svelte"]) {
    const installed = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
    symlinkSync(installed, project.path(`node_modules/${name}`), "junction");
  }
  project.exec("sh", ["-c", "git init -q && git add . && git -c user.name=a -c user.email=a@b.c commit -qm a"]);
  project.write({ "src/ui/Badge.vue": BADGE.replace("= 1", "= 2") });
  run = project.outedge(["run", "--", "vitest", "run"]);
});
afterAll(() => project.remove());

test("under Vitest, a component that no test loads is at 0%, and what is not measured is named", () => {
  expect(run.status, run.output).toBe(0);
  expect(project.counts()["src/ui/Badge.vue"]).toEqual(["2:21 statement 0", "6:2 branch 0", "6:45 out-edge 0"]);
  expect(run.stderr).toContain("under Vitest or Vite: 1 file (src/Page.astro)");
  expect(run.stderr).toContain("  src/Far.vue: its template is in another file\n  src/Pug.vue: its template is in pug");
  expect(run.output).not.toContain("can be removed");
  expect(project.outedge(["sources"]).stdout).toContain("src/ui/Badge.vue\nsrc/ui/List.svelte\n");
});

test("a gate knows components for sources, and sees only the points that changed", () => {
  const { stdout, status } = project.outedge(["check", "--expect", "src/ui", "--diff", "HEAD"]);
  expect(stdout).toMatch(/Changed since HEAD.*\b0\/1\b/);
  expect(stdout).not.toContain("no source under");
  expect(status).toBe(1);
});

test("the page colours tags, directives and code, and puts a template's misses in words", async () => {
  const joined = async (page, kind) => (await texts(page, `.text .${kind}`)).join("");
  const vue = await open(project, { file: "src/ui/Badge.vue" });
  expect(await joined(vue, "keyword")).toBe("constv-forin");
  expect(await joined(vue, "string")).toBe(`"ts""it's"`);
  expect(await joined(vue, "comment")).toBe("<!-- note -->");
  expect(await joined(vue, "type")).toBe("scriptnumberscripttemplatebbtemplatestylestyle");
  const svelte = await open(project, { file: "src/ui/List.svelte" });
  expect(await joined(svelte, "keyword")).toBe("#eachas:else/each#await:then:catch/await");
  expect(await joined(svelte, "string")).toBe(`"a 'b'''"`);
  const text = await svelte.locator("body").textContent();
  for (const words of ["never had an item", "was never empty", "for a rejected promise"]) expect(text).toContain(words);
});

test("under any other host, components are named and are no misses", () => {
  const { stderr } = project.outedge(["run", "--", process.execPath, "src/a.js"]);
  expect(stderr).toMatch(/not measured.*5 files \(src\/Far\.vue/);
  expect(project.counts()).toEqual({ "src/a.js": ["1:17 statement 1"] });
});
