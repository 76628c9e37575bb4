import { expect, test } from "vitest";
import { config, SIGN, signCounts, vitestProject } from "./support.js";

const FILES = {
  "vitest.config.js": config("", '{ includeSource: ["src/inline.ts"], globalSetup: "test/global.ts" }'),
  "tsconfig.json": { compilerOptions: { jsx: "react-jsx" } },
  "src/set up é/sign.ts": `\uFEFF${SIGN.replaceAll("\n", "\r\n")}`,
  "test/global.ts": 'import { sign } from "../src/set up é/sign.ts";\nexport default () => void sign(-1);\n',

  "src/Hello.tsx": `export const Hello = ({ name }: { name?: string }) => <p>{name ?? "you"}</p>;\n`,
  "test/dom.test.tsx": `// @vitest-environment jsdom
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { expect, test } from "vitest";
import { Hello } from "../src/Hello.tsx";
test("renders", () => {
  const element = document.createElement("div");
  flushSync(() => createRoot(element).render(<Hello />));
  expect([element.innerHTML, Hello.name]).toEqual(["<p>you</p>", "Hello"]);
});
`,

  // A source that mocks, as a shared helper or a test inside a source does.
  "src/mocked.ts": "export const value = 1;\n",
  "src/mocks.ts": `import { vi } from "vitest";
import { value } from "./mocked.ts";
const { two } = vi.hoisted(() => ({ two: Math.abs(2) }));
const three = await vi.hoisted(async () => 3);
vi.mock("./mocked.ts", () => ({ value: Math.max(two, three) }));
export const got = value;
`,
  "src/inline.ts": `const check = (expect) => { if (expect) expect(1).toMatchInlineSnapshot(); };
if (import.meta.vitest) {
  const { expect, test } = import.meta.vitest;
  test("snapshot", () => check(expect));
}
`,
  "src/later.ts": "export const later = (act: () => void) => setTimeout(act, 1e6);\n",
  "src/glob.ts": 'export const pages = import.meta.glob("./pages/*.ts", { eager: true });\n',
  "src/pages/a.ts": "export const a = 1;\n",
  "src/text.ts": "export const text = 1;\n",
  "src/fail.ts": "export function fail(a: number) { if (a && Math.abs(a)) throw new Error('here'); }\n",
  "test/node.test.ts": `import { expect, test, vi } from "vitest";
import { fail } from "../src/fail.ts";
import { pages } from "../src/glob.ts";
import { later } from "../src/later.ts";
import { got } from "../src/mocks.ts";
import raw from "../src/text.ts?raw";
import url from "../src/text.ts?url";
import "../src/text.ts?again";
test("mocks", () => expect(got).toBe(3));
test("globs", () => expect(Object.keys(pages)).toEqual(["./pages/a.ts"]));
test("queries", () => expect([raw, url]).toEqual(["export const text = 1;\\n", "/src/text.ts"]));
test("positions", () => fail(1));
test("timers, left fake", () => {
  vi.useFakeTimers();
  const act = vi.fn();
  later(act);
  vi.runAllTimers();
  expect(act).toHaveBeenCalledOnce();
});
`,
  "test/build.test.ts": `import outedge from "outedge/vite";
import { build } from "vite";
import { expect, test } from "vitest";
test("a build has no counters", async () => {
  const lib = { entry: "src/text.ts", formats: ["es"], fileName: "a" };
  const [{ output }] = await build({ configFile: false, plugins: [outedge()], build: { lib, write: false } });
  expect(output[0].code).not.toContain("outedge");
}, 100_000);
`,
};

test("Vitest's features work on measured sources", () => {
  const project = vitestProject(FILES, ["vite", "jsdom", "react", "react-dom"]);
  const { output } = project.vitest(["run", "--update"]);
  expect(output).toContain("1 failed | 7 passed");
  expect(output).toContain(`❯ fail src/fail.ts:1:${FILES["src/fail.ts"].indexOf("new Error") + 1}`);
  expect(project.read("src/inline.ts")).toContain("toMatchInlineSnapshot(`1`); };");
  const counts = project.counts();
  expect(counts["src/set up é/sign.ts"]).toEqual(signCounts(1, 1, 0));
  expect(counts).toMatchInlineSnapshot(`
    {
      "src/Hello.tsx": [
        "1:21 statement 1",
        "1:21 function 1",
        "1:54 statement 1",
        "1:63 branch 0",
        "1:66 branch 1",
      ],
      "src/fail.ts": [
        "1:7 function 1",
        "1:34 statement 1",
        "1:34 branch 0",
        "1:40 branch 0",
        "1:43 branch 1",
        "1:43 out-edge 1",
        "1:56 branch 1",
        "1:56 statement 1",
        "1:62 out-edge 1",
      ],
      "src/glob.ts": [
        "1:21 statement 1",
        "1:21 out-edge 1",
      ],
      "src/inline.ts": [
        "1:14 statement 1",
        "1:14 function 1",
        "1:28 statement 1",
        "1:28 branch 0",
        "1:40 branch 1",
        "1:40 statement 1",
        "1:40 out-edge 1",
        "1:40 out-edge 1",
      ],
      "src/later.ts": [
        "1:21 statement 1",
        "1:21 function 1",
        "1:42 statement 1",
        "1:42 out-edge 1",
      ],
      "src/mocked.ts": [
        "1:21 statement 0",
      ],
      "src/mocks.ts": [
        "3:16 statement 1",
        "3:27 function 1",
        "3:34 statement 1",
        "3:41 out-edge 1",
        "4:14 statement 1",
        "4:14 out-edge 1",
        "4:31 function 1",
        "4:43 statement 1",
        "5:0 statement 1",
        "5:0 out-edge 1",
        "5:23 function 1",
        "5:30 statement 1",
        "5:39 out-edge 1",
        "6:19 statement 1",
      ],
      "src/pages/a.ts": [
        "1:17 statement 1",
      ],
      "src/set up é/sign.ts": [
        "1:7 function 1",
        "2:2 statement 1",
        "2:17 branch 1",
        "2:23 branch 0",
        "4:22 statement 1",
      ],
      "src/text.ts": [
        "1:20 statement 1",
      ],
    }
  `);
});
