// The HTML report: index.html, and beside it one folder with a page for each source.
import { resolve } from "node:path";
import { digest, GENERATOR, type Theme } from "@outedge/data";
import { findMisses } from "../misses.ts";
import type { Report } from "../model.ts";
import { filePage } from "./file-page.ts";
import { replaceReport } from "./folder.ts";
import { indexPage, type WrittenPage } from "./index-page.ts";
import type { Site } from "./layout.ts";
import { pageName, SCRIPT, STYLE } from "./names.ts";
import script from "./page/main.ts?bundle";
import style from "./page/style.css?bundle";

export interface HtmlOptions {
  /** The heading of the report. By default, "Coverage report". */
  title?: string;
  /** The colours that the pages open in. By default, those of the reader's system. */
  theme?: Theme;
  /** Called after each source's page is written. */
  onProgress?(done: number, total: number): void;
}

/** Replaces the report in `folder`, and returns the path of its index.html. */
export function writeHtml(report: Report, folder: string, options: HtmlOptions = {}): string {
  const { title = "Coverage report", theme = "auto", onProgress } = options;
  const site: Site = { title, theme, assetVersion: digest(script + style).slice(0, 8) };
  const names = report.files.map(({ path }) => pageName(path));
  const target = replaceReport(resolve(folder), [SCRIPT, STYLE, ...names]);
  target.write(SCRIPT, `/* ${GENERATOR} */\n${script}`);
  target.write(STYLE, `/* ${GENERATOR} */\n${style}`);
  const written = report.files.map((file, at): WrittenPage => {
    const misses = findMisses(file.points, file.source, false);
    target.write(names[at], filePage(file, misses, site, { previous: names[at - 1], next: names[at + 1] }));
    onProgress?.(at + 1, names.length);
    return { file, name: names[at], unreturned: misses.filter(({ cause }) => cause === "never-returned") };
  });
  return target.finish(indexPage(report, written, site));
}
