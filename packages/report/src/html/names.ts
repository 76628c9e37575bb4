// What the report's files are called, and how they are known again.
import { digest } from "@outedge/data";

export const INDEX = "index.html";
/** All else goes in this folder, clear of what other tools leave in coverage/. */
export const PAGES = "outedge";
export const SCRIPT = "report.js";
export const STYLE = "report.css";

/**
 * One flat, stable name for each path. The path comes from a data file, so nothing of it may steer the write:
 * not `..`, a device name such as `con.ts`, its length, or a twin that differs only in case.
 */
export function pageName(path: string): string {
  const base = path.slice(path.lastIndexOf("/") + 1).slice(0, 60);
  return `${base.replace(/\W/g, "_")}-${digest(path).slice(0, 12)}.html`;
}

export function isPageName(name: string): boolean {
  return /^\w*-[\da-f]{12}\.html$/.test(name);
}
