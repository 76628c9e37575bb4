// What a terminal can show: its colours and its width.
import { relative, resolve, sep } from "node:path";
import { printable } from "@outedge/data";
import picocolors from "picocolors";
import stringWidth from "string-width";
import type { Report } from "../model.ts";

export interface TerminalOptions {
  /** By default there is none. */
  colour?: boolean;
  /** The columns to fit tables and source lines to. By default nothing is cut. */
  width?: number;
}

/** What the parts of one output share. */
export interface Terminal {
  paint: ReturnType<typeof picocolors.createColors>;
  width: number;
  /** `path:line` from the current folder, which is where an editor looks when it is clicked. */
  locate(path: string, line?: number): string;
}

export function terminalOptionsOf(stream: NodeJS.WriteStream): TerminalOptions {
  const { FORCE_COLOR, NO_COLOR, TERM, COLUMNS } = process.env;
  const colour = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY && !NO_COLOR && TERM !== "dumb";
  return { colour, width: stream.columns || Number(COLUMNS) || undefined };
}

export function openTerminal({ root }: Report, { colour = false, width = Infinity }: TerminalOptions): Terminal {
  return {
    paint: picocolors.createColors(colour),
    width,
    locate(path: string, line?: number): string {
      const shown = printable(relative(".", resolve(root, path)).replaceAll(sep, "/"));
      // GitHub Actions obeys a line that begins with `::`.
      return `${/^\s*::/.test(shown) ? "./" : ""}${shown}${line === undefined ? "" : `:${line}`}`;
    },
  };
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - stringWidth(text)));
}

/** Cuts the end off a text that is too wide. */
export function clip(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  let kept = "";
  for (const character of text) {
    if (stringWidth(kept + character) >= width) break;
    kept += character;
  }
  return `${kept}…`;
}

export function widest(texts: string[]): number {
  return texts.reduce((width, text) => Math.max(width, stringWidth(text)), 0);
}

export function joinLines(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
