// Preloaded into each measured process, to write down what it used.
import { writeFileSync } from "node:fs";

const file = process.env.USAGE_FILE;
delete process.env.USAGE_FILE;
if (file) process.on("exit", () => writeFileSync(file, JSON.stringify(process.resourceUsage())));
