// Preloaded into each process of a measured run, to write down its peak memory in kilobytes.
import { appendFileSync } from "node:fs";

const file = process.env.USAGE_FILE;
if (file) process.on("exit", () => appendFileSync(file, `${process.resourceUsage().maxRSS}\n`));
