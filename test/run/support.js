import { ROOT } from "../hosts/node/support.js";
import { createProject } from "../support/project.js";

export const MAIN = ["node", "test/main.js"];

/** A project whose `MAIN` calls `root` once, and then runs `code`. */
export function program(code = "", files = {}) {
  return createProject({
    "root.js": ROOT.esm,
    "test/main.js": `import { root } from "../root.js"; root(1);\n${code}`,
    ...files,
  });
}
