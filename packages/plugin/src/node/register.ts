// The entry `outedge/register`: measures the code that Node itself loads, and saves the counts at the end.
import { loadProject } from "../project/project.ts";
import { startMeasuring } from "./hooks.ts";

startMeasuring(loadProject("."));
