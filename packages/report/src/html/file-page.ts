// The page of one source. It carries the plain text and the counts, and its script paints them.
import type { Miss } from "../misses.ts";
import type { FileReport } from "../model.ts";
import { fileData } from "./file-data.ts";
import { figurePanel, type Site, THEME_BUTTON, wholePage } from "./layout.ts";
import { dataBlock, html, type Markup, preformatted, sentence } from "./markup.ts";
import { INDEX } from "./names.ts";

/** The pages before and after this one, in the order of their paths. */
interface Neighbours {
  previous?: string;
  next?: string;
}

const NO_SOURCE = {
  changed: "This source has changed since it was measured, so its text is not shown. Run the tests again.",
  missing: "This source was not found, so its text is not shown. Name the folder that holds it with --source-path.",
};

const TESTS_BUTTON = html`<button id="tests" data-key="w" title="Which tests visited the current line (w)">Tests</button>`;

const tools = (hasTests: boolean): Markup => html`<div class="tools scripted">
  <output id="position" title="Code that never ran counts as one miss, however many points it holds"></output>
  <span class="group">
    <button id="previous" data-key="p k" title="Previous miss (p)">Previous <kbd>p</kbd></button>
    <button id="next" data-key="n j" title="Next miss (n)">Next <kbd>n</kbd></button>
  </span>
  <button id="returns" class="never-returned" data-key="r" title="Next call that never returned (r)" hidden><kbd>r</kbd></button>
  <span class="group">
    <button id="counts" data-key="c" aria-pressed="false" title="Show the count of each point (c)">Counts</button>
    <button id="heat" data-key="h" aria-pressed="false" title="Colour lines by their counts (h)">Heat</button>
  </span>
  ${hasTests && TESTS_BUTTON}
  ${THEME_BUTTON}
</div>`;

const legend = (hasTests: boolean): Markup => html`<ul class="legend scripted" aria-label="Legend">
  <li class="state visited">visited</li>
  ${hasTests && html`<li class="state loading">only while loading</li>`}
  <li class="state partial">partly visited</li>
  <li class="state missed">not visited</li>
  <li class="scale">few visits <i></i> many</li>
  <li><code class="unrun">never ran</code></li>
  <li><code class="untaken">never taken</code></li>
  <li><code class="unreturned">never returned</code></li>
  <li><code class="dimmed">excluded</code></li>
  <li><span class="point">a</span> point: hover for its count</li>
  ${hasTests && html`<li>click a count for its tests</li>`}
</ul>`;

/** `misses` are those that no other implies. */
export function filePage(file: FileReport, misses: Miss[], site: Site, { previous, next }: Neighbours): string {
  const { path, source } = file;
  const name = path.lastIndexOf("/") + 1;
  const found = source.status === "found";
  const body = html`<header id="bar" class="bar">
      <a href="../${INDEX}" class="home" data-key="u" title="All files (u)">${site.title}</a>
      <h1 id="path"><span>${path.slice(0, name)}</span>${path.slice(name)}</h1>
      ${found ? tools(file.tests !== undefined) : THEME_BUTTON}
    </header>
    <main>
      ${figurePanel(file)}
      ${found ? sourceView(file, misses, source.lines) : html`<p class="warning">${NO_SOURCE[source.status]}</p>${missList(misses)}`}
    </main>
    <footer>
      ${previous && html`<a href="${previous}" rel="prev" data-key="[">Previous file <kbd>[</kbd></a>`}
      ${next && html`<a href="${next}" rel="next" data-key="]">Next file <kbd>]</kbd></a>`}
    </footer>`;
  return wholePage(site, { kind: found ? "file" : "sourceless", title: `${path} · ${site.title}`, assets: "", body });
}

function sourceView(file: FileReport, misses: Miss[], lines: string[]): Markup {
  return html`${legend(file.tests !== undefined)}
    <noscript>${missList(misses)}</noscript>
    <pre id="source">${preformatted(lines.join("\n"))}</pre>
    ${dataBlock(fileData(file, misses, lines))}`;
}

function missList(misses: Miss[]): Markup {
  const items = misses.map(
    ({ point, cause, words }) => html`<li class="${cause}"><b>Line ${point.line}</b> ${sentence(words)}</li>`,
  );
  return html`<ul class="misses">${items}</ul>`;
}
