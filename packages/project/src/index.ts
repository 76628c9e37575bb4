// The package's door: the root, the settings, and which files are sources.

export { readConfigFile } from "./config-file.ts";
export { type EnclosingRun, enclosingRun, isEnabled } from "./environment.ts";
export { type Listing, listLeftOut, listSources } from "./listing.ts";
export { pathFromRoot, realPath } from "./paths.ts";
export { CONFIG_FILE, findRoot, loadProject, type Project } from "./project.ts";
export { type Selection, selectSources } from "./selection.ts";
export type { Settings } from "./settings.ts";
