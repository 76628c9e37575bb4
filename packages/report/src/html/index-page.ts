// The index. It carries each file's figures, and its script lays them out as a list or a tree.

import { counted } from "@outedge/data";
import { formatFigure } from "../figures.ts";
import type { Miss } from "../misses.ts";
import type { FileReport, Report } from "../model.ts";
import { figurePanel, type Site, THEME_BUTTON, wholePage } from "./layout.ts";
import { dataBlock, html, type Markup, sentence } from "./markup.ts";
import { PAGES } from "./names.ts";
import type { IndexEntry } from "./page-data.ts";
import { formatCount } from "./wording.ts";

export interface WrittenPage {
  file: FileReport;
  name: string;
  unreturned: Miss[];
}

/** More would only slow the page: the table has them all, by file. */
const LISTED_CALLS = 200;

const TABLE = html`<div class="tools scripted">
    <input id="filter" type="search" placeholder="Filter files  ( / )" aria-label="Filter files" data-key="/" autocomplete="off">
    <span class="group">
      <button id="list">List</button>
      <button id="tree">Tree</button>
    </span>
    <button id="incomplete">Hide 100%</button>
    <output id="shown"></output>
  </div>
  <table id="files" class="scripted"></table>
  <button id="more" hidden></button>`;

export function indexPage(report: Report, pages: WrittenPage[], site: Site): string {
  const entries = pages.map(entryOf);
  const rows = entries.filter(({ total }) => total > 0);
  const body = html`<header class="masthead"><h1>${site.title}</h1>${THEME_BUTTON}</header>
    <main>
      ${report.total === 0 ? html`<p class="warning">Nothing was measured: the data holds no points.</p>` : figurePanel(report)}
      ${unshownSources(entries)}
      ${unreturnedCalls(pages, entries)}
      ${TABLE}
      <noscript><ul class="misses">${rows.map((entry) => fileItem(entry, formatFigure(entry)))}</ul></noscript>
      ${filesWithoutPoints(entries)}
      ${excludedFiles(report)}
      ${dataBlock(rows)}
    </main>
    <footer>Measured by outedge. An out-edge is visited when a call or <code>await</code> completes without throwing.</footer>`;
  return wholePage(site, { kind: "index", title: site.title, assets: `${PAGES}/`, body });
}

function entryOf({ file, name, unreturned }: WrittenPage): IndexEntry {
  const { path, visited, total, kinds, excluded, source } = file;
  const href = `${PAGES}/${name}`;
  return { path, href, visited, total, kinds, excluded, neverReturned: unreturned.length, source: source.status };
}

function unreturnedCalls(pages: WrittenPage[], entries: IndexEntry[]): Markup | false {
  const calls = pages.flatMap(({ unreturned }, at) => unreturned.map((miss) => ({ ...miss, ...entries[at] })));
  const items = calls
    .slice(0, LISTED_CALLS)
    .map(
      ({ path, href, point: { line }, words }) =>
        html`<li><a href="${href}#L${line}">${path}:${line}</a> ${sentence(words)}</li>`,
    );
  const more = calls.length - items.length;
  if (more > 0) items.push(html`<li>and ${formatCount(more)} more: sort the files by “Never returned”</li>`);
  return panel(
    "never-returned",
    `${counted(calls.length, "call was", "calls were")} reached and never returned`,
    items,
  );
}

function unshownSources(entries: IndexEntry[]): Markup | false {
  const items = entries
    .filter(({ source }) => source !== "found")
    .map((entry) =>
      fileItem(entry, entry.source === "changed" ? "has changed since it was measured" : "was not found"),
    );
  return panel("warning", `${counted(items.length, "source is", "sources are")} changed or missing`, items);
}

/** Types, re-exports and the like. In the table they would only be rows of dashes. */
function filesWithoutPoints(entries: IndexEntry[]): Markup | false {
  const items = entries
    .filter(({ total }) => total === 0)
    .map((entry) => fileItem(entry, entry.excluded > 0 ? `${counted(entry.excluded, "point")} excluded` : ""));
  return panel("no-points", `${counted(items.length, "file has", "files have")} no points`, items);
}

function excludedFiles({ excludedFiles }: Report): Markup | false {
  const items = excludedFiles.map(({ path, reason }) => html`<li><b>${path}</b> ${reason}</li>`);
  return panel("excluded", `${counted(items.length, "file is", "files are")} excluded by an attribute`, items);
}

function fileItem({ path, href }: IndexEntry, words: string): Markup {
  return html`<li><a href="${href}">${path}</a> ${words}</li>`;
}

function panel(kind: string, heading: string, items: Markup[]): Markup | false {
  return items.length > 0 && html`<details class="${kind}"><summary>${heading}</summary><ul>${items}</ul></details>`;
}
