// Drawing the index's table.
import { formatCount } from "../wording.ts";
import { COLUMNS } from "./columns.ts";
import { byId, element, link } from "./dom.ts";
import type { Row, Totals } from "./rows.ts";
import type { View } from "./view.ts";

interface Actions {
  sortBy(column: string): void;
  isOpen(folder: string): boolean;
  toggle(folder: string): void;
}

export interface Table {
  /** `keepPlace` draws as many rows as there are now, so that the page does not move. */
  show(rows: Row[], totals: Totals, view: View, keepPlace: boolean): void;
}

/** Rows are drawn as the reader nears them: a browser takes seconds to lay out ten thousand. */
const BATCH = 200;

export function createTable(actions: Actions): Table {
  const columns = [{ id: "", heading: "File", reversed: false }, ...COLUMNS];
  const headings = columns.map(({ id, heading }) => {
    const button = element("button", "", heading);
    button.onclick = (): void => actions.sortBy(id);
    return element("th", id || "name", button);
  });
  const body = element("tbody", "");
  const foot = element("tfoot", "");
  byId("files").append(element("thead", "", element("tr", "", ...headings)), body, foot);

  const more = byId("more");
  let rows: Row[] = [];
  const drawMore = (count: number): void => {
    for (const row of rows.slice(body.rows.length, body.rows.length + count)) {
      body.append(drawRow(drawName(row, actions), row));
    }
    const left = rows.length - body.rows.length;
    more.hidden = left === 0;
    more.textContent = `Show more (${formatCount(left)} left)`;
  };
  more.onclick = (): void => drawMore(BATCH);
  const observer = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && drawMore(BATCH),
    {
      rootMargin: "100%",
    },
  );
  observer.observe(more);

  return {
    show(shown: Row[], totals: Totals, view: View, keepPlace: boolean): void {
      for (const [at, { id, reversed = false }] of columns.entries()) {
        const direction = reversed === view.reverse ? "ascending" : "descending";
        headings[at].setAttribute("aria-sort", id === view.sort ? direction : "none");
      }
      const count = Math.max(BATCH, keepPlace ? body.rows.length : 0);
      const focused = [...body.rows].findIndex((row) => row.contains(document.activeElement));
      rows = shown;
      body.classList.toggle("tree", view.tree);
      body.replaceChildren();
      drawMore(count);
      body.rows[focused]?.querySelector("button")?.focus({ preventScroll: true });
      foot.replaceChildren(drawRow(element("th", "name", rows.length === 0 ? "No file matches" : "Total"), totals));
    },
  };
}

function drawRow(name: HTMLElement, totals: Totals): HTMLElement {
  return element("tr", "", name, ...COLUMNS.map(({ id, draw }) => element("td", id, draw(totals))));
}

function drawName({ path, label, depth, file }: Row, actions: Actions): HTMLElement {
  const cell = element("th", "name");
  cell.scope = "row";
  cell.style.setProperty("--depth", String(depth));
  if (file) {
    const name = label.lastIndexOf("/") + 1;
    cell.append(link(file.href, "", element("span", "", label.slice(0, name)), label.slice(name)));
    if (file.source !== "found") cell.append(" ", element("em", "", file.source));
  } else {
    const button = cell.appendChild(element("button", "", label));
    button.setAttribute("aria-expanded", String(actions.isOpen(path)));
    button.onclick = (): void => actions.toggle(path);
  }
  return cell;
}
