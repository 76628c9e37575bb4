// The text that counts: for each counter, what goes before its span and what goes after.
import { escapeUnit } from "@outedge/data";
import { type Counter, type Frame, NO_COUNT, type Place, type Plan } from "../points/plan.ts";
import type { Span } from "../syntax/nodes.ts";
import type { NumberedCounter } from "./counters.ts";
import { checked, entryFunction, type Helper, helperFunction, type Names, type Registration } from "./support.ts";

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
  /** The top level says when it begins and ends. */
  marksLoading?: boolean;
}

const PROLOGUE = 0;
const BRACES = 3;
const SEMICOLON = 6;
const LAYERS: Record<Place, number> = {
  "block-start": 1,
  "arrow-start": 1,
  "empty-arrow": 1,
  "after-case": 2,
  "else-after-block": 2,
  "else-after-body": 2,
  "before-body": 4,
  "before-statement": 4,
  "before-declarator": 4,
  "before-field": 4,
  "before-static-field": 4,
  "after-body": 5,
  "after-statement": 5,
  "after-declarator": 5,
  "after-field": 5,
  "after-static-field": 5,
  "before-arguments": 1,
  assigned: 7,
  "when-true": 8,
  "when-false": 8,
  "when-nullish": 8,
  "after-value": 10,
  "after-callee": 10,
  "after-chain": 10,
  "after-link": 10,
  "before-value": 11,
  "before-choice": 11,
  "in-parameter": 11,
  "in-rest-parameter": 11,
  "in-const-tag": 11,
  "unless-flagged": 12,
};

type Texts = [open: string, close: string];

export class Writer {
  private readonly names: Names;
  private readonly dialect: Dialect;
  private readonly wrappers: Wrapper[] = [];
  /** The frames that hold counters, each with the variables that it must declare. */
  private readonly frames = new Map<Frame, string[]>();
  /** Where the statements begin that have been given braces. */
  private readonly braced = new Set<number>();
  private readonly helpers = new Set<Helper>();
  /** The functions that may run early and have counters in their own text. */
  private readonly fetchers = new Set<Frame>();
  private usesTemporary = false;
  private mayRunEarly = false;

  constructor(names: Names, dialect: Dialect) {
    this.names = names;
    this.dialect = dialect;
  }

  write(plan: Plan, counters: NumberedCounter[], file: Registration): { wrappers: Wrapper[]; support: string } {
    for (const { counter, index } of counters) this.count(counter, index);
    const { names, dialect } = this;
    const shared = this.usesTemporary ? [names.temporary] : [];
    const touched = new Set<Frame>();
    for (const [frame, locals] of this.frames) {
      if (frame.kind === "block" || frame.kind === "arrow") this.prologue(frame, locals);
      else shared.push(...locals);
      for (let each: Frame | undefined = frame; each && !touched.has(each); each = each.parent) touched.add(each);
    }
    // A function with no counters keeps its text to the letter.
    for (const statement of plan.openEnds) if (touched.has(statement.frame)) this.wrap(statement, SEMICOLON, "", ";");
    const loading = dialect.marksLoading && counters.length > 0 ? this.use("loading") : undefined;
    const support = this.support(plan, file, shared);
    if (counters.length === 0)
      return { wrappers: [], support: support + this.statement(`${names.entry}()`, plan.program) };
    const bind = dialect.ownScope ? "const" : "var";
    const ready = this.mayRunEarly ? `var ${names.ready}=true;` : "";
    const [begins, ends] = [true, false].map((isLoading) => (loading ? `${loading}(${isLoading});` : ""));
    this.wrap(plan.program, PROLOGUE, `;${bind} ${names.counters}=${names.entry}().counters;${ready}${begins}`, "");
    return { wrappers: this.wrappers, support: ends + support };
  }

  private support(plan: Plan, file: Registration, variables: string[]): string {
    const { names, dialect } = this;
    let text = entryFunction(names, file, plan.shadowsGlobalThis);
    if (this.helpers.has("visit")) this.use("carry");
    for (const helper of this.helpers) text += helperFunction(helper, names, dialect.typed, this.mayRunEarly);
    return text + variables.map((name) => `var ${name}${dialect.typed ? ":any" : ""};`).join("");
  }

  private prologue(frame: Frame, variables: string[]): void {
    const locals = variables.length === 0 ? "" : `let ${variables.join(",")};`;
    if (frame.kind === "arrow") {
      // In memoised code, the entry's counter brings the `return`.
      if (frame.style === "memoised") this.wrap(frame, PROLOGUE, `{${locals}`, "}");
      else if (locals !== "") this.wrap(frame, PROLOGUE, `{${locals}return `, "}");
      return;
    }
    // The engine folds a `const` into the code. Where it may not be set yet, a function asks for it once.
    const counters = this.fetchers.has(frame) ? `const ${this.names.counters}=${this.use("early")}();` : "";
    if (counters + locals !== "") this.wrap(frame, PROLOGUE, counters + locals, "");
  }

  private count(counter: Counter, index: number): void {
    const { frame, place } = counter;
    if (!this.frames.has(frame)) this.frames.set(frame, []);
    this.mayRunEarly ||= frame.early;
    const [open, close] = this.textsOf(counter, index);
    this.wrap(counter, LAYERS[place], open, close);
  }

  private textsOf(counter: Counter, index: number): Texts {
    const { place, frame, checksOverflow } = counter;
    if (place === "after-value" && frame.style === "plain" && !checksOverflow)
      return [` ${this.use("passVisit")}(`, `,${index})`];
    if (countsByCall(counter)) {
      const visit = `${this.use("visit")}(${index})`;
      return (frame.style !== "plain" && this.memoisedTexts(counter, visit)) || this.usualTexts(counter, index, visit);
    }
    if (frame.early) this.fetchers.add(frame);
    const own = `${this.names.counters}[${index}]`;
    return this.usualTexts(counter, index, checksOverflow ? checked(own, this.use("carry")) : `${own}++`);
  }

  private usualTexts(counter: Counter, index: number, visit: string): Texts {
    const { place, frame, name } = counter;
    const { counters, temporary } = this.names;
    switch (place) {
      case "block-start":
      case "before-statement":
        return [this.statement(visit, frame), ""];
      case "after-statement":
        return ["", this.statement(visit, frame)];
      case "after-case":
        return ["", `;${this.statement(visit, frame)}`];
      case "before-body":
        this.brace(counter);
        return [this.statement(visit, frame), ""];
      case "after-body":
        this.brace(counter);
        return ["", this.statement(visit, frame)];
      case "else-after-body":
      case "else-after-block":
        if (place === "else-after-body") this.brace(counter);
        return ["", `else{${this.statement(visit, frame)}}`];
      case "arrow-start":
        return [`${visit};return `, ""];
      case "empty-arrow":
        // The visit is `undefined`, and so is what the arrow returns.
        return [`${visit}&&`, ""];
      case "before-declarator":
        return [`${this.declarator(visit)},`, ""];
      case "after-declarator":
        return ["", `,${this.declarator(visit)}`];
      case "before-value": {
        if (name === undefined) return [`(${visit},`, ")"];
        // A function takes its name from a property as it would have from the variable.
        const key = quoteName(name);
        return [`(${visit},{${name === "__proto__" ? `[${key}]` : key}:`, `}[${key}])`];
      }
      case "before-choice":
        return [`((${visit},0)?1e99:`, ")"];
      case "in-parameter":
        return [`,__visit=[${visit}]`, ""];
      case "in-rest-parameter":
        return ["", `${counter.start < counter.end ? "," : ""}...{[${visit}]:__visit}`];
      case "in-const-tag":
        return [`{@const __visit${index}=${visit}}`, ""];
      case "after-value":
        return [` ${this.use("pass")}(`, `,${visit})`];
      case "after-callee":
        return [`(${this.use("pass")}(`, `,${visit}))`];
      case "after-chain":
        this.usesTemporary = true;
        return [`(${temporary}=`, `,${visit},${temporary})`];
      case "after-link":
        return ["", `,${visit},${temporary}=${temporary}`];
      // TypeScript keeps narrowing through `&&`, `||` and a bare `true` or `false`, but not through `(…, true)`.
      case "when-true":
        return ["((", this.dialect.typed ? `)&&((${visit},true as boolean)||true))` : `)&&(${visit},true))`];
      case "when-false":
        return ["((", this.dialect.typed ? `)||(${visit},false as boolean)&&false)` : `)||(${visit},false))`];
      case "when-nullish":
        this.usesTemporary = true;
        return [`((${temporary}=`, `)??(${visit}),${temporary})`];
      case "before-field":
        return [this.field(index, visit), ""];
      case "before-static-field":
        return [`static ${this.field(index, visit)}`, ""];
      case "after-field":
        return ["", this.field(index, visit)];
      case "after-static-field":
        return ["", `static ${this.field(index, visit)}`];
      case "assigned":
        return [` ${this.use("pass")}(`, `,${counters}_${index + 1}=1)`];
      case "before-arguments":
        return [`...(${visit},${counters}_${index + 1}=1,[]${this.dialect.typed ? " as []" : ""}),`, ""];
      case "unless-flagged": {
        const flag = `${counters}_${index}`;
        this.frames.get(frame)?.push(flag);
        return [` ${this.use("pass")}((${flag}=0,`, `),${flag}||(${visit}))`];
      }
    }
  }

  /**
   * React Compiler gives up on a sequence within a conditional, and takes a function that it does not know to change
   * whatever it is given, which can undo the memoising of that value.
   */
  private memoisedTexts({ place, frame, name }: Counter, visit: string): Texts | undefined {
    const { typed } = this.dialect;
    switch (place) {
      case "before-value": {
        const open = `(${visit}?${typed ? "0 as never" : "0"}:(`;
        return name === undefined ? [open, "))"] : [` ${this.use("rename")}${open}`, `),${quoteName(name)})`];
      }
      case "after-value":
        if (frame.style === "reorderable") return undefined;
        return typed ? ["([", `,!${visit}] as const)[0]`] : ["[", `,!${visit}][0]`];
      case "when-true":
        return ["((", `)&&!${visit})`];
      case "when-false":
        return ["((", `)||!!${visit})`];
      default:
        return undefined;
    }
  }

  /** At a script's top level, a declaration: that leaves the script's completion value as it was. */
  private statement(visit: string, frame: Frame): string {
    const { ownScope, typed } = this.dialect;
    return frame.kind === "program" && !ownScope && !typed ? `var ${this.names.counters}_=${visit};` : `${visit};`;
  }

  /** Only the plainest visit is sure not to be `undefined`, which no pattern takes. */
  private declarator(visit: string): string {
    return visit.endsWith("++") ? `{}=${visit}` : `{}=[${visit}]`;
  }

  /** Private, so that no program sees it; optional, so that an object of the class's shape still has its type. */
  private field(index: number, visit: string): string {
    return `#${this.names.counters}_${index}${this.dialect.typed ? "?" : ""}=${visit};`;
  }

  private brace(body: Span): void {
    if (!this.braced.has(body.start)) this.wrap(body, BRACES, "{", "}");
    this.braced.add(body.start);
  }

  private use(helper: Helper): string {
    this.helpers.add(helper);
    return this.names[helper];
  }

  private wrap({ start, end }: Span, layer: number, open: string, close: string): void {
    this.wrappers.push({ start, end, layer, open, close });
  }
}

/**
 * Most code runs a few times at most, and there a call costs less to compile and to warm up than an increment of its
 * own. So entries and the top level call, which the engine inlines once they are hot; the rest of a function does not.
 */
function countsByCall({ frame, requires, checksOverflow }: Counter): boolean {
  if (frame.style !== "plain" || (frame.early && frame.kind !== "block")) return true;
  return requires === NO_COUNT && (checksOverflow || frame.kind === "program");
}

function quoteName(name: string): string {
  return JSON.stringify(name).replace(/[\u2028\u2029]/g, escapeUnit);
}
