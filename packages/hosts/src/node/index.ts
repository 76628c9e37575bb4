// The entry `outedge/register`: measures the code that Node itself loads, and saves the counts at the end.
import { loadProject } from "@outedge/project";
import { startMeasuring } from "./start.ts";

startMeasuring(loadProject("."));
