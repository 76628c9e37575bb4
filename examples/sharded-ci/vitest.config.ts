import outedge from "outedge/vite";
import { defineConfig } from "vitest/config";

// A shard sees only part of the coverage, so it saves its data and leaves the reports and the gate to the last job.
export default defineConfig({ plugins: [outedge({ reporters: [] })] });
