// The few functions that instrumented code carries, so that it needs no import. They are declarations, which are
// hoisted, and stand after the last line, where they move nothing. Written to pass a strict type check too.
import { REGISTRY } from "@outedge/data";

export interface Names {
  /** The `Int32Array` of counters. */
  counters: string;
  /** Finds or makes the file's entry in the registry. */
  entry: string;
  /** Returns the counters, also before the first line has run. */
  early: string;
  ready: string;
  /** Moves the counters into their wide totals, before one can overflow. */
  carry: string;
  /** Returns its first argument; the second is a visit. */
  pass: string;
  temporary: string;
  /** For memoised code: counts a visit by its index; gives a function its name. */
  visit: string;
  rename: string;
}

/** Jest lets a `jest.mock` factory use outer names only if they begin like these. */
export function namesFor(unique: string): Names {
  const counters = `__cov${unique}`;
  const name = (letter: string): string => `${counters}${letter}`;
  return {
    counters,
    entry: name("E"),
    early: name("G"),
    ready: name("R"),
    carry: name("C"),
    pass: name("P"),
    temporary: name("T"),
    visit: name("V"),
    rename: name("N"),
  };
}

export interface Registration {
  key: string;
  size: number;
  table: string;
  formula: string;
}

/** `Object`, typed `any`, whatever the file itself has given that name. */
const OBJECT = "({}).constructor(({}).constructor)";

/** A getter on `Object.prototype` is handed the global object. The other way to it, `Function`, is an `eval`. */
const HIDDEN_GLOBAL =
  'var k="__covGlobal",g;O.defineProperty(O.prototype,k,{get(){return this},configurable:true});' +
  "try{g=__covGlobal}finally{delete O.prototype[k]}";

export function entryFunction({ entry }: Names, file: Registration, shadowsGlobalThis: boolean): string {
  const { key, size, table, formula } = file;
  const global = shadowsGlobalThis ? HIDDEN_GLOBAL : "var g=O(globalThis);";
  return (
    `function ${entry}(){var O=${OBJECT};${global}` +
    `var n="${REGISTRY}",p=g.process,r=g[n]||(p&&p[n]&&p[n]()),i=${quote(key)};` +
    "if(!r)O.defineProperty(g,n,{value:r={files:{}},configurable:true});" +
    `if(!r.files[i]){var b=new(r.Memory||g.ArrayBuffer)(${size * 12});` +
    `r.files[i]={table:${quote(table)},formula:${quote(formula)},` +
    `carried:new g.Float64Array(b,0,${size}),counters:new g.Int32Array(b,${size * 8},${size})};` +
    "if(r.onFile)r.onFile(r.files[i])}return r.files[i]}"
  );
}

export type Helper = "visit" | "rename" | "pass" | "early" | "carry";

/** `use` gives the name of a further helper that this one calls. */
export function helperFunction(helper: Helper, names: Names, typed: boolean, use: (helper: Helper) => string): string {
  const { counters, entry, ready } = names;
  const passing = (second: string, type: string): string => (typed ? `<T>(v:T,${second}:${type}):T` : `(v,${second})`);
  const rest = (): string => {
    switch (helper) {
      case "early":
        return `(){return ${ready}?${counters}:${entry}().counters}`;
      case "carry":
        // Declared before the loop, where every Vue 3 sees that they are not a component's props.
        return `(){var f=${entry}(),i=0;for(;i<f.counters.length;i++){f.carried[i]+=f.counters[i];f.counters[i]=0}}`;
      case "pass":
        return typed ? `${passing("_", "unknown")}{return v}` : "(v){return v}";
      case "visit":
        return `${typed ? "(i:number):undefined" : "(i)"}{${checked(`${use("early")}()[i]`, use("carry"))}}`;
      case "rename":
        return `${passing("n", "string")}{var O=${OBJECT};return O(v).name===""?O.defineProperty(v,"name",{value:n}):v}`;
    }
  };
  return `function ${names[helper]}${rest()}`;
}

/** A visit that checks for overflow. The limit is far enough below 2³¹ for the counters that it stands in for. */
export function checked(counter: string, carry: string): string {
  return `++${counter}>5e8&&${carry}()`;
}

function quote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
