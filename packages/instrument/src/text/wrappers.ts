// The text that counts: for each counter, what goes before its span and what goes after.
import { escapeUnit } from "@outedge/data";
import type { Counter, Frame, Place, Plan } from "../points/plan.ts";
import type { Span } from "../syntax/nodes.ts";
import type { NumberedCounter } from "./counters.ts";
import { carryFunction, earlyFunction, entryFunction, type Names, passFunction, type Registration } from "./support.ts";

export interface Wrapper extends Span {
  /** Of two wrappers round the same span, that with the lower layer is outside. */
  layer: number;
  open: string;
  close: string;
}

export interface Dialect {
  typed: boolean;
  /** The file's top level is its own scope. A classic script shares it, may run twice, and has a completion value. */
  ownScope: boolean;
}

/** Far enough below 2³¹ for the counters that this check stands in for. */
const CARRY_AT = "5e8";

const PROLOGUE = 0;
const SEMICOLON = 5;
const LAYERS: Record<Place, number> = {
  "block-start": 1,
  "missing-else": 2,
  "before-body": 3,
  "before-statement": 3,
  "before-declarator": 3,
  "before-field": 3,
  "before-static-field": 3,
  "after-body": 4,
  "after-statement": 4,
  assigned: 6,
  "when-true": 7,
  "when-false": 7,
  "after-value": 8,
  "after-callee": 8,
  "after-chain": 8,
  "after-link": 8,
  "before-value": 9,
  unassigned: 10,
};

export class Writer {
  private readonly names: Names;
  private readonly dialect: Dialect;
  private readonly wrappers: Wrapper[] = [];
  /** The frames that hold counters, each with the flags that it must declare. */
  private readonly frames = new Map<Frame, string[]>();
  private readonly used = new Set<keyof Names>();

  constructor(names: Names, dialect: Dialect) {
    this.names = names;
    this.dialect = dialect;
  }

  write(plan: Plan, counters: NumberedCounter[], file: Registration): { wrappers: Wrapper[]; support: string } {
    for (const { counter, index } of counters) this.count(counter, index);
    const sharedFlags: string[] = [];
    const touched = new Set<Frame>();
    for (const [frame, flags] of this.frames) {
      if (frame.kind === "block" || frame.kind === "arrow") this.prologue(frame, flags);
      else sharedFlags.push(...flags);
      for (let each: Frame | undefined = frame; each && !touched.has(each); each = each.parent) touched.add(each);
    }
    // A function with no counters keeps its text to the letter.
    for (const statement of plan.openEnds) if (touched.has(statement.frame)) this.wrap(statement, SEMICOLON, "", ";");
    const { names, dialect } = this;
    const ready = this.used.has("early") ? `var ${names.ready}=true;` : "";
    const support = this.support(plan, file, sharedFlags);
    if (counters.length === 0)
      return { wrappers: [], support: support + this.statement(`${names.entry}()`, plan.program) };
    const bind = dialect.ownScope ? "const" : "var";
    this.wrap(plan.program, PROLOGUE, `;${bind} ${names.counters}=${names.entry}().counters;${ready}`, "");
    return { wrappers: this.wrappers, support };
  }

  private support(plan: Plan, file: Registration, flags: string[]): string {
    const { names, used, dialect } = this;
    const variables = used.has("temporary") ? [...flags, names.temporary] : flags;
    return [
      entryFunction(names, file, plan.shadowsGlobalThis),
      used.has("early") ? earlyFunction(names) : "",
      used.has("carry") ? carryFunction(names) : "",
      used.has("pass") ? passFunction(names, dialect.typed) : "",
      ...variables.map((name) => `var ${name}${dialect.typed ? ":any" : ""};`),
    ].join("");
  }

  private prologue(frame: Frame, flags: string[]): void {
    const locals = flags.length === 0 ? "" : `var ${flags.join(",")};`;
    if (frame.kind === "arrow") {
      if (locals !== "") this.wrap(frame, PROLOGUE, `{${locals}return `, "}");
      return;
    }
    // The engine folds a `const` into the code. Where it may not be set yet, a function asks for it once.
    const counters = frame.early ? `const ${this.names.counters}=${this.name("early")}();` : "";
    if (counters + locals !== "") this.wrap(frame, PROLOGUE, `;${counters}${locals}`, "");
  }

  private count(counter: Counter, index: number): void {
    const { frame, place } = counter;
    if (!this.frames.has(frame)) this.frames.set(frame, []);
    const array = frame.early && frame.kind !== "block" ? `${this.name("early")}()` : this.names.counters;
    const visit = counter.checksOverflow
      ? `++${array}[${index}]>${CARRY_AT}&&${this.name("carry")}()`
      : `${array}[${index}]++`;
    const [open, close] = this.textOf(counter, index, visit);
    this.wrap(counter, LAYERS[place], open, close);
  }

  private textOf({ place, frame, name }: Counter, index: number, visit: string): [open: string, close: string] {
    switch (place) {
      case "block-start":
      case "before-statement":
        return [`;${this.statement(visit, frame)}`, ""];
      case "after-statement":
        return ["", `;${this.statement(visit, frame)}`];
      case "before-body":
        return [`{${this.statement(visit, frame)}`, "}"];
      case "after-body":
        return ["{", `;${this.statement(visit, frame)}}`];
      case "missing-else":
        return ["{", `}else{${this.statement(visit, frame)}}`];
      case "before-declarator":
        return [` {}=[${visit}],`, ""];
      case "before-value": {
        if (name === undefined) return [`(${visit},`, ")"];
        // A function takes its name from a property as it would have from the variable.
        const key = JSON.stringify(name).replace(/[\u2028\u2029]/g, escapeUnit);
        return [`(${visit},{${name === "__proto__" ? `[${key}]` : key}:`, `}[${key}])`];
      }
      case "after-value":
        return [` ${this.name("pass")}(`, `,${visit})`];
      case "after-callee":
        return [`(${this.name("pass")}(`, `,${visit}))`];
      case "after-chain":
        return [`(${this.name("temporary")}=`, `,${visit},${this.names.temporary})`];
      case "after-link":
        return ["", `,${visit},${this.names.temporary}=${this.names.temporary}`];
      // TypeScript keeps narrowing through `&&`, `||` and a bare `true` or `false`, but not through `(…, true)`.
      case "when-true":
        return ["((", this.dialect.typed ? `)&&((${visit},true as boolean)||true))` : `)&&(${visit},true))`];
      case "when-false":
        return ["((", this.dialect.typed ? `)||(${visit},false as boolean)&&false)` : `)||(${visit},false))`];
      case "before-field":
        return [`#${this.names.counters}_${index}=${visit};`, ""];
      case "before-static-field":
        return [`static #${this.names.counters}_${index}=${visit};`, ""];
      case "assigned":
        return [` ${this.name("pass")}(`, `,${this.names.counters}_${index + 1}=1)`];
      case "unassigned": {
        // Always numbered straight after its `assigned`.
        const flag = `${this.names.counters}_${index}`;
        this.frames.get(frame)?.push(flag);
        return [` ${this.name("pass")}((${flag}=0,`, `),${flag}||(${visit}))`];
      }
    }
  }

  /** At a script's top level, a declaration: that leaves the script's completion value as it was. */
  private statement(visit: string, frame: Frame): string {
    const { ownScope, typed } = this.dialect;
    return frame.kind === "program" && !ownScope && !typed ? `var ${this.names.counters}_=${visit};` : `${visit};`;
  }

  private name(role: keyof Names): string {
    this.used.add(role);
    return this.names[role];
  }

  private wrap({ start, end }: Span, layer: number, open: string, close: string): void {
    this.wrappers.push({ start, end, layer, open, close });
  }
}
