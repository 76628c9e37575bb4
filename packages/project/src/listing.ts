// Finding a project's sources on disk, and what stands in the way of measuring them.
import { type Dirent, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { codeOf, pathUnder } from "@outedge/data";
import { pathFromRoot, realPath, splitPath } from "./paths.ts";
import type { Pattern } from "./pattern.ts";
import type { Project } from "./project.ts";
import { type Omission, type Selection, selectSources } from "./selection.ts";

export interface Listing {
  /** Paths from the root, sorted. */
  sources: string[];
  /** Files in a language that we cannot instrument yet. */
  components: string[];
  /** Code that was asked for and cannot be measured, in words. The figure may be too high, so each fails a gate. */
  gaps: string[];
  /** What else is amiss. */
  warnings: string[];
}

export interface LeftOut {
  path: string;
  reason: string;
}

type Found = { path: string; kind: "file" | "link" } | { path: string; kind: "unreadable"; code?: string };

export function listSources(project: Project): Listing {
  const { root, settings } = project;
  const selection = selectSources(project);
  const listing: Listing = { sources: [], components: [], gaps: [], warnings: [] };
  const blocked: string[] = [];
  for (const found of walk(root, "", selection.mayHold)) {
    const { path } = found;
    if (found.kind === "unreadable") {
      blocked.push(path);
      listing.gaps.push(
        `${path || "."}/ cannot be read (${found.code}), so nothing in it is measured; check its permissions, or list it in "exclude"`,
      );
    } else if (found.kind === "link") {
      const fault = judgeLink(root, path, selection);
      if (fault === undefined) continue;
      blocked.push(path);
      (settings.include ? listing.gaps : listing.warnings).push(fault);
    } else if (counts(selection, path)) {
      (selection.languageOf(path) === "script" ? listing.sources : listing.components).push(path);
    }
  }
  const files = [...listing.sources.sort(), ...listing.components.sort()];
  for (const pattern of settings.include ? selection.includes : []) {
    const entry = `"${pattern.text}" in "include"`;
    if (pathFromRoot(root, join(root, pattern.base)) === undefined) {
      listing.gaps.push(
        `${entry} lies outside the project at ${root}, so it is not measured; put outedge.config.json in a folder that holds both, and run from there`,
      );
    } else if (!files.some((path) => pattern.matches(path)) && !blocked.some((path) => isNear(pattern, path))) {
      listing.warnings.push(`${entry} gives no source: ${whyEmpty(root, pattern, selection)}`);
    }
  }
  return listing;
}

/** Each file of code that is no source, but for those that are installed. */
export function listLeftOut(project: Project): LeftOut[] {
  const selection = selectSources(project);
  const enters = (folder: string): boolean => !isInstalled(folder) || selection.mayHold(folder);
  return [...leftOutIn(project.root, selection, enters)].sort((a, b) => (a.path < b.path ? -1 : 1));
}

function* leftOutIn(root: string, selection: Selection, enters: (folder: string) => boolean): Generator<LeftOut> {
  for (const { path, kind } of walk(root, "", enters)) {
    if (kind === "unreadable" || selection.languageOf(path) === undefined) continue;
    const omission = kind === "link" ? { rule: "a link" } : selection.whyNot(path);
    if (omission !== undefined) yield { path, reason: describe(omission) };
  }
}

function describe({ rule, folder }: Omission): string {
  return folder === undefined ? rule : `${rule} (${folder}/)`;
}

function whyEmpty(root: string, pattern: Pattern, selection: Selection): string {
  const enters = (folder: string): boolean => pattern.mayMatchIn(folder) && !isInstalled(folder);
  for (const { path, reason } of leftOutIn(root, selection, enters)) {
    if (pattern.matches(path)) return `all that it matches is left out, such as ${path}: ${reason}`;
  }
  if (pattern.rest === "") return "there is no JavaScript or TypeScript there";
  return "it matches no JavaScript or TypeScript; check its spelling, from the project root";
}

/** Hosts load a file by its real path. So code behind a link is measured only if it is a source where it really is. */
function judgeLink(root: string, link: string, selection: Selection): string | undefined {
  for (const path of filesBehind(root, link, selection, new Set())) {
    if (!counts(selection, path)) continue;
    const real = pathFromRoot(root, realPath(join(root, path)));
    const unmeasured = `${link} is a link, and the code behind it is not measured`;
    if (real === undefined)
      return `${unmeasured}: it lies outside the project; list the link in "exclude", and measure that code in its own project`;
    const omission = selection.whyNot(real);
    if (omission === undefined || omission.isByExclude || real.split("/").includes("node_modules")) continue;
    return `${unmeasured}; list ${real} or its folder in "include", or the link in "exclude"`;
  }
  return undefined;
}

/** `seen` keeps it out of loops. */
function* filesBehind(root: string, link: string, selection: Selection, seen: Set<string>): Generator<string> {
  const target = realPath(join(root, link));
  if (seen.has(target)) return;
  seen.add(target);
  const kind = kindOf(target);
  if (kind === "file") yield link;
  if (kind !== "folder" || !selection.mayHold(link)) return;
  for (const found of walk(root, link, selection.mayHold)) {
    if (found.kind === "file") yield found.path;
    else if (found.kind === "link") yield* filesBehind(root, found.path, selection, seen);
  }
}

function kindOf(target: string): "file" | "folder" | undefined {
  try {
    return statSync(target).isDirectory() ? "folder" : "file";
  } catch {
    // It leads nowhere, as an editor's lock does.
    return undefined;
  }
}

/** Libraries for globs pass over a folder that they cannot read, and over links, without a word. */
function* walk(root: string, folder: string, enters: (folder: string) => boolean): Generator<Found> {
  let entries: Dirent[] = [];
  try {
    entries = readdirSync(join(root, folder), { withFileTypes: true });
  } catch (error) {
    // A test may remove its own folder at any time.
    if (codeOf(error) !== "ENOENT") yield { path: folder, kind: "unreadable", code: codeOf(error) };
  }
  for (const entry of entries) {
    const path = folder === "" ? entry.name : `${folder}/${entry.name}`;
    if (entry.isFile()) yield { path, kind: "file" };
    else if (entry.isSymbolicLink()) yield { path, kind: "link" };
    else if (entry.isDirectory() && enters(path)) yield* walk(root, path, enters);
  }
}

function counts(selection: Selection, path: string): boolean {
  return selection.languageOf(path) !== undefined && selection.whyNot(path) === undefined;
}

/** Whether the entry starts in this path, or above it. */
function isNear({ base }: Pattern, path: string): boolean {
  return pathUnder(path, base) !== undefined || pathUnder(base, path) !== undefined;
}

function isInstalled(folder: string): boolean {
  return /^(?:node_modules|\.git)$/.test(splitPath(folder)[1]);
}
