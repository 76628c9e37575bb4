// Where data files go. Needs Node.
import { basename, dirname, resolve } from "node:path";

export const DEFAULT_PREFIX = ".outedge/";

/** A data file is named `<folder>/<stem><unique part>.coverage`. */
export interface DataLocation {
  folder: string;
  stem: string;
}

/** A prefix that ends in a slash is a folder; else its last part begins each file's name. */
export function locateData(prefix: string, base: string): DataLocation {
  const path = resolve(base, prefix);
  return /[\\/]$/.test(prefix) ? { folder: path, stem: "" } : { folder: dirname(path), stem: `${basename(path)}-` };
}

/** Where a project's runs put their data, and its commands look for it. */
export function locateProjectData(root: string): DataLocation {
  const prefix = process.env.OUTEDGE_FILE;
  return prefix ? locateData(prefix, ".") : locateData(DEFAULT_PREFIX, root);
}
