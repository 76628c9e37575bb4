// Sources that are awkward, huge, changed or gone.
import fs from "node:fs";
import { expect, test } from "vitest";
import { sharedBrowser, texts } from "./pages.js";
import { measure, succeed } from "./support.js";

const open = sharedBrowser();

test("markup in a source or its name stays text, and every mark keeps its column", async () => {
  const file = `src/<img src=x onerror=alert(1)>&amp;"#?%.js`;
  const lines = [
    "",
    "const 𝒳 = '</pre>&lt;</script><!--<script>\0\u00a0😀'; // \u2028",
    "\tconst fail = () => { throw 𝒳; }, tag = Object(fail);",
    "try { '😀\0', tag`</script><b>`; } catch {}",
    "𝒳.length;",
  ];
  const project = measure({
    [file]: `\ufeff${lines.join("\r\n")}`,
    "main.js": `await import(${JSON.stringify(`./src/${encodeURIComponent(file.slice(4))}`)});`,
  });
  const page = await open(project);
  await page.getByRole("link", { name: file, exact: true }).click();
  await page.locator(".listing").waitFor();
  expect(await page.locator("h1").textContent()).toBe(file);
  expect(await texts(page, ".text")).toEqual(lines.map((line) => line.replace("\0", "\ufffd")));
  expect(await texts(page, ".text .unreturned")).toEqual(["tag`</script><b>`"]);
  expect(await texts(page, ".note code")).toEqual(["tag`</script><b>`"]);
  expect(await texts(page, "#L5 .point")).toEqual(["𝒳"]);
  expect(await page.locator("img, b").count()).toBe(0);
});

test("a changed or missing source is named, and never painted", async () => {
  const source = "export function unused() {}\n";
  const project = measure({ "changed.js": source, "missing.js": source, "main.js": "globalThis.x = 1;" });
  project.write({ "changed.js": `// edited\n${source}` });
  fs.rmSync(project.path("missing.js"));
  succeed(project.outedge(["html"]));

  const index = await open(project);
  expect(await texts(index, "details.warning li")).toEqual([
    "changed.js has changed since it was measured",
    "missing.js was not found",
  ]);
  expect(await texts(index, "tbody em")).toEqual(["changed", "missing"]);
  for (const [file, fix] of [
    ["changed.js", "Run the tests again"],
    ["missing.js", "--source-path"],
  ]) {
    const page = await open(project, { file });
    expect(await page.locator(".warning").textContent()).toContain(fix);
    expect(await texts(page, ".misses li")).toEqual(["Line 1 unused was never called"]);
    expect(await page.content()).not.toContain("export function");
  }
});

test("a long file opens at a far line, and is all there in the end for the browser's search", async () => {
  const lines = Array.from({ length: 20_000 }, (_, at) =>
    at % 50 === 49 ? `attempt(() => JSON.parse("${at}?"));` : "//",
  );
  lines[0] = "const attempt = (action) => { try { action(); } catch {} };";
  const project = measure({ "main.js": lines.join("\n") });
  const page = await open(project, { file: "main.js", hash: "L15000" });
  const isInView = () =>
    page.$eval(".current", (line) => {
      const { top, bottom } = line.getBoundingClientRect();
      return top > 50 && bottom <= innerHeight;
    });
  expect(await isInView()).toBe(true);
  await page.locator(".listing[aria-busy=false]").waitFor();
  expect(await page.evaluate(() => document.querySelectorAll(".line").length)).toBe(20_000);
  expect(await isInView()).toBe(true);

  // The keys go on from where the reader has scrolled to.
  await page.$eval("#L9020", (line) => line.scrollIntoView({ block: "center" }));
  await page.locator("#L9020").hover();
  await page.keyboard.press("n");
  expect(await page.locator(".current").getAttribute("id")).toBe("L9050");

  const index = await open(project);
  expect((await texts(index, "details li")).at(-1)).toMatch(/^and 201 more/);
});

test("a long index draws its rows as the reader nears them, and filters them all", async () => {
  const files = Object.fromEntries(Array.from({ length: 450 }, (_, at) => [`src/${1000 + at}.js`, "f();"]));
  const page = await open(measure({ ...files, "main.js": "globalThis.x = 1;" }));
  const rows = page.locator("tbody tr");
  expect(await rows.count()).toBe(200);
  await page.keyboard.press("End");
  await rows.nth(399).waitFor({ state: "attached" });
  await page.locator("#more").dispatchEvent("click");
  expect(await rows.count()).toBe(451);
  expect(await page.locator("#more").isVisible()).toBe(false);
  await page.getByRole("searchbox").fill("1449");
  expect(await texts(page, "tbody th")).toEqual(["src/1449.js"]);
});
