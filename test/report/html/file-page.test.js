import { describe, expect, test } from "vitest";
import { sharedBrowser, texts } from "./pages.js";
import { sharedProject, succeed } from "./support.js";

const CONFIG = `export function load(text, strict) {
  if (text !== "") {
    return JSON.parse(text);
  }
  return strict ? null : {};
}
export function unused(list) {
  const first = list.at(0);
  return String(first);
}
export function name(user) {
  if (user) user.seen = true;
  return user.name || "nobody";
}
/* @coverage off -- only for <b>debugging</b> */
export function dump(value) {
  console.log(value);
}
export function refuse(thrower) {
  // @coverage no-return
  thrower();
}
export function size(kind) {
  switch (kind) {
    case "small":
      return 1;
    case "big":
      return 2;
  }
}
`;

const project = sharedProject({
  "src/config.js": CONFIG,
  "src/hot.js": "export const rare = () => 1;\nexport const often = () => 2;\n",
  "src/callback.js": "export const each = (list) => list.forEach(() => {\n  throw new Error(String(1));\n});\n",
  "src/view.jsx": 'export const View = () => <p title="a">don\'t {...rest.of(1)}</p>; // note\n',
  "src/typed.ts": "export const same = <T>(type: T): unknown => type as T ?? null;\n",
  "main.js": `
    import { load, name, refuse, size } from "./src/config.js";
    import { often, rare } from "./src/hot.js";
    import { each } from "./src/callback.js";
    const attempt = (action) => { try { action(); } catch {} };
    for (const text of ["{", "[", "?", ""]) attempt(() => load(text, true));
    attempt(() => refuse(() => { throw 1; }));
    attempt(() => each([1]));
    name({});
    size("small");
    rare();
    for (let i = 0; i < 25_000; i++) often();`,
});
const open = sharedBrowser();
const file = "src/config.js";
const current = (page) => page.locator(".current").getAttribute("id");
const press = async (page, ...keys) => {
  const lines = [];
  for (const key of keys) {
    await page.keyboard.press(key);
    lines.push(await current(page));
  }
  return lines;
};

describe("what the page shows", () => {
  test("the source, with each line's state and count", async () => {
    const page = await open(project, { file });
    expect(`${(await texts(page, ".text")).join("\n")}\n`).toBe(CONFIG);
    const lines = await page.$$eval(".line", (all) =>
      all.slice(0, 9).map((line) => `${line.classList[1] ?? ""} ${line.children[1].dataset.text ?? ""}`.trim()),
    );
    expect(lines).toEqual(["visited 4", "visited 4", "partial 3", "", "partial 1", "", ...Array(3).fill("missed 0")]);
  });

  test("the file's figures are those of the export", async () => {
    const { files } = JSON.parse(succeed(project.outedge(["export", "json"])).stdout);
    const { visited, total } = files.find(({ path }) => path === file);
    const page = await open(project, { file });
    expect((await texts(page, ".figures small"))[0]).toMatch(new RegExp(`^${visited} of ${total}, \\d+ excluded$`));
  });

  test("each miss in words, once, with its exact range painted", async () => {
    const page = await open(project, { file });
    expect(await texts(page, ".note.never-returned")).toEqual([
      "JSON.parse(text) was called 3 times and never returned",
    ]);
    expect(await texts(page, ".text .unreturned")).toEqual(["JSON.parse(text)"]);
    expect(await texts(page, "#L5 .unrun")).toEqual(["{}"]);
    expect(await texts(page, "#L5 .note")).toEqual(["the condition was never false"]);
    expect(await texts(page, ":is(#L7, #L8, #L9) .note")).toEqual(["unused was never called"]);
    expect(await texts(page, "#L8 .unrun")).toEqual(["const first = list.at(0);"]);
    expect(await texts(page, ".text .untaken")).toEqual(["if", "||"]);
  });

  test("a callback that ran is not painted as part of the call that never returned", async () => {
    const page = await open(project, { file: "src/callback.js" });
    expect(await texts(page, ".text .unreturned")).toEqual(["list.forEach(", ")"]);
  });

  test("excluded code is dimmed, with its reason", async () => {
    const page = await open(project, { file });
    expect(await texts(page, "#L17 .dimmed")).toEqual(["console.log(value);"]);
    expect(await texts(page, "#L21 .dimmed")).toEqual([]);
    expect(await texts(page, ".note.excluded")).toEqual([
      "excluded (@coverage off): only for <b>debugging</b>",
      "out-edge excluded (@coverage no-return)",
    ]);
  });

  test("a point's count, on hover or for all at once", async () => {
    const page = await open(project, { file });
    const tooltip = page.getByRole("tooltip");
    await page.locator("#L3 .point").last().hover();
    expect(await tooltip.textContent()).toBe("out-edge returned 0 times, reached 3 times");
    await page.locator("#L2 .point").first().hover();
    expect(await texts(page, ".tooltip div")).toEqual(["statement ran 4 times", "branch condition false once"]);
    await page.locator("h1").hover();
    expect(await tooltip.isVisible()).toBe(false);

    const badge = () => page.$eval("#L2 .point", (mark) => getComputedStyle(mark, "::before").content);
    expect(await badge()).toBe("none");
    await page.keyboard.press("c");
    expect(await badge()).toBe('"4·1"');
  });

  test("the heat view colours lines by count", async () => {
    const page = await open(project, { file: "src/hot.js" });
    const colours = () => page.$$eval(".line", (all) => all.map((line) => getComputedStyle(line).backgroundColor));
    expect(new Set(await colours()).size).toBe(1);
    await page.getByRole("button", { name: "Heat" }).click();
    expect(new Set(await colours()).size).toBe(2);
    expect(await page.locator("#L2 .count").getAttribute("data-text")).toBe("25K");
  });

  test("syntax colours, in TypeScript and JSX", async () => {
    const joined = async (page, kind) => (await texts(page, `.text .${kind}`)).join("");
    const typed = await open(project, { file: "src/typed.ts" });
    expect(await joined(typed, "keyword")).toBe("exportconstas");
    expect(await joined(typed, "type")).toBe("TTunknownT");
    expect(await joined(typed, "number")).toBe("null");
    const view = await open(project, { file: "src/view.jsx" });
    expect(await joined(view, "string")).toBe('"a"');
    expect(await joined(view, "callee")).toBe("of");
    expect(await joined(view, "comment")).toBe("// note");
  });

  test("a narrow screen needs no sideways scrolling", async () => {
    for (const where of [{ file }, {}]) {
      const page = await open(project, { ...where, viewport: { width: 360, height: 640 } });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });

  test("without scripts, the figures, the misses and the source can still be read", async () => {
    const page = await open(project, { javaScriptEnabled: false });
    await page.getByRole("link", { name: file, exact: true }).click();
    const shown = await page.locator("main").innerText();
    expect(shown).toContain("Line 3 JSON.parse(text) was called 3 times and never returned");
    expect(shown).toContain(CONFIG.trim());
  });
});

describe("moving about", () => {
  test("n and p go from miss to miss, and round the ends", async () => {
    const page = await open(project, { file });
    expect(await press(page, "n", "n", "j", "p", "k", "p", "n")).toEqual(["L3", "L5", "L7", "L5", "L3", "L28", "L3"]);
    expect(await page.locator("#position").textContent()).toMatch(/^Miss 1 of \d+$/);
    expect(await page.locator(":focus").textContent()).toContain("never returned");
    expect(page.url()).toMatch(/#L3$/);
  });

  test("they start from a linked line, and r finds only calls that never returned", async () => {
    expect(await press(await open(project, { file, hash: "L6" }), "n", "r")).toEqual(["L7", "L3"]);
    expect(await press(await open(project, { file, hash: "L6" }), "p")).toEqual(["L5"]);
  });

  test("the browser's own shortcuts are left alone, and a link past the end is ignored", async () => {
    const page = await open(project, { file, hash: "L999" });
    for (const key of ["Control+j", "Alt+n", "Meta+n", "x"]) await page.keyboard.press(key);
    expect(await page.locator(".current").count()).toBe(0);
  });

  test("a line's number links to it, and the strip leads to the misses", async () => {
    const page = await open(project, { file });
    await page.locator("#L4 .text").click();
    await page.locator("#L4 .anchor").click();
    expect([await current(page), new URL(page.url()).hash]).toEqual(["L4", "#L4"]);
    await page.locator(".strip .never-returned").click();
    await page.locator("#L3.current").waitFor();
  });

  test("a file with no miss says so", async () => {
    const page = await open(project, { file: "src/hot.js" });
    await page.keyboard.press("n");
    expect(await page.locator("#position").textContent()).toBe("No misses");
    expect(await page.locator("#returns").isVisible()).toBe(false);
  });

  test("], [ and u lead to the next file, the previous one and the index", async () => {
    const page = await open(project, { file });
    for (const [key, heading] of [
      ["]", "src/hot.js"],
      ["[", file],
      ["u", "Coverage report"],
    ]) {
      await Promise.all([page.waitForEvent("load"), page.keyboard.press(key)]);
      expect(await page.locator("h1").textContent()).toBe(heading);
    }
  });
});
