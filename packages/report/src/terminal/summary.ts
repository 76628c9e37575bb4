// The figures of a report, as text for a terminal.
import { counted, POINT_KINDS } from "@outedge/data";
import { colour, type Figure, formatFigure, formatPercentage, missesOf } from "../figures.ts";
import type { Report } from "../model.ts";
import { leastCovered } from "../ranking.ts";
import { describeExcluded, KIND_NAMES } from "../words.ts";
import { fileTable } from "./table.ts";
import { joinLines, openTerminal, type Terminal, type TerminalOptions, widest } from "./terminal.ts";
import { uncoveredLines } from "./uncovered.ts";
import { describeUnvisitedFolders } from "./unvisited-folders.ts";

export interface SummaryOptions extends TerminalOptions {
  /** List each file. */
  perFile?: boolean;
  /** List each file that has a miss. */
  skipCovered?: boolean;
  /** Show the lines with a miss, and put each miss in words. */
  uncovered?: boolean;
  /** How many lines to show around those. By default 1. */
  context?: number;
}

const LEAST_COVERED = 5;
/** Even where nothing limits the width, the end of a run should be read at a glance. */
const GLANCE_WIDTH = 120;

/** The totals come last, where they stay in sight however long the rest is. */
export function formatSummary(report: Report, options: SummaryOptions = {}): string {
  const { perFile, skipCovered, uncovered, context = 1 } = options;
  const terminal = openTerminal(report, options);
  const withMisses = report.files.filter((file) => missesOf(file) > 0);
  const excerpts = uncovered ? withMisses.flatMap((file) => uncoveredLines(file, context, terminal)) : [];
  const rows = perFile || skipCovered ? fileTable(skipCovered ? withMisses : report.files, terminal) : [];
  return joinLines([...excerpts, ...rows, ...(rows.length > 0 ? [""] : []), ...totals(report, terminal)]);
}

/** What a run ends with: the totals, and the files that most need a test. */
export function formatRunSummary(report: Report, options: TerminalOptions): string {
  const terminal = openTerminal(report, { ...options, width: options.width ?? GLANCE_WIDTH });
  const files = leastCovered(report.files);
  const lines = ["", ...totals(report, terminal)];
  if (files.length > 0) lines.push("", "Least covered:", ...fileTable(files.slice(0, LEAST_COVERED), terminal));
  if (files.length > LEAST_COVERED) {
    const more = counted(files.length - LEAST_COVERED, "more file");
    lines.push(terminal.paint.dim(`and ${more}; see \`outedge summary --skip-covered\``));
  }
  return joinLines(lines);
}

/** `Coverage: 41/50 (82.00%)`, in one colour from end to end so that a script still finds it whole. */
export function headline(label: string, figure: Figure, { paint }: Terminal): string {
  return paint.bold(paint[colour(figure)](`${label}: ${formatFigure(figure)}`));
}

function totals(report: Report, terminal: Terminal): string[] {
  const nameWidth = widest(Object.values(KIND_NAMES));
  const digits = widest(POINT_KINDS.map((kind) => `${report.kinds[kind].total}`));
  const kinds = POINT_KINDS.filter((kind) => report.kinds[kind].total > 0).map((kind) => {
    const figure = report.kinds[kind];
    const counts = `${`${figure.visited}`.padStart(digits)}/${`${figure.total}`.padEnd(digits)}`;
    const share = terminal.paint[colour(figure)](formatPercentage(figure).padStart(7));
    return `  ${KIND_NAMES[kind].padEnd(nameWidth)}  ${counts} ${share}`;
  });
  return [
    headline("Coverage", report, terminal),
    ...kinds,
    ...describeExcluded(report),
    ...describeUnvisitedFolders(report, terminal),
  ];
}
