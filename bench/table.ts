// The figures of one benchmark, as a Markdown table. The first tool is the one that the others are measured against.
import type { Measurement } from "./measure.ts";

export type Results = Array<[tool: string, rounds: Measurement[]]>;

type Figure = "wall" | "cpu" | "megabytes";

export function formatTable(results: Results): string {
  const [[base, baseRounds]] = results;
  const rows = results.map(([tool, rounds]) => {
    const time = (figure: Figure): string[] => [
      withSpread(rounds, figure, 2),
      `${(median(rounds, figure) / median(baseRounds, figure)).toFixed(2)}×`,
    ];
    return [tool, ...time("wall"), ...time("cpu"), withSpread(rounds, "megabytes", 0), rounds[0].remark];
  });
  const head = ["tool", "wall seconds", `over ${base}`, "CPU seconds", `over ${base}`, "peak MB", ""];
  const rule = ["---", "--:", "--:", "--:", "--:", "--:", "---"];
  return [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function sorted(rounds: Measurement[], figure: Figure): number[] {
  return rounds.map((each) => each[figure]).sort((a, b) => a - b);
}

function median(rounds: Measurement[], figure: Figure): number {
  const numbers = sorted(rounds, figure);
  return (numbers[(numbers.length - 1) >> 1] + numbers[numbers.length >> 1]) / 2;
}

/** `2.10 (1.98–2.31)` */
function withSpread(rounds: Measurement[], figure: Figure, digits: number): string {
  const numbers = sorted(rounds, figure).map((each) => each.toFixed(digits));
  return `${median(rounds, figure).toFixed(digits)} (${numbers[0]}–${numbers.at(-1)})`;
}
