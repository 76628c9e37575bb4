// Runs the cases of either framework, however they were compiled.
import { JSDOM, VirtualConsole } from "jsdom";

const MOUNT = {
  vue: `import { createApp } from "vue";
const show = (component, target, props) => createApp(component, props).mount(target);`,
  svelte: `import { mount } from "svelte";
const show = (component, target, props) => mount(component, { target, props });`,
};

/** The cases' files, and `main.js`, which makes `pages` a promise of each one's HTML after each step. */
export function filesOf(framework, cases) {
  const entries = Object.entries(cases);
  const files = entries.flatMap(([name, { source, files: more = {} }]) => [
    [`${name}.${framework}`, source],
    ...Object.entries(more),
  ]);
  const list = `${entries.map(([name]) => `import ${name} from "./src/${name}.${framework}";`).join("\n")}
export const cases = [${entries.map(([name, { props = {} }]) => `["${name}", ${name}, ${JSON.stringify(props)}]`)}];`;
  const main = `import { cases } from "./cases.js";
${MOUNT[framework]}
const settle = () => new Promise((done) => setTimeout(done, 1));
globalThis.pages = (async () => {
  const pages = {};
  for (const [name, component, props] of cases) {
    const target = document.body.appendChild(document.createElement("div"));
    show(component, target, props);
    await settle();
    pages[name] = [target.innerHTML];
    for (const button of target.querySelectorAll("button")) {
      button.click();
      await settle();
      pages[name].push(target.innerHTML);
    }
  }
  return pages;
})();`;
  return {
    ...Object.fromEntries(files.map(([name, text]) => [`src/${name}`, text])),
    "cases.js": list,
    "main.js": main,
  };
}

/** Runs a bundle of `main.js`, and gives what it rendered, all that it logged, and its window. */
export async function runInPage(bundle) {
  const logged = [];
  const virtualConsole = new VirtualConsole();
  for (const kind of ["warn", "error", "jsdomError"]) virtualConsole.on(kind, (first) => logged.push(String(first)));
  const { window } = new JSDOM("", { runScripts: "outside-only", pretendToBeVisual: true, virtualConsole });
  window.Element.prototype.getAnimations = () => [];
  window.eval(bundle);
  return { pages: structuredClone({ ...(await window.pages) }), logged, window };
}

/** For each case, its points as `line form count` with the start of their text. */
export function countsOf(framework, cases, sources) {
  return Object.fromEntries(
    Object.entries(cases).map(([name, { source }]) => {
      const lines = source.split("\n");
      const show = ({ line, column, endLine, endColumn, form, count }) => {
        const text = lines[line - 1].slice(column, line === endLine ? endColumn : undefined);
        return `${line} ${form} ${count}: ${text.slice(0, 24).trim()}`;
      };
      return [name, sources.find(({ path }) => path === `src/${name}.${framework}`)?.points.map(show)];
    }),
  );
}

export function expectedCounts(cases) {
  return Object.fromEntries(Object.entries(cases).map(([name, { counts }]) => [name, counts]));
}
