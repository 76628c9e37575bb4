// Settles claims, following imports. The answers are a least fixed point, so no order of asking changes them.
import { builtinCannotComplete } from "./builtins.ts";
import type { CallClaim, Claim, Reference, Signature, Value } from "./facts.ts";
import { type Callee, follow, type LoadImport } from "./follow.ts";
import { fitting, passesFalse } from "./signatures.ts";

/** What is known of functions' bodies, for calls that are awaited or for the others. */
class Bodies {
  readonly settled = new Map<Value, boolean>();
  readonly visited = new Set<Value>();
}

export class Solver {
  private readonly load: LoadImport;
  private readonly neverReturns: Set<string>;
  private readonly answers = new Map<CallClaim, boolean>();
  /** These two are indexed by a flag: whether the call is awaited, and whether types are followed. */
  private readonly bodies = [new Bodies(), new Bodies()];
  private readonly callees = [new Map<Reference, Callee>(), new Map<Reference, Callee>()];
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
      for (const { visited } of this.bodies) if (visited.size > 0) visited.clear();
      holds = this.callFails(call, call.awaited);
    } while (this.foundMore);
    for (const { visited, settled } of this.bodies)
      for (const value of visited) if (!settled.has(value)) settled.set(value, false);
    this.answers.set(call, holds);
    return holds;
  }

  /** The positions at which the call passes a value to a parameter declared `never`. */
  neverParameters(call: CallClaim): number[] {
    const { given = [] } = call;
    return [...given.keys()].filter((position) =>
      satisfies(this.calleeOf(call), (callee) =>
        declares(callee, call, ({ parameters }) => parameters[position]?.isCheck),
      ),
    );
  }

  /** `awaited` tells of the call of the function that the claim is about. */
  private holds(claim: Claim, awaited: boolean): boolean {
    if (typeof claim === "boolean") return claim;
    if ("any" in claim) return claim.any.some((each) => this.holds(each, awaited));
    if ("all" in claim) return claim.all.every((each) => this.holds(each, awaited));
    return "returned" in claim ? this.callFails(claim.returned, awaited) : this.callFails(claim, claim.awaited);
  }

  private callFails(call: CallClaim, awaited: boolean): boolean {
    if (this.isListed(call)) return true;
    const assertsFalse = passesFalse(call.given);
    const ends = ({ ending }: Signature): boolean =>
      ending === "throws" || (ending === "rejects" && awaited) || (ending === "asserts" && assertsFalse);
    return satisfies(this.calleeOf(call), (callee) => {
      if (typeof callee === "string")
        return builtinCannotComplete(callee, { awaited, assertsFalse }) || this.neverReturns.has(callee);
      if (declares(callee, call, ends)) return true;
      const trustsBody = call.replacedIn === undefined || call.replacedIn === callee.file;
      return trustsBody && (awaited || !callee.isAsync) && this.throws(callee, awaited);
    });
  }

  /** By the name that the call uses, or the one that it was imported by. */
  private isListed({ spelling, callee }: CallClaim): boolean {
    if (this.neverReturns.size === 0) return false;
    const isImported = typeof callee?.base === "object" && "specifier" in callee.base;
    return this.neverReturns.has(spelling as string) || (isImported && this.neverReturns.has(callee.path.join(".")));
  }

  private throws(value: Value, awaited: boolean): boolean {
    if (typeof value.throws === "boolean") return value.throws;
    const { settled, visited } = this.bodies[Number(awaited)];
    const known = settled.get(value);
    if (known !== undefined || visited.has(value)) return known === true;
    visited.add(value);
    if (!this.holds(value.throws, awaited)) return false;
    settled.set(value, true);
    this.foundMore = true;
    return true;
  }

  private calleeOf({ callee, mayEnd }: CallClaim): Callee {
    if (callee === undefined) return undefined;
    const known = this.callees[Number(mayEnd)];
    if (!known.has(callee)) known.set(callee, follow(callee, this.load, mayEnd));
    return known.get(callee);
  }
}

function satisfies(callee: Callee, test: (callee: Value | string) => boolean): boolean {
  if (callee === undefined) return false;
  if (typeof callee === "string" || !("callees" in callee)) return test(callee);
  return callee.callees[callee.needsAll ? "every" : "some"]((each) => satisfies(each, test));
}

/** Whether each overload that the call can mean says so. */
function declares(callee: Value | string, { given }: CallClaim, says: (signature: Signature) => boolean): boolean {
  if (typeof callee === "string") return false;
  const overloads = fitting(callee.signatures, given);
  return overloads.length > 0 && overloads.every(says);
}
