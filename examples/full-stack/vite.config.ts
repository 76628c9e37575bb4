import outedge from "outedge/vite";
import { defineConfig } from "vite";

// The build gets counters only under `outedge run`.
export default defineConfig({ plugins: [outedge()] });
