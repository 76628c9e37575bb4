// How the reader has set up the index. It lives in the address, so Back and a shared link bring it back.
import type { IndexEntry } from "../page-data.ts";
import { COLUMNS } from "./columns.ts";
import type { Order, Row } from "./rows.ts";

export interface View {
  filter: string;
  /** The id of a column. Anything else sorts by path. */
  sort: string;
  reverse: boolean;
  tree: boolean;
  incomplete: boolean;
}

export function loadView(): View {
  const saved = new URLSearchParams(location.hash.slice(1));
  return {
    filter: saved.get("filter") ?? "",
    sort: saved.get("sort") ?? "",
    reverse: saved.has("reverse"),
    tree: saved.has("tree"),
    incomplete: saved.has("incomplete"),
  };
}

export function saveView(view: View): void {
  const set = Object.entries(view).filter(([, value]) => value);
  history.replaceState(null, "", `#${new URLSearchParams(set)}`);
}

/** A path must hold every word of the filter, in any order and case. */
export function selectFiles(files: IndexEntry[], { filter, incomplete }: View): IndexEntry[] {
  const words = filter.toLowerCase().split(/\s+/);
  return files.filter(({ path, visited, total }) => {
    const lower = path.toLowerCase();
    return !(incomplete && visited === total) && words.every((word) => lower.includes(word));
  });
}

export function orderOf({ sort, reverse }: View): Order {
  const column = COLUMNS.find(({ id }) => id === sort);
  const byPath = (a: Row, b: Row): number => (a.path < b.path ? -1 : 1);
  const sign = reverse ? -1 : 1;
  if (!column) return (a: Row, b: Row): number => sign * byPath(a, b);
  return (a: Row, b: Row): number => sign * (column.rank(a) - column.rank(b)) || byPath(a, b);
}
