// The index: its controls, and what each changes.

import { counted } from "@outedge/data";
import type { IndexEntry } from "../page-data.ts";
import { byId, readData, setPressed } from "./dom.ts";
import { listRows, sumTotals, treeRows } from "./rows.ts";
import { createTable } from "./table.ts";
import { loadView, orderOf, saveView, selectFiles, type View } from "./view.ts";

export function showIndex(): void {
  const files = readData<IndexEntry[]>();
  const view = loadView();
  const closed = new Set<string>();
  const table = createTable({
    sortBy: (sort: string): void => change({ sort, reverse: sort === view.sort && !view.reverse }),
    isOpen: (folder: string): boolean => !closed.has(folder),
    toggle(folder: string): void {
      if (!closed.delete(folder)) closed.add(folder);
      show(true);
    },
  });

  function show(keepPlace: boolean): void {
    const selected = selectFiles(files, view);
    const rows = view.tree ? treeRows(selected, orderOf(view), closed) : listRows(selected, orderOf(view));
    table.show(rows, sumTotals(selected), view, keepPlace);
    const part = selected.length < files.length ? `${selected.length} of ` : "";
    byId("shown").textContent = part + counted(files.length, "file");
    setPressed(byId("list"), !view.tree);
    setPressed(byId("tree"), view.tree);
    setPressed(byId("incomplete"), view.incomplete);
  }

  function change(changes: Partial<View>): void {
    Object.assign(view, changes);
    show(false);
    saveView(view);
  }

  const filter = byId<HTMLInputElement>("filter");
  filter.value = view.filter;
  filter.oninput = (): void => {
    // A closed folder would hide what the reader is looking for.
    closed.clear();
    change({ filter: filter.value });
  };
  filter.onkeydown = ({ key }: KeyboardEvent): void => {
    if (key === "Enter") document.querySelector<HTMLElement>("tbody a")?.click();
  };
  byId("list").onclick = (): void => change({ tree: false });
  byId("tree").onclick = (): void => change({ tree: true });
  byId("incomplete").onclick = (): void => change({ incomplete: !view.incomplete });
  show(false);
}
