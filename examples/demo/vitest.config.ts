import outedge from "outedge/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({ plugins: [outedge()] });
