// `npm run bench [-- NAME… --rounds N --scale N]`: each tool in fresh processes, interleaved, as medians.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { type Measurement, measure } from "./measure.ts";
import { type Workload, workloads } from "./workloads.ts";
import { prepare } from "./workspace.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string" },
    scale: { type: "string", default: "1" },
    without: { type: "string", multiple: true },
  },
});
const unknown = positionals.filter((name) => !(name in workloads));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(", ")}; choose from ${Object.keys(workloads).join(", ")}.`);
  process.exit(2);
}

function median(numbers: number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function compare({ title, clock, rounds: usual, setUp }: Workload): void {
  const tools = Object.entries(setUp(Number(values.scale))).filter(([name]) => !values.without?.includes(name));
  const rounds = Number(values.rounds ?? usual);
  const results: Measurement[][] = tools.map(() => []);
  for (let round = 0; round < rounds; round++) {
    // Each round starts with the next tool, so that a slow spell of the machine falls on all alike.
    for (let turn = 0; turn < tools.length; turn++) {
      const index = (round + turn) % tools.length;
      results[index].push(measure(tools[index][1]));
    }
  }
  console.log(`\n${title}; ${clock === "cpu" ? "CPU" : "wall"} time, median of ${rounds}\n`);
  console.log(`| tool | seconds | range | over ${tools[0][0]} | peak MB | |\n| --- | --: | --: | --: | --: | --- |`);
  const base = median(results[0].map((each) => each[clock]));
  tools.forEach(([name], index) => {
    const times = results[index].map((each) => each[clock]);
    const range = `${Math.min(...times).toFixed(2)}–${Math.max(...times).toFixed(2)}`;
    const memory = median(results[index].map(({ megabytes }) => megabytes)).toFixed(0);
    const cells = [
      name,
      median(times).toFixed(2),
      range,
      `${(median(times) / base).toFixed(2)}×`,
      memory,
      results[index][0].remark,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  });
}

prepare();
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) compare(workloads[name]);
