// Measures a process under `outedge run`. The run has read the settings, which saves each the time.
import { enclosingRun } from "@outedge/project";
import { startMeasuring } from "./start.ts";

const run = enclosingRun();
if (run) startMeasuring({ root: run.root, home: run.root, settings: run.settings });
