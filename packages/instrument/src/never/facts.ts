// What one file says about which calls return, in terms that leave other files open. Holds no syntax tree.

/** Something named: a path of properties from a value in this file, from an import or from the global object. */
export interface Reference {
  base: Value | Import | "global";
  path: string[];
}

export interface Import {
  specifier: string;
  /** The importing file. */
  from: string;
}

/** A function, class, object, namespace or module. */
export interface Value {
  /** When a call to it cannot complete. */
  throws: Claim;
  /** It fails by rejecting, so only an `await` of the call cannot complete. */
  isAsync: boolean;
  neverParameters: number[];
  /** It is declared to assert its first parameter, so it cannot return when given `false`. */
  asserts: boolean;
  /** A member of which nothing is known is still listed: it hides one of its name in `fallbacks`. */
  members: Map<string, Reference | undefined> | undefined;
  /** Where to look for other members: a superclass, or `export *`. */
  fallbacks: Reference[];
  /** For a CommonJS module, what `module.exports` is set to. */
  standsFor?: Reference;
}

/** The claim that a call cannot complete. */
export interface CallClaim {
  callee: Reference | undefined;
  /** The callee as the source spells it, for the `neverReturns` setting; nothing if a local name is in it. */
  spelling: string | undefined;
  awaited: boolean;
  /** The first argument is a literal `false` or `0`, as in `assert(false)`. */
  assertsFalse: boolean;
}

export type Claim = boolean | CallClaim | { any: Claim[] } | { all: Claim[] };

export function newValue(): Value {
  return { throws: false, isAsync: false, neverParameters: [], asserts: false, members: undefined, fallbacks: [] };
}

export function member(reference: Reference | undefined, path: string[]): Reference | undefined {
  return reference && path.length > 0 ? { base: reference.base, path: [...reference.path, ...path] } : reference;
}

export function any(claims: Claim[]): Claim {
  const open = claims.filter((claim) => claim !== false);
  return open.includes(true) || (open.length > 1 ? { any: open } : (open[0] ?? false));
}

export function all(claims: Claim[]): Claim {
  const open = claims.filter((claim) => claim !== true);
  return !open.includes(false) && (open.length > 1 ? { all: open } : (open[0] ?? true));
}
