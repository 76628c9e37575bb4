// Follows a reference to the functions that it may mean: through members, imports, results and type arguments.
import { canonicalName, isEverydayMethod } from "./builtins.ts";
import { standardTypes } from "./declarations.ts";
import { ambientName } from "./exports.ts";
import {
  either,
  type Import,
  isPlain,
  type Meaning,
  type Reference,
  referenceTo,
  type Signature,
  type Step,
  TYPE,
  type Value,
} from "./facts.ts";
import { fitting } from "./signatures.ts";

/** What an import leads to. `name` is the export that is wanted, so that a file without it need not be parsed. */
export type LoadImport = (target: Import, name?: string) => Value | undefined;

/** A function, the canonical name of something outside the project, several of these, or nothing that is known. */
export type Callee = Value | string | undefined | { needsAll: boolean; callees: Callee[] };

/** What type parameters stand for, each with the bindings of the place that said so. */
type Bindings = Map<Value, { type: Meaning; bindings: Bindings }> | undefined;

/** The steps that are left. */
interface Route {
  step: Step | undefined;
  /** Those of the place where the step is written. */
  bindings: Bindings;
  next: Route | undefined;
  /** The values from which these steps were taken. An entry is there from the start, which ends a cycle. */
  taken: Map<Value, { bindings: Bindings; callee: Callee }> | undefined;
}

/** Types can expand without end. */
const MAX_DEPTH = 120;
const MAX_VISITS = 20_000;

/** Without `withTypes`, only names and members are followed, within the project. */
export function follow(reference: Reference, load: LoadImport, withTypes: boolean): Callee {
  const end: Route = { step: undefined, bindings: undefined, next: undefined, taken: undefined };
  return new Search(load, withTypes, withTypes && !isEverydayMethod(reference)).from(reference, end, undefined);
}

class Search {
  private readonly load: LoadImport;
  private readonly withTypes: boolean;
  private readonly withPackages: boolean;
  private depth = 0;
  private visits = 0;

  constructor(load: LoadImport, withTypes: boolean, withPackages: boolean) {
    this.load = load;
    this.withPackages = withPackages;
    this.withTypes = withTypes;
  }

  from(reference: Meaning, rest: Route, bindings: Bindings): Callee {
    if (reference === undefined) return undefined;
    const { base, path } = reference;
    if (!this.withTypes && !path.every(isPlain)) return undefined;
    let route = rest;
    for (let index = path.length - 1; index >= 0; index--)
      route = { step: path[index], bindings, next: route, taken: undefined };
    if (base === "global")
      return route.next?.step === TYPE ? this.at(standardTypes(), route, undefined) : nameOf(undefined, route);
    if (!("specifier" in base)) return this.at(base, route, bindings);

    const source = base.declarations ? undefined : this.load(base);
    if (source) return this.at(source, route, undefined);
    const wanted = typeof route.step === "string" ? route.step : undefined;
    const file = this.withPackages ? this.load({ ...base, declarations: true }, wanted) : undefined;
    const declared = file && either(file.members?.get(ambientName(base.specifier)), referenceTo(file));
    return gather([nameOf(base.specifier, route), this.from(declared, route, undefined)], "any");
  }

  private at(value: Value, route: Route, bindings: Bindings): Callee {
    if (this.depth > MAX_DEPTH || ++this.visits > MAX_VISITS) return undefined;
    this.depth++;
    const bound = bindings?.get(value);
    const callee = bound ? this.from(bound.type, route, bound.bindings) : this.step(value, route, bindings);
    this.depth--;
    return callee;
  }

  private step(value: Value, route: Route, bindings: Bindings): Callee {
    const { step } = route;
    const { members, signatures, generics } = value;
    const next = route.next as Route;
    if (typeof step === "string") {
      // A declared type starts with no bindings but its own arguments.
      if (members?.has(step)) return this.from(members.get(step), next, step === TYPE ? undefined : bindings);
      // `export *` leaves out the default, and a CommonJS module is its own.
      if (step === "default" && members && !generics) return this.from(value.standsFor, next, bindings);
    } else if (step?.to === "instance") {
      if (generics) return this.at(value, next, bind(generics, step.typeArguments, route.bindings));
    } else if (signatures.length > 0) {
      if (step === undefined) return value;
      const callees = fitting(signatures, step.given).map((each) =>
        this.from(step.to === "result" ? each.result : parameterType(each, step.position), next, bindings),
      );
      return gather(callees, "all");
    }
    if (value.standsFor) return this.from(value.standsFor, route, bindings);
    return value.parts.length === 0 ? undefined : this.throughParts(value, route, bindings);
  }

  private throughParts(value: Value, route: Route, bindings: Bindings): Callee {
    const earlier = route.taken?.get(value);
    if (earlier && earlier.bindings === bindings) return earlier.callee;
    const entry: { bindings: Bindings; callee: Callee } = { bindings, callee: undefined };
    route.taken ??= new Map();
    route.taken.set(value, entry);
    entry.callee = gather(
      value.parts.map((part) => this.from(part, route, bindings)),
      value.needs,
    );
    return entry.callee;
  }
}

function nameOf(specifier: string | undefined, start: Route): string | undefined {
  const names: string[] = [];
  for (let route = start; route.step !== undefined; route = route.next as Route) {
    if (typeof route.step !== "string") return undefined;
    names.push(route.step);
  }
  return canonicalName(specifier, names);
}

function bind(generics: Value[], types: Meaning[], bindings: Bindings): Bindings {
  const bound: Bindings = new Map();
  generics.forEach((generic, index) => {
    if (types[index]) bound.set(generic, { type: types[index], bindings });
  });
  return bound;
}

function parameterType({ parameters, hasRest }: Signature, position: number): Meaning {
  return parameters[hasRest ? Math.min(position, parameters.length - 1) : position]?.type;
}

function gather(all: Callee[], needs: Value["needs"]): Callee {
  const callees = all.filter((callee) => callee !== undefined);
  if (needs === "all" && callees.length < all.length) return undefined;
  return callees.length > 1 ? { needsAll: needs !== "any", callees } : callees[0];
}
