import { cpSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { checkout, createProject } from "../../support/project.js";

const example = join(checkout, "examples/sharded-ci");

function checkOut() {
  const project = createProject({}, { packages: ["vitest"] });
  cpSync(example, project.root, { recursive: true, filter: (path) => !/(node_modules|shards|\.outedge)$/.test(path) });
  return project;
}

function runVitest(project, ...args) {
  const { status, output } = project.node(["node_modules/vitest/vitest.mjs", "run", ...args]);
  expect(status, output).toBe(0);
}

test("the example's shards, run in folders of their own, add up to the whole run and pass its gate", () => {
  const last = checkOut();
  const { jobs } = load(last.read(".github/workflows/test.yml"));
  const { shard: shards } = jobs.shard.strategy.matrix;
  const gate = jobs.coverage.steps
    .find(({ run }) => run?.includes("--min"))
    .run.split(" ")
    .slice(2);

  for (const shard of shards) {
    const machine = checkOut();
    runVitest(machine, `--shard=${shard}/${shards.length}`);
    expect(machine.outedge(gate.filter((arg) => arg !== "shards")).status).toBe(1);
    cpSync(machine.path(".outedge"), last.path(`shards/outedge-${shard}`), { recursive: true });
  }
  expect(last.outedge(gate)).toMatchObject({ status: 0, output: expect.stringContaining("(100.00%)") });

  runVitest(last);
  expect(last.counts("shards")).toEqual(last.counts());
});
