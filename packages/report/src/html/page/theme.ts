// The reader's choice of light or dark, which lasts as long as the tab.
import { byId } from "./dom.ts";

const KEY = "outedge-theme";
const { dataset } = document.documentElement;

export function restoreTheme(): void {
  dataset.theme = storage()?.getItem(KEY) ?? dataset.theme;
}

export function offerThemes(): void {
  byId("theme").onclick = (): void => {
    const dark =
      dataset.theme === "auto" ? matchMedia("(prefers-color-scheme: dark)").matches : dataset.theme === "dark";
    dataset.theme = dark ? "light" : "dark";
    storage()?.setItem(KEY, dataset.theme);
  };
}

function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    // CI servers show reports in a sandbox, where the mere mention of storage throws.
    return undefined;
  }
}
