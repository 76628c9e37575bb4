// The page of one source.
import type { FileData } from "../page-data.ts";
import { followCursor } from "./cursor.ts";
import { byId, readData, setPressed } from "./dom.ts";
import { createListing } from "./listing.ts";
import { annotate } from "./source.ts";
import { drawStrip } from "./strip.ts";
import { type SourceTests, toggleTests } from "./tests.ts";
import { offerCounts } from "./tooltip.ts";

export function showFile(): void {
  const plain = byId("source");
  const source = annotate(plain.textContent, byId("path").textContent, readData<FileData>());
  const listing = createListing(source);
  plain.replaceWith(listing.element);
  document.body.append(drawStrip(source));
  offerCounts(listing.element, source.marks);
  followCursor(listing, source.misses);
  if (source.tests) offerTests(listing.element, source.tests);
  for (const view of ["counts", "heat"]) {
    const button = byId(view);
    button.onclick = (): void => setPressed(button, document.body.classList.toggle(view));
  }
}

function offerTests(listing: HTMLElement, tests: SourceTests): void {
  listing.classList.add("with-tests");
  listing.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLElement && target.matches(".count"))
      toggleTests(target.parentElement as HTMLElement, tests);
  });
  byId("tests").onclick = (): void => {
    const line =
      listing.querySelector<HTMLElement>(".current") ?? listing.querySelector(".line:has([data-text].count)");
    if (line) toggleTests(line, tests);
  };
}
