// The rows of the index, as a list or as a tree of folders.
import { type Figures, sumFigures } from "../../figures.ts";
import type { IndexEntry } from "../page-data.ts";

export interface Totals extends Figures {
  neverReturned: number;
}

export interface Row extends Totals {
  path: string;
  /** The end of the path: in a tree, what the folder above does not say. */
  label: string;
  depth: number;
  /** A folder has none. */
  file?: IndexEntry;
}

export type Order = (a: Row, b: Row) => number;

export function sumTotals(parts: Totals[]): Totals {
  return { ...sumFigures(parts), neverReturned: parts.reduce((sum, part) => sum + part.neverReturned, 0) };
}

export function listRows(files: IndexEntry[], order: Order): Row[] {
  return files.map((file) => fileRow(file, 0, 0)).sort(order);
}

/** Folders come before files. One that holds nothing but another folder shares its row. */
export function treeRows(files: IndexEntry[], order: Order, closed: Set<string>): Row[] {
  const rows: Row[] = [];
  const addLevel = (members: IndexEntry[], offset: number, depth: number): void => {
    const groups = new Map<string, IndexEntry[]>();
    const leaves: Row[] = [];
    for (const file of members) {
      const folder = file.path.slice(0, file.path.indexOf("/", offset) + 1);
      if (folder === "") leaves.push(fileRow(file, offset, depth));
      else groups.get(folder)?.push(file) ?? groups.set(folder, [file]);
    }
    const folders = [...groups.values()].map((inside) => {
      const path = sharedFolder(inside);
      return { ...sumTotals(inside), path, label: path.slice(offset), depth, inside };
    });
    for (const folder of folders.sort(order)) {
      rows.push(folder);
      if (!closed.has(folder.path)) addLevel(folder.inside, folder.path.length, depth + 1);
    }
    for (const leaf of leaves.sort(order)) rows.push(leaf);
  };
  addLevel(files, 0, 0);
  return rows;
}

function fileRow(file: IndexEntry, offset: number, depth: number): Row {
  return { ...file, label: file.path.slice(offset), depth, file };
}

/** The files are in the order of their paths, so what the first and last share, all do. */
function sharedFolder(files: IndexEntry[]): string {
  const first = files[0].path;
  const last = files[files.length - 1].path;
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, first.lastIndexOf("/", length - 1) + 1);
}
