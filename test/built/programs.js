// Programs to build, and the check that a run of their build counts as a run of their sources does.
import fc from "fast-check";
import { expect } from "vitest";
import { programs } from "../instrument/programs.js";
import { createProject } from "../support/project.js";

/** What compilers change most: classes, imports, exports, patterns and types. */
const SAMPLE = {
  "src/errors.ts": `export function refuse(why: string): never { throw new Error(why); }
export default function risky<T>(value: T): T {
  if (value === "bad") throw new Error("bad");
  return value;
}
export const twice = (text: string) => risky(text) + risky(text), limit = risky(3);
`,
  "src/sample.ts": `import risky, { limit, refuse as no, twice } from "./errors.js";
import * as errors from "./errors.js";

export enum Tier { Basic, Gold }
export namespace Rates {
  export const gold = risky(0.9);
  export function of(tier: Tier) { return tier === Tier.Gold ? gold : 1; }
}
export let made = 0;

class Base {
  constructor(readonly id: unknown = risky(1)) {}
  describe(...parts: unknown[]): string { return parts.map((part) => \`<\${risky(part)}>\`).join(); }
}

export class Account extends Base {
  static count = risky(0);
  #secret = risky("s");
  tier = Tier.Basic;
  handler = () => this.#reveal(this.id);
  constructor(id?: string, private readonly notes?: { text?: () => string }) {
    super(id);
    made++;
    made ||= risky(1);
  }
  #reveal(key: unknown) { return risky(key) + this.#secret; }
  get note() { return this.notes?.text?.().trim() ?? "none"; }
  describe(...parts: unknown[]) { return super.describe(...parts, this.note)!.toUpperCase() as string; }
}

function price({ amount, tier = risky(Tier.Basic), ...rest }: any, [extra = 0] = []): number {
  const { rate, name } = { ...rest, rate: Rates.of(tier) };
  let total = amount * rate, label = <string>errors.twice(name);
  ({ label } = { label: twice(label) });
  for (const part of [...[extra], limit]) {
    if (!part) continue;
    total += risky(part);
  }
  if (amount < 0) no("negative");
  return total;
}

/* @coverage off */
export function asText() { return risky(1) ? 1 : 2; }

export const unnamed = () => {};

export function main(input: any): unknown {
  const account = new Account(input, input ? { text: () => " a " } : undefined);
  (globalThis as any).names = [account.handler.name, unnamed.name, twice.name, asText].join();
  return [account.describe(input), account.handler(), price({ amount: input - 1, name: input })];
}
`,
};

const WORLD = `let step = 0;
const effect = (name) => {
  globalThis.trace.push(name);
  const choice = (++step * 7 + (step >> 3)) % 23;
  if (choice === 0) throw new Error(name);
  return [0, 1, null, undefined, true, false, "bad"][choice % 7];
};
Object.assign(globalThis, {
  restart() { step = 0; globalThis.trace = []; },
  o: {
    get p() { return effect("get"); },
    set p(value) { effect("set"); },
    get maybe() { return effect("maybe") ? o : undefined; },
    self() { effect("self"); return o; },
    m() { return effect(\`m \${this === o}\`); },
  },
  V: function () { effect("new"); },
  v: () => effect("v"),
  more: () => step < 300 && effect("more"),
  twice: (act) => [undefined, 1].map((value) => act(value))[1],
});
const { default: whole, ...named } = await import(\`../\${process.argv[2]}\`);
const traces = {};
for (const [name, main] of Object.entries(whole ?? named)) {
  restart();
  for (const input of [0, 1, null, "bad", undefined, 2]) {
    try { trace.push(String(await main(input))); } catch { trace.push("threw"); }
  }
  traces[\`src/\${name}.ts\`] = trace.join();
}
console.log(JSON.stringify({ ...traces, names }));
`;

/** A project with the sample and some random programs, and what a run of its sources gives. `remove` it afterwards. */
export function createPrograms(seed, count, settings = {}) {
  const sources = { ...SAMPLE };
  const names = ["sample"];
  for (const { text } of fc.sample(programs({ allArms: true, name: "Main" }), {
    seed,
    numRuns: Number(process.env.RUNS ?? count),
  })) {
    names.push(`random${names.length}`);
    // Compilers do not keep a variable's dead zone.
    const alive = text.replace("let late;", "").replace("let x, y;", "let x, y, late;");
    sources[`src/${names.at(-1)}.ts`] = `${alive}\nexport { Main as main };\n`;
  }
  sources["src/index.ts"] = names.map((name) => `export { main as ${name} } from "./${name}.js";\n`).join("");
  const project = createProject({ ...sources, "test/play.js": WORLD, "outedge.config.json": settings }, { keep: true });
  const play = (...command) => {
    const { stdout, stderr, status } = project.outedge(["run", "--", ...command]);
    expect(status, stderr).toBe(0);
    const { files } = JSON.parse(project.outedge(["export", "json"]).stdout);
    return { traces: JSON.parse(stdout.split("\n")[0]), stderr, files };
  };
  const own = play("tsx", "test/play.js", "src/index.ts");

  return {
    ...project,
    sources,
    /** Writes one built file, with its map, for each source. `compile` gives `{ code, map }`. */
    compileEach(folder, type, compile) {
      project.write({ [`dist/${folder}/package.json`]: { type } });
      for (const [path, text] of Object.entries(sources)) {
        const { code, map } = compile(text, path);
        const name = path.slice("src/".length).replace(/ts$/, "js");
        project.write({
          [`dist/${folder}/${name}`]: `${code}\n//# sourceMappingURL=${name}.map\n`,
          [`dist/${folder}/${name}.map`]: { ...map, sources: [`../../${path}`] },
        });
      }
    },
    /**
     * Each point must have the count that it has in the sources, or else none and a warning for its file.
     * Returns the file of each point of the second kind that had visits, and the share of all that they are.
     */
    compare(entry) {
      const built = play(process.execPath, "test/play.js", `dist/${entry}`);
      expect(built.traces).toEqual(JSON.parse(project.node(["test/play.js", `dist/${entry}`]).stdout));
      const lost = [];
      let compared = 0;
      expect(built.traces["src/sample.ts"]).toBe(own.traces["src/sample.ts"]);
      expect(built.files.map(({ path }) => path)).toEqual(own.files.map(({ path }) => path));
      for (const [index, { path, points }] of own.files.entries()) {
        // A bundler drops what it takes to have no effect, and the program then takes other ways.
        if (built.traces[path] !== own.traces[path]) continue;
        for (const [at, point] of points.entries()) {
          const found = built.files[index].points[at];
          compared++;
          if (!built.stderr.includes(`${path}:`)) expect.soft(found, `${entry} ${path}`).toEqual(point);
          else if (found.count > 0)
            expect.soft({ ...found, reached: point.reached }, `${entry} ${path}`).toEqual(point);
          else if (point.count > 0) lost.push(path);
        }
      }
      expect(compared).toBeGreaterThan(own.files.flatMap(({ points }) => points).length / 3);
      return { lost, share: lost.length / compared, warnings: built.stderr };
    },
  };
}
