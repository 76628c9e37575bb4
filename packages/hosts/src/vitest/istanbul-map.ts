// The counts as Vitest's reporters expect them, such as the one by which its VS Code extension paints.
import { fromTally, type Tally } from "@outedge/data";
import { formatExport, summarize } from "@outedge/report";
import istanbul, { type CoverageMap } from "istanbul-lib-coverage";

export function toIstanbulMap(tallies: Tally[], root: string): CoverageMap {
  const report = summarize({ sources: tallies.map(fromTally) }, { root });
  return istanbul.createCoverageMap(JSON.parse(formatExport(report, "istanbul")));
}
