// The figures of one benchmark, as a Markdown table. The first tool is the one that the others are measured against.
import type { Measurement } from "./measure.ts";

export type Results = Array<[tool: string, rounds: Measurement[]]>;

type Figure = "wall" | "cpu";

export function formatTable(results: Results): string {
  const [[base, baseRounds]] = results;
  const rows = results.map(([tool, rounds]) => {
    const time = (figure: Figure): string[] => {
      const seconds = rounds.map((each) => each[figure]);
      // Within a round, so that the machine's drift from one round to the next is no part of it.
      const ratios = seconds.map((each, round) => each / baseRounds[round][figure]);
      return [withSpread(seconds, 2), rounds === baseRounds ? "" : withSpread(ratios, 2, "×")];
    };
    const peaks = rounds.map(({ megabytes }) => megabytes);
    return [tool, ...time("wall"), ...time("cpu"), withSpread(peaks, 0), rounds[0].remark];
  });
  const head = ["tool", "wall seconds", `over ${base}`, "CPU seconds", `over ${base}`, "peak MB", ""];
  const rule = ["---", "--:", "--:", "--:", "--:", "--:", "---"];
  return [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** The median, the least and the most: `2.10 (1.98–2.31)`. */
function withSpread(numbers: number[], digits: number, unit = ""): string {
  const sorted = numbers.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return `${median.toFixed(digits)}${unit} (${sorted[0].toFixed(digits)}–${sorted[sorted.length - 1].toFixed(digits)})`;
}
