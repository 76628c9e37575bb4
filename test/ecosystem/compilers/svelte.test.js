import { compileModule } from "svelte/compiler";
import * as client from "svelte/internal/client";
import { describe, expect, test } from "vitest";
import { load, measured } from "./support.js";

describe.each([false, true])("runes in a module, with dev: %s", (dev) => {
  const run = (source) => {
    const { js } = compileModule(measured(source, "a.svelte.js"), { filename: "a.svelte.js", dev });
    return load(js.code, source, { "svelte/internal/client": client, "svelte/internal/flags/tracing": {} });
  };

  test("every rune compiles where it is allowed, and works", () => {
    const { exports, misses } = run(`export class Counter {
        n = $state(1);
        #raw = $state.raw([1])
        twice = $derived(this.n * 2);
        sum = $derived.by(() => this.n + this.#raw.length + this.late);
        declared;
        constructor() { this.late = $state(3); this.declared = $derived(Number(this.n)); }
      }
      export function use() {
        let a = $state(1), b = $derived(a + 1), c = $state({ x: 5 });
        const { x } = $derived(c);
        let [first] = $state([7]);
        $effect.root(() => {
          $inspect(a).with(() => {});
          $effect.pre(() => {});
        })();
        function traced() { $inspect.trace("label"); return $state.snapshot(c).x; }
        a++;
        const counter = new Counter();
        counter.n++;
        return [b, x, first, traced(), counter.twice, counter.sum, counter.declared, Object.keys(counter).length].join();
      }`);
    expect(exports.use()).toBe("3,5,7,5,4,6,2,0");
    expect(misses().filter((miss) => !miss.startsWith("function () => {}"))).toEqual([]);
  });

  test("what a rune puts off is visited only when it runs", () => {
    const { exports, misses } = run(`export function unread(on) {
        const label = $derived(on ? 1 : 2);
        const other = $derived(on || 3);
      }
      export function failing() {
        const value = $derived(JSON.parse("{"));
        const copy = value;
        return copy;
      }`);
    exports.unread(true);
    expect(exports.failing).toThrow("JSON");
    expect(misses()).toEqual([
      "true 1",
      "false 2",
      "right-skipped ||",
      "right-ran 3",
      'call JSON.parse("{")',
      "statement return copy;",
    ]);
  });
});
