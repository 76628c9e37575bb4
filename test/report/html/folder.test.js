// What writing the report does to the folder that it is written in.
import fs from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { library, measure, pagesOf, sharedProject, succeed } from "./support.js";

const { readFiles, summarize, writeHtml } = library;

const measured = sharedProject({ "a.js": "export const a = 1;", "main.js": 'import "./a.js";\nglobalThis.x = 1;' });
const report = () => summarize(readFiles([measured.path(".outedge")]), { root: measured.root });
const everything = (project) => fs.readdirSync(project.path("out"), { recursive: true }).sort();
const refusal = (name) =>
  new RegExp(`${name}: the HTML report would replace this, and outedge did not write it; choose another`);

test("it returns the index's path, tells its progress, and writes the same bytes each time", () => {
  const project = createProject();
  const progress = [];
  const onProgress = (done, total) => progress.push(`${done}/${total}`);
  expect(writeHtml(report(), project.path("out"), { onProgress })).toBe(project.path("out/index.html"));
  expect(progress).toEqual(["1/2", "2/2"]);
  for (const name of ["index.html", ...Object.values(pagesOf(measured))]) {
    expect(project.read(`out/${name}`)).toBe(measured.read(`coverage/${name}`));
  }
});

test("a new report removes the pages of sources that are gone, and nothing else", () => {
  const project = measure({ "gone.js": "export const a = 1;", "main.js": "globalThis.x = 1;" });
  const gone = `coverage/${pagesOf(project)["gone.js"]}`;
  const foreign = {
    "coverage/lcov.info": "TN:",
    "coverage/outedge/notes.txt": "mine",
    "coverage/outedge/mine-0123456789ab.html": "<p>named like a page",
    "coverage/outedge/a copy to keep.html": project.read(gone),
  };
  project.write(foreign);
  fs.rmSync(project.path("gone.js"));
  succeed(project.outedge(["run", "--", process.execPath, "main.js"]));
  expect(project.exists(gone)).toBe(false);
  for (const [name, text] of Object.entries(foreign)) expect(project.read(name)).toBe(text);
});

test.each([
  ["Istanbul's", "<!doctype html>\n<html>\n<head>\n  <title>Code coverage report for All files</title>"],
  ["genhtml's", "<html><head><title>LCOV - lcov.info</title>"],
  ["an empty", ""],
])("%s index.html is replaced, and the files beside it stay", (_, index) => {
  const project = createProject({ "out/index.html": index, "out/base.css": "p {}" });
  writeHtml(report(), project.path("out"));
  expect(Object.keys(pagesOf(project, "out"))).toEqual(["a.js", "main.js"]);
  expect(project.read("out/base.css")).toBe("p {}");
});

test.each(["index.html", "outedge", "outedge/report.js"])("someone's own %s stops the report", (name) => {
  const project = createProject({ [`out/${name}`]: "<title>My site</title>" });
  const before = everything(project);
  expect(() => writeHtml(report(), project.path("out"))).toThrow(refusal(name));
  expect(everything(project)).toEqual(before);
  expect(project.read(`out/${name}`)).toBe("<title>My site</title>");
});

test.each([
  ["index.html", "elsewhere/empty"],
  ["outedge", "elsewhere"],
])("nothing is written through a link at %s", (name, target) => {
  const project = createProject({ "elsewhere/empty": "", "out/lcov.info": "" });
  fs.symlinkSync(project.path(target), project.path(`out/${name}`));
  expect(() => writeHtml(report(), project.path("out"))).toThrow(refusal(name));
  expect([project.list("elsewhere"), project.read("elsewhere/empty")]).toEqual([["empty"], ""]);
});

test("a folder that cannot be written is bad usage, and the message names the fix", () => {
  const { status, stderr } = measured.outedge(["html", "-o", "main.js/out"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/main\.js.out: cannot write the HTML report \(ENOTDIR.*\); choose a folder/);
});

test("whatever the paths in the data, each source gets its own page inside the folder", () => {
  const project = createProject();
  const paths = [
    "../up.js",
    project.path("absolute.js"),
    "..\\up.js",
    "..",
    "A.js",
    "a.js",
    "nul",
    "x".repeat(999),
    "\0",
  ];
  const [source] = readFiles([measured.path(".outedge")]).sources;
  const before = project.list(".");
  writeHtml(summarize({ sources: paths.map((path) => ({ ...source, path })) }, project), project.path("out"));
  expect(project.list(".")).toEqual([...before, "out"].sort());
  const pages = Object.values(pagesOf(project, "out"));
  expect(new Set(pages.map((page) => page.toLowerCase())).size).toBe(paths.length);
  for (const page of pages) expect(everything(project)).toContain(page);
});

test("a report of nothing says so, and shows no 100%", () => {
  const project = createProject();
  const index = fs.readFileSync(writeHtml(summarize({ sources: [] }), project.path("out")), "utf8");
  expect(index).toContain("Nothing was measured");
  expect(index).not.toContain("100.00%");
});
