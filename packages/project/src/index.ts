// The package's door: the root, the settings, and which files are sources.

export { type EnclosingRun, enclosingRun, isEnabled } from "./environment.ts";
export { type Listing, listLeftOut, listSources } from "./listing.ts";
export { pathFromRoot, realPath } from "./paths.ts";
export { findRoot, loadProject, type Project } from "./project.ts";
export { type Selection, selectSources } from "./selection.ts";
export type { Settings } from "./settings.ts";
