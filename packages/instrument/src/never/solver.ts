// Settles claims, following imports. The answers are a least fixed point, so no order of asking changes them.
import { builtinCannotComplete, canonicalName } from "./builtins.ts";
import type { CallClaim, Claim, Import, Reference, Value } from "./facts.ts";

/** The exports of an imported file of the project; nothing for any other import. */
export type LoadImport = (target: Import) => Value | undefined;

/** A value in the project, or the canonical name of something outside it. */
type Callee = Value | string | undefined;

export class Solver {
  private readonly load: LoadImport;
  private readonly neverReturns: Set<string>;
  private readonly answers = new Map<CallClaim, boolean>();
  private readonly settled = new Map<Value, boolean>();
  private readonly callees = new Map<Reference, Callee>();
  private readonly visited = new Set<Value>();
  private foundMore = false;

  constructor(load: LoadImport, neverReturns: string[]) {
    this.load = load;
    this.neverReturns = new Set(neverReturns);
  }

  cannotComplete(call: CallClaim): boolean {
    let holds = this.answers.get(call);
    if (holds !== undefined) return holds;
    // A function met again on the way counts as returning. If that proves wrong, go round again.
    do {
      this.foundMore = false;
      if (this.visited.size > 0) this.visited.clear();
      holds = this.holds(call);
    } while (this.foundMore);
    for (const value of this.visited) if (!this.settled.has(value)) this.settled.set(value, false);
    this.answers.set(call, holds);
    return holds;
  }

  /** The positions of the callee's parameters that are declared `never`. */
  neverParameters({ callee }: CallClaim): number[] {
    const value = callee && this.calleeOf(callee);
    return typeof value === "object" ? value.neverParameters : [];
  }

  private holds(claim: Claim): boolean {
    if (typeof claim === "boolean") return claim;
    if ("any" in claim) return claim.any.some((each) => this.holds(each));
    if ("all" in claim) return claim.all.every((each) => this.holds(each));
    if (this.isListed(claim)) return true;
    const callee = claim.callee && this.calleeOf(claim.callee);
    if (typeof callee === "string") return builtinCannotComplete(callee, claim) || this.neverReturns.has(callee);
    if (callee?.asserts && claim.assertsFalse) return true;
    return callee !== undefined && (claim.awaited || !callee.isAsync) && this.throws(callee);
  }

  /** By the name that the call uses, or the one that it was imported by. */
  private isListed({ spelling, callee }: CallClaim): boolean {
    if (this.neverReturns.size === 0) return false;
    const isImported = typeof callee?.base === "object" && "specifier" in callee.base;
    return this.neverReturns.has(spelling as string) || (isImported && this.neverReturns.has(callee.path.join(".")));
  }

  private throws(value: Value): boolean {
    if (typeof value.throws === "boolean") return value.throws;
    const settled = this.settled.get(value);
    if (settled !== undefined || this.visited.has(value)) return settled === true;
    this.visited.add(value);
    if (!this.holds(value.throws)) return false;
    this.settled.set(value, true);
    this.foundMore = true;
    return true;
  }

  private calleeOf(reference: Reference): Callee {
    if (!this.callees.has(reference)) this.callees.set(reference, this.follow(reference, [], new Map()));
    return this.callees.get(reference);
  }

  /** `seen` holds the members already looked for in each value, which ends a cycle of re-exports. */
  private follow({ base, path: own }: Reference, rest: string[], seen: Map<Value, Set<string>>): Callee {
    const path = rest.length === 0 ? own : [...own, ...rest];
    if (base === "global") return canonicalName(undefined, path);
    const value = "specifier" in base ? this.load(base) : base;
    if (value === undefined) return canonicalName((base as Import).specifier, path);
    if (path.length === 0 && value.standsFor === undefined) return value;

    const [name = "", ...further] = path;
    const names = seen.get(value) ?? new Set();
    if (names.has(name)) return undefined;
    seen.set(value, names.add(name));
    if (value.members?.has(name)) {
      const found = value.members.get(name);
      return found && this.follow(found, further, seen);
    }
    if (value.standsFor) return this.follow(value.standsFor, name === "default" ? further : path, seen);
    if (name === "default") return undefined;
    // A package behind `export *` gives a name for anything, so a value in the project is the better answer.
    const inherited = value.fallbacks.map((fallback) => this.follow(fallback, path, seen));
    return inherited.find((callee) => typeof callee === "object") ?? inherited.find((callee) => callee !== undefined);
  }
}
