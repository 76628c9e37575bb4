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
  /** Counts a visit, by its counter's index, and checks for overflow. */
  visit: string;
  /** Returns its first argument; the second is the index of a counter to visit. */
  passVisit: string;
  /** Returns a function, with the name that it would have taken from its place. */
  rename: string;
  /** Tells whoever follows the tests that the file's top level begins, or has ended. */
  loading: string;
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
    passVisit: name("W"),
    rename: name("N"),
    loading: name("L"),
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

export type Helper = "visit" | "passVisit" | "pass" | "rename" | "early" | "carry" | "loading";

/** With `mayRunEarly`, the helper may be called before the file's first line has bound the counters. */
export function helperFunction(helper: Helper, names: Names, typed: boolean, mayRunEarly: boolean): string {
  const { carry, entry, ready } = names;
  const counters = mayRunEarly ? `(${ready}?${names.counters}:${entry}().counters)` : names.counters;
  const passing = (second: string, type: string): string => (typed ? `<T>(v:T,${second}:${type}):T` : `(v,${second})`);
  const texts: Record<Helper, string> = {
    visit: `${typed ? "(i:number):undefined" : "(i)"}{${checked(`${counters}[i]`, carry)}}`,
    passVisit: `${passing("i", "number")}{${counters}[i]++;return v}`,
    pass: `${passing("_", "unknown")}{return v}`,
    rename: `${passing("n", "string")}{var O=${OBJECT};return O(v).name===""?O.defineProperty(v,"name",{value:n}):v}`,
    early: `(){return ${counters}}`,
    // Declared before the loop, where every Vue 3 sees that they are not a component's props.
    carry: `(){var f=${entry}(),i=0;for(;i<f.counters.length;i++){f.carried[i]+=f.counters[i];f.counters[i]=0}}`,
    loading: `${typed ? "(b:boolean)" : "(b)"}{var f=${entry}();if(f.onLoading)f.onLoading(b)}`,
  };
  return `function ${names[helper]}${texts[helper]}`;
}

/** A visit that checks for overflow. The limit is far enough below 2³¹ for the counters that it stands in for. */
export function checked(counter: string, carry: string): string {
  return `++${counter}>5e8&&${carry}()`;
}

function quote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
