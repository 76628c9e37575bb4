// `npm run bench [-- NAME… --rounds N --scale N]`: each tool in fresh processes, interleaved, as medians.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { measure } from "./measure.ts";
import { formatTable, type Results } from "./table.ts";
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

function compare({ title, rounds: usual = 5, setUp }: Workload): void {
  const tools = Object.entries(setUp(Number(values.scale))).filter(([name]) => !values.without?.includes(name));
  const rounds = Number(values.rounds ?? usual);
  const results: Results = tools.map(([name]) => [name, []]);
  for (let round = 0; round < rounds; round++) {
    // Each round starts with the next tool, so that a slow spell of the machine falls on all alike.
    for (let turn = 0; turn < tools.length; turn++) {
      const index = (round + turn) % tools.length;
      results[index][1].push(measure(tools[index][1]));
    }
  }
  console.log(`\n${title}; median (least–most) of ${rounds}\n\n${formatTable(results)}`);
}

prepare();
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) compare(workloads[name]);
