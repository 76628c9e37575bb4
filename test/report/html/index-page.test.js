import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { sharedBrowser, texts } from "./pages.js";
import { sharedProject, succeed } from "./support.js";

const project = sharedProject({
  "src/lib/deep/half.js": "export const never = () => 1;\nglobalThis.x = 1;\n",
  "src/lib/deep/Full.js": "export const one = 1;\n",
  "src/app/parse.js": "export function parse(text) {\n  return JSON.parse(text);\n}\n",
  "src/unloaded.js": "console.log(1);\nconsole.log(2);\n",
  "src/types.ts": "export type Id = string;\n",
  "src/generated.js": "// @coverage exclude-file -- made by a tool\nexport const x = 1;\n",
  "outedge.config.json": { include: ["src/**"] },
  "main.js": `
    import "./src/lib/deep/half.js";
    import "./src/lib/deep/Full.js";
    import { parse } from "./src/app/parse.js";
    try { parse("{"); } catch {}`,
});
const open = sharedBrowser();
const names = (page) => texts(page, "tbody th");
const shortNames = async (page) => (await names(page)).map((name) => name.split("/").at(-1));
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const isDark = (page) =>
  page.$eval("body", (body) => parseInt(getComputedStyle(body).backgroundColor.slice(4), 10) < 128);

test("the headline, and a row for each file with its figures by kind", async () => {
  const page = await open(project);
  expect((await texts(page, ".figures dd"))[0]).toBe("41.66%5 of 12");
  expect(await shortNames(page)).toEqual(["parse.js", "Full.js", "half.js", "unloaded.js"]);
  expect(await texts(page, "tbody tr:first-child td")).toEqual(["66.66%", "1", "1", "1/1", "1/1", "–", "0/1"]);
  expect(await texts(page, "tfoot td")).toEqual(["41.66%", "7", "1", "1/2", "4/7", "–", "0/3"]);
  expect(await texts(page, "details.excluded li")).toEqual(["src/generated.js made by a tool"]);
});

test("files with no points are folded away, and 100% clears its bar", async () => {
  const page = await open(project);
  const link = page.getByRole("link", { name: "src/types.ts" });
  expect(await link.isVisible()).toBe(false);
  await page.getByText("1 file has no points").click();
  expect(await link.isVisible()).toBe(true);
  const room = await page.$eval("tbody tr:nth-child(2) .coverage > div", ({ firstChild, lastChild }) => {
    const text = document.createRange();
    text.selectNodeContents(lastChild);
    return text.getBoundingClientRect().left - firstChild.getBoundingClientRect().right;
  });
  expect(room).toBeGreaterThanOrEqual(8);
});

test("calls that never returned are listed, and lead to their line", async () => {
  const page = await open(project);
  await page.getByText("1 call was reached and never returned").click();
  await page.getByRole("link", { name: "src/app/parse.js:2" }).click();
  expect(await page.locator(".current .text").textContent()).toBe("  return JSON.parse(text);");
});

test("a heading sorts the neediest first, and a second click reverses", async () => {
  const page = await open(project);
  await click(page, "Coverage");
  expect(await shortNames(page)).toEqual(["unloaded.js", "half.js", "parse.js", "Full.js"]);
  await click(page, "Missed");
  expect(await shortNames(page)).toEqual(["unloaded.js", "half.js", "parse.js", "Full.js"]);
  expect(await texts(page, "[aria-sort=descending]")).toEqual(["Missed"]);
  await click(page, "Missed");
  expect(await shortNames(page)).toEqual(["Full.js", "parse.js", "half.js", "unloaded.js"]);
  await click(page, "Functions");
  expect((await shortNames(page)).slice(0, 2)).toEqual(["half.js", "parse.js"]);
  await click(page, "File");
  await click(page, "File");
  expect((await shortNames(page))[0]).toBe("unloaded.js");
});

test("the filter takes words in any order, totals what is left, and Enter opens the first", async () => {
  const page = await open(project);
  await page.keyboard.type("/JS lib/ t");
  expect(await texts(page, "tfoot th")).toEqual(["No file matches"]);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Backspace");
  expect(await shortNames(page)).toEqual(["Full.js", "half.js"]);
  expect(await texts(page, "#shown, tfoot .coverage")).toEqual(["2 of 4 files", "60.00%"]);
  await click(page, "Hide 100%");
  await page.getByRole("searchbox").press("Enter");
  await page.getByRole("heading", { name: "half.js" }).waitFor();

  await page.goBack();
  expect(await shortNames(page)).toEqual(["half.js"]);
  expect(await page.getByRole("searchbox").inputValue()).toBe("JS lib/ ");
});

test("the tree totals each folder, and folds by keyboard", async () => {
  const page = await open(project);
  await click(page, "Tree");
  const all = ["src/", "app/", "parse.js", "lib/deep/", "Full.js", "half.js", "unloaded.js"];
  expect(await names(page)).toEqual(all);
  expect((await texts(page, "tbody .coverage"))[3]).toBe("60.00%");
  await page.getByRole("button", { name: "lib/deep/" }).press("Enter");
  expect(await names(page)).toEqual(all.toSpliced(4, 2));
  await page.keyboard.press("Enter");
  expect(await names(page)).toEqual(all);
  await click(page, "List");
  expect(await names(page)).toHaveLength(4);
});

test("the theme follows the system, and the reader's choice goes from page to page", async () => {
  const page = await open(project, { colorScheme: "dark" });
  expect(await isDark(page)).toBe(true);
  await page.keyboard.press("t");
  await page.getByRole("link", { name: "half.js" }).click();
  await page.locator(".listing").waitFor();
  expect(await isDark(page)).toBe(false);
  await page.keyboard.press("t");
  expect(await isDark(page)).toBe(true);
});

test("--title and --theme", async () => {
  const title = "</title><i>R&D</i>";
  succeed(project.outedge(["html", "-o", "titled", "--title", title, "--theme", "dark"]));
  const page = await open(project, { folder: "titled", colorScheme: "light" });
  expect([await page.title(), await page.locator("h1").textContent(), await isDark(page)]).toEqual([
    title,
    title,
    true,
  ]);
});

test("it works from a CI server that sandboxes it and forbids inline code", async () => {
  const server = createServer(({ url }, response) => {
    response.setHeader("Content-Security-Policy", "sandbox allow-scripts; script-src *; style-src *");
    response.end(project.read(url.split("?")[0]));
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => void server.close());
  const base = `http://127.0.0.1:${server.address().port}/`;
  const page = await open(project, { base, file: "src/app/parse.js", colorScheme: "light" });
  await page.keyboard.press("t");
  expect([await isDark(page), await texts(page, ".text .unreturned")]).toEqual([true, ["JSON.parse(text)"]]);
});
