// The entry `outedge/bun`, a preload for Bun. Does nothing unless `OUTEDGE=1`, the `enabled` setting or `outedge run`
// switches it on.
import { isEnabled, loadProject } from "@outedge/project";
import { startMeasuringBun } from "./start.ts";

if (process.versions.bun !== undefined) {
  const project = loadProject(".");
  if (isEnabled(project.settings, false)) startMeasuringBun(project);
}
