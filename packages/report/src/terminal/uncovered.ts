// The lines with a miss, among their neighbours, and each miss in words.

import { printable } from "@outedge/data";
import type { Miss } from "../misses.ts";
import type { FileReport } from "../model.ts";
import { clip, type Terminal } from "./terminal.ts";

/** Lines that are shown together, and the misses that begin on them. */
interface Excerpt {
  first: number;
  last: number;
  misses: Miss[];
}

export function uncoveredLines(file: FileReport, context: number, terminal: Terminal): string[] {
  const { paint, width, locate } = terminal;
  const lines = file.source.status === "found" ? file.source.lines : [];
  const lineCount = lines.at(-1) === "" ? lines.length - 1 : lines.length;
  const digits = `${lineCount}`.length;
  const missed = new Set(file.uncoveredLines);

  const sourceLine = (line: number): string => {
    const gutter = `${missed.has(line) ? ">" : " "} ${`${line}`.padStart(digits)} |`;
    const text = clip(` ${printable(lines[line - 1].replaceAll("\t", "  "))}`.trimEnd(), width - gutter.length);
    return missed.has(line) ? paint.red(gutter) + text : paint.dim(gutter + text);
  };
  const explanation = ({ point, cause, words }: Miss): string => {
    const text = printable(words);
    return `${paint.bold(locate(file.path, point.line))}: ${cause === "never-returned" ? paint.magenta(text) : text}`;
  };

  return findExcerpts(file.misses, context).flatMap(({ first, last, misses }) => {
    const leading = misses.filter(({ implied }) => !implied);
    const shown = (leading.length > 0 ? leading : [misses[0]]).map(explanation);
    for (let line = first; line <= Math.min(last, lineCount); line++) shown.push(sourceLine(line));
    return [...shown, ""];
  });
}

function findExcerpts(misses: Miss[], context: number): Excerpt[] {
  const excerpts: Excerpt[] = [];
  for (const miss of misses) {
    const first = Math.max(1, miss.point.line - context);
    const last = miss.point.line + context;
    const open = excerpts.at(-1);
    if (open === undefined || first > open.last + 1) {
      excerpts.push({ first, last, misses: [miss] });
      continue;
    }
    open.last = last;
    open.misses.push(miss);
  }
  return excerpts;
}
