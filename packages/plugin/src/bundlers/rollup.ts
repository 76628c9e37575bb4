// The entry `outedge/rollup`.
import type { Plugin } from "rollup";
import type { Settings } from "../project/settings.ts";
import { plugin } from "./plugin.ts";

export type { Settings };

/** Does nothing unless `OUTEDGE=1`, the `enabled` setting or `outedge run` switches it on. */
export default function outedge(settings?: Settings): Plugin {
  return plugin.rollup(settings);
}
