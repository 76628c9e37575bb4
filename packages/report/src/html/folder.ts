// Replacing the last report in a folder that other tools and people also use.
import { lstatSync, mkdirSync, readdirSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GENERATOR, InputError, isInputError, messageOf, readHead } from "@outedge/data";
import { INDEX, isPageName, PAGES } from "./names.ts";

export interface ReportFolder {
  write(name: string, text: string): void;
  /** Writes the index, removes the pages of sources that are gone, and returns the index's path. */
  finish(index: string): string;
}

/** The titles of the reports of Istanbul (so of nyc, c8, Jest and Vitest), Monocart and genhtml. */
const OTHER_REPORT = /<title>(?:LCOV - |[^<]*coverage report)/i;

/** Fails before anything is written if the index, or a page in `names`, would take the place of someone's file. */
export function replaceReport(folder: string, names: string[]): ReportFolder {
  const index = join(folder, INDEX);
  const pages = join(folder, PAGES);
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      if (isInputError(error)) throw error;
      throw new InputError(
        `${folder}: cannot write the HTML report (${messageOf(error)}); choose a folder that can be written`,
      );
    }
  };
  const stale = attempt(() => {
    mkdirSync(folder, { recursive: true });
    if (exists(index) && !isReplaceable(index, OTHER_REPORT)) throw inTheWay(index);
    if (!exists(pages)) mkdirSync(pages);
    else if (!lstatSync(pages).isDirectory()) throw inTheWay(pages);
    return findStalePages(pages, new Set(names));
  });
  return {
    write: (name: string, text: string): void => attempt(() => writeFileSync(join(pages, name), text)),
    finish: (text: string): string =>
      attempt(() => {
        writeFileSync(index, text);
        for (const page of stale) unlinkSync(page);
        return index;
      }),
  };
}

function findStalePages(pages: string, wanted: Set<string>): string[] {
  const stale: string[] = [];
  for (const name of readdirSync(pages)) {
    const path = join(pages, name);
    if (wanted.has(name)) {
      if (!isReplaceable(path)) throw inTheWay(path);
    } else if (isPageName(name) && readHead(path)?.includes(GENERATOR)) stale.push(path);
  }
  return stale;
}

/** An empty file is what a write leaves when it is cut short. */
function isReplaceable(path: string, other?: RegExp): boolean {
  const head = readHead(path);
  return head !== undefined && (head === "" || head.includes(GENERATOR) || other?.test(head) === true);
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function inTheWay(path: string): InputError {
  return new InputError(
    `${path}: the HTML report would replace this, and outedge did not write it; choose another folder`,
  );
}
