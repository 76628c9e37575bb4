// A summary for a pull request's comment or a CI job's page, in GitHub's Markdown.
import { counted, POINT_KINDS, printable } from "@outedge/data";
import { type Figure, formatFigure, formatPercentage } from "../figures.ts";
import { type FileReport, formatLineRanges, type Report } from "../model.ts";
import { leastCovered } from "../ranking.ts";
import { findStale } from "../warnings.ts";
import { describeExcluded, KIND_NAMES } from "../words.ts";

// These keep it well under the 65,536 characters that a comment may have.
const MOST_FILES = 50;
const MOST_CALLS = 20;
const MOST_STALE = 10;
const MOST_RANGES = 8;

export function formatMarkdown(report: Report): string {
  const kinds = POINT_KINDS.map((kind) => row(KIND_NAMES[kind], ...figureCells(report.kinds[kind])));
  const paragraphs = [
    `## Coverage: ${formatFigure(report)}`,
    [row("Kind", "Visited", "Share"), row("---", "---:", "---:"), ...kinds].join("\n"),
    ...describeExcluded(report),
    ...staleNotice(report),
    ...fileSection(leastCovered(report.files)),
    ...callSection(report.files),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

/** Whoever reads the comment does not see the command's warnings. */
function staleNotice(report: Report): string[] {
  return findStale(report, "changed").flatMap(({ places }) => {
    const paths = places.slice(0, MOST_STALE).map(({ path }) => code(path));
    return [`**Changed since the run:** ${paths.join(", ")}`, ...more(places.length - MOST_STALE, "more source")];
  });
}

function fileSection(files: FileReport[]): string[] {
  if (files.length === 0) return [];
  const rows = files.slice(0, MOST_FILES).map((file) => row(code(file.path), ...figureCells(file), someLines(file)));
  return [
    "### Least covered files",
    [row("File", "Visited", "Share", "Lines with a miss"), row("---", "---:", "---:", "---"), ...rows].join("\n"),
    ...more(files.length - MOST_FILES, "more file"),
  ];
}

function callSection(files: FileReport[]): string[] {
  const items = files.flatMap(({ path, misses }) =>
    misses
      .filter(({ cause }) => cause === "never-returned")
      .map(({ point, words }) => {
        const sentence = words.replace(/`(.*)`/s, (_, text: string) => code(text));
        return `- ${code(`${path}:${point.line}`)}: ${sentence}`;
      }),
  );
  if (items.length === 0) return [];
  return [
    "### Calls that never returned",
    items.slice(0, MOST_CALLS).join("\n"),
    ...more(items.length - MOST_CALLS, "more call"),
  ];
}

function someLines({ uncoveredLines }: FileReport): string {
  const ranges = formatLineRanges(uncoveredLines).split(", ");
  return (ranges.length > MOST_RANGES ? [...ranges.slice(0, MOST_RANGES), "…"] : ranges).join(", ");
}

function figureCells(figure: Figure): string[] {
  return [`${figure.visited}/${figure.total}`, formatPercentage(figure)];
}

function more(count: number, what: string): string[] {
  return count > 0 ? [`And ${counted(count, what)}.`] : [];
}

function row(...cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}

/** In code, nothing is a link, a mention or markup. A backtick would end the usual span, and a bar its cell. */
function code(text: string): string {
  const shown = printable(text);
  if (!/[`|]/.test(shown)) return `\`${shown}\``;
  return `<code>${shown.replace(/[^a-z\d /]/giu, (each) => `&#${each.codePointAt(0)};`)}</code>`;
}
