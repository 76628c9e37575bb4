// Babel's plugins, and Vue's macros: each must make the same of instrumented code.
import { makeConfig } from "@lingui/conf";
import { compileScript, parse } from "@vue/compiler-sfc";
import { expect, test } from "vitest";
import { load, measured, withBabel } from "./support.js";

const lingui = ["@lingui/babel-plugin-lingui-macro", { linguiConfig: makeConfig({ locales: ["en"] }) }];

test.each([
  {
    plugin: "babel-plugin-styled-components",
    source: `import styled from "styled-components";
      export const Wide = styled(Box)\`width: \${(p) => p.w || size()};\`, Field = styled.input.attrs({ a: id() })\`\`;
      export const Bare = styled(Box).attrs({})({ color: "red" });
      export class Parts { static Title = styled(Text).attrs(() => ({}))\`\`; }`,
    made: /displayName: "\w+"/g,
    count: 4,
  },
  {
    plugin: "@emotion/babel-plugin",
    source: `import styled from "@emotion/styled"; import { css } from "@emotion/react";
      export const Wide = styled(Box)\`\${css\`color: red;\`}\`, Plain = styled("p")({ margin: 0 });
      export const big = (on) => on && css({ fontSize: size() });`,
    made: /label: ?"?\w+/g,
    count: 4,
  },
  {
    plugin: lingui,
    source: `import { msg, plural, select, t } from "@lingui/core/macro"; import { Trans, useLingui } from "@lingui/react/macro";
      export const a = (n) => t\`You have \${plural(n, { one: "# file", other: "# files" })} in \${place()}\`;
      export const b = (n, g) => msg({ message: select(g, { male: plural(n, { one: "his", other: \`\${n} his\` }), other: "" }) });
      export function c(name) { const { t } = useLingui(); return name ? t\`Hi \${name}\` : <Trans>Hi {who()}</Trans>; }`,
    made: /message: ".*"/g,
    count: 4,
  },
  {
    plugin: ["@stylexjs/babel-plugin", { runtimeInjection: true }],
    source: `import * as stylex from "@stylexjs/stylex";
      const GAP = 4, WIDE = GAP * 2, WIDER = WIDE * 2;
      export const styles = stylex.create({
        a: { position: stylex.firstThatWorks("sticky", "fixed"), width: WIDER, color: GAP > 2 ? "red" : "blue" },
        sized: (height) => ({ height }),
      });
      export const props = (on) => stylex.props(on && styles.a);`,
    made: /ltr: ".*"/g,
    count: 5,
  },
  {
    plugin: "babel-plugin-graphql-tag",
    source: `import gql from "graphql-tag";
      const part = gql\`fragment Part on A { b }\`, query = gql\`query Q { a { ...Part } } \${part}\`;
      export const send = () => post(query, gql\`{ c }\`);`,
    made: /"kind": "Document"/g,
    count: 3,
  },
])("$plugin", ({ plugin, source, made, count }) => {
  const [plain, counted] = [source, measured(source, "a.jsx")].map((code) =>
    withBabel(code, "a.jsx", { plugins: [plugin], parserOpts: { plugins: ["jsx"] } }).match(made),
  );
  expect(plain).toHaveLength(count);
  expect(counted).toEqual(plain);
});

test("Vue's macros", () => {
  const source = `const props = withDefaults(defineProps<{ a?: number }>(), { a: 1 }), emit = defineEmits(["b"]);
    const [value, modifiers] = defineModel("c");
    defineOptions({ name: "D" });
    defineExpose({ e: Number(1) });`;
  const [plain, counted] = [source, measured(source, "a.ts")].map((code) => {
    const { content } = compileScript(parse(`<script setup lang="ts">${code}</script>`).descriptor, { id: "a" });
    expect(content).not.toMatch(/define(?:Props|Emits|Model|Options|Expose)|withDefaults/);
    return content.slice(content.indexOf("export default"), content.indexOf("setup("));
  });
  expect(counted).toBe(plain);
});

const proposal = (name, options = {}) => ({ plugins: [[`@babel/plugin-proposal-${name}`, options]] });

test.each([
  [{ presets: ["@babel/preset-flow"] }, "type N = number; const f = (n: N): N => (Number(n): any) || (0: N); f(2)", 2],
  [proposal("pipeline-operator", { proposal: "hack", topicToken: "%" }), "1 |> String(%) |> (%.length || 0)", 1],
  [proposal("pipeline-operator", { proposal: "fsharp" }), "1 |> String |> (s) => s.concat(2) |> Number", 12],
  [proposal("do-expressions"), "1 + do { if (Math.E) Number(1); else 2; }", 2],
  [proposal("function-bind"), '"a"::String.prototype.concat("b")::String.prototype.repeat(2)', "abab"],
  [proposal("partial-application"), "Math.max(?, Number(3))(1)", 3],
  [proposal("throw-expressions"), "Math.E || throw new Error()", Math.E],
])("syntax that only Babel takes is measured: %j", (options, text, value) => {
  const source = text.replace(/[^;]*$|^.*do \{.*/, (last) => `exports.value = ${last}`);
  const { exports, misses } = load(withBabel(measured(source, "a.js"), "a.js", options), source);
  expect(exports.value).toBe(value);
  expect(misses().filter((miss) => !/^(?:right-ran|call new)/.test(miss))).toEqual([]);
});
