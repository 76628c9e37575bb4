// The script of every page.
import { showFile } from "./file.ts";
import { showIndex } from "./index.ts";
import { listenForKeys } from "./keys.ts";
import { offerThemes, restoreTheme } from "./theme.ts";

const root = document.documentElement;
root.classList.add("live");
restoreTheme();

addEventListener("DOMContentLoaded", () => {
  offerThemes();
  listenForKeys();
  if (root.dataset.page === "index") showIndex();
  if (root.dataset.page === "file") showFile();
});
