import { expect, test } from "vitest";
import { measure, measured, SHOP, SHOP_CALLS, shared } from "../report/measure.js";

const shop = shared(SHOP, SHOP_CALLS);
const runsIn = (project, file) => Number(project.counts(file)["src/done.js"][0].split(" ").at(-1));

test("shards from different folders merge to the bytes of one whole run", () => {
  const first = measured(SHOP, 'attempt(() => load("{")); price(1);');
  const second = measured(SHOP, "price(2); done();");
  const project = shop.copy();
  const { status, output } = project.outedge(["merge", second.root, first.root, "-o", "out/shards.coverage"]);
  expect({ status, output }).toEqual({ status: 0, output: expect.stringMatching(/^Merged 2 data files into .*\n$/) });
  project.outedge(["merge", "-o", "out/whole.coverage"]);
  expect(project.read("out/shards.coverage")).toBe(project.read("out/whole.coverage"));
});

test("an output that is named as an input is added to", () => {
  const project = shop.copy({ "all.coverage": shop.data });
  expect(project.outedge(["merge", "all.coverage", ".outedge", "-o", "./all.coverage"]).stderr).toBe("");
  expect(runsIn(project, "all.coverage")).toBe(2);
});

test("an output beside the inputs is not merged into itself, and the user is told of the double", () => {
  const project = shop.copy({ ".outedge/more.coverage": shop.data });
  for (const _ of [1, 2]) {
    expect(project.outedge(["merge", "-o", ".outedge/all.coverage"]).stderr).toContain("holds each count twice");
  }
  expect(runsIn(project, ".outedge/all.coverage")).toBe(2);
});

test("an output that is the only input keeps its counts", () => {
  const project = shop.copy();
  expect(project.outedge(["merge", "-o", ".outedge/run.coverage"])).toMatchObject({ status: 0, stderr: "" });
  expect(project.counts()).toEqual(shop.counts());
});

test("an output that is alone in one of the input folders is added to", () => {
  const project = shop.copy({ "kept/all.coverage": shop.data });
  const merged = project.outedge(["merge", ".outedge", "kept", "-o", "kept/all.coverage"]);
  expect(merged).toMatchObject({ status: 0, stderr: "" });
  expect(runsIn(project, "kept/all.coverage")).toBe(2);
});

test("replaces an empty file, but neither a user's file nor a folder", () => {
  const project = shop.copy({ temporary: "" });
  expect(project.outedge(["merge", "-o", "temporary"]).status).toBe(0);
  for (const output of ["src/load.js", "."]) {
    const { status, stderr } = project.outedge(["merge", "-o", output]);
    expect(stderr).toContain("exists, and is not outedge data");
    expect(status).toBe(2);
  }
  expect(project.read("src/load.js")).toBe(SHOP["src/load.js"]);
});

test("two versions of one source are an error that names both files, and leaves the output as it was", () => {
  const project = shop.copy({ "src/load.js": "function load() {}\n", "all.coverage": shop.data });
  measure(project, ["src/load.js"], "", { env: { OUTEDGE_FILE: "newer/" } });
  const { status, stderr } = project.outedge(["merge", ".outedge", "newer", "-o", "all.coverage"]);
  expect(stderr).toMatch(/src\/load\.js: \.outedge.run\.coverage and newer.*\.coverage hold two versions/);
  expect(status).toBe(2);
  expect(project.read("all.coverage")).toBe(shop.data);
});
