// A small suite, and how to run Vitest on it.
import { join } from "node:path";
import { checkout, createProject } from "../../support/project.js";

export const VITEST = join(checkout, "node_modules/vitest/vitest.mjs");

export const SIGN = `export function sign(n: number): string {
  return n < 0 ? "-" : "+";
}
export const loaded = true;
`;

/** The counts of SIGN, from how often it was loaded and how often each arm was taken. */
export function signCounts(loads, negative, positive) {
  const calls = negative + positive;
  return [
    `1:7 function ${calls}`,
    `2:2 statement ${calls}`,
    `2:17 branch ${negative}`,
    `2:23 branch ${positive}`,
    `4:22 statement ${loads}`,
  ];
}

export function testOfSign(argument, from = "../src/sign.ts") {
  return `import { test } from "vitest";
import { sign } from "${from}";
test("sign", () => void sign(${argument}));
`;
}

/** Visits 5 of 6 points: all of sign.ts, and none of unloaded.ts. */
export const SUITE = {
  "src/sign.ts": SIGN,
  "src/unloaded.ts": "export const one: number = 1;\n",
  "test/a.test.ts": testOfSign(-1),
  "test/b.test.ts": testOfSign(1),
};
export const SUITE_COUNTS = { "src/sign.ts": signCounts(2, 1, 1), "src/unloaded.ts": ["1:27 statement 0"] };

/** Both arguments are source text. */
export function config(settings = "", test = "{}") {
  return `import outedge from "outedge/vite";
export default { plugins: [outedge(${settings})], test: ${test} };
`;
}

/** `from` is the folder whose Vitest is to run, and `node` the Node that is to run it. */
export function vitestProject(files, packages = [], { from = checkout, node = process.execPath } = {}) {
  const project = createProject(files, { packages: ["vitest", ...packages], from });
  const main = join(from, "node_modules/vitest/vitest.mjs");
  const withoutColour = (options) => ({ ...options, env: { NO_COLOR: "1", ...options?.env } });
  return {
    ...project,
    vitest: (args = [], options) => project.exec(node, [main, ...args], withoutColour(options)),
    measure: (command, options) => project.outedge(["run", ...command], withoutColour(options)),
  };
}

/** The headline of each summary in the output. */
export function headlines(output) {
  return output.match(/(?<=^Coverage: )\d+\/\d+/gm) ?? [];
}

export function occurrences(output, text) {
  return output.split(text).length - 1;
}
