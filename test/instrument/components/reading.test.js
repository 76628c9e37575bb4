// Components that cannot be read, or only in part.
import { instrument } from "outedge/instrument";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const read = (filename, source) => instrument(source, { filename, root: import.meta.dirname });
const FIX = '; correct it, or leave the file out with the "exclude" setting';

test.for([
  ["a.vue", "<template>\n  <p></template>", "a.vue:2:3: syntax error: Element is missing end tag"],
  ["a.vue", '<template>\n  <p :a="b + + " /></template>', "a.vue:3:1: syntax error: Unexpected token"],
  ["a.vue", '<template><p @click="a b" /></template>', 'a.vue:1:24: syntax error: Unexpected token, expected ","'],
  ["a.vue", '<template><p v-for="a" /></template>', "a.vue:1:21: syntax error: v-for needs `in` or `of`"],
  ["a.vue", "<template />\n<script>\nlet = = 1</script>", "a.vue:3:1: syntax error: Unexpected reserved word 'let'"],
  ["a.svelte", "<p>\n{#if a}", "a.svelte:2:1: syntax error: Block was left open"],
  ["a.svelte", "<p />\n<script>a b</script>", "a.svelte:2:10: syntax error: Missing semicolon"],
])("a fault in %s is given its place: %s", ([filename, source, message]) => {
  expect(() => read(filename, source)).toThrow(message + FIX);
});

test("without its compiler, a component is refused", () => {
  const { root } = createProject();
  expect(() => instrument("<p />", { filename: "a.svelte", root })).toThrow(
    "a.svelte: its compiler is not there; install Svelte 5 in the project",
  );
});

test.for([
  ["a.vue", '<!-- @coverage exclude-file -->\n<template><p v-if="a" /></template>'],
  ["a.vue", '<script lang="coffee">a = -> 1</script><template><p v-if="a" /></template>'],
  ["a.vue", "<style></style>"],
  ["a.svelte", "<!-- @coverage exclude-file -->\n{#if a}a{/if}"],
  ["a.svelte", '<template lang="pug">\n+if("a")\n</template>'],
])("%s stays as written: %s", ([filename, source]) => {
  expect(read(filename, source)).toMatchObject({ code: source, points: [] });
});

test("a router's macro keeps its text, and a function in it has no points", () => {
  const macro = "definePage({ beforeEnter: () => allowed() })";
  const { code, points } = read("a.vue", `<script setup>\n${macro}\nconst a = 1</script>`);
  expect(code).toContain(`\n${macro}\n`);
  expect(points.map(({ line }) => line)).toEqual([3]);
});

test("a call in a template that cannot return has no out-edge", () => {
  const source = `<script setup>function fail() { throw new Error() }</script>
<template><p @click="fail()" /></template>`;
  const forms = read("a.vue", source).points.flatMap(({ line, form }) => (line === 2 ? form : []));
  expect(forms).toEqual(["statement"]);
});
