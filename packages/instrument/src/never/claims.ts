// For each call in a file, the claim that it cannot complete, which is settled once other files can be read.
import type * as t from "@babel/types";
import type { SeenCall } from "../points/walk.ts";
import { type Call, calleeOf, keyName, memberPath } from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scopes.ts";
import { type CallClaim, isPlain, type Meaning, type Reference } from "./facts.ts";
import { isParameter, neverResolves } from "./functions.ts";
import type { Reader } from "./reader.ts";
import { argumentsOf, passesFalse } from "./signatures.ts";

const REJECTION: Reference = { base: "global", path: ["Promise", "reject"] };

export class Claims {
  private readonly reader: Reader;
  private readonly made = new Map<Call, CallClaim | false>();
  /** By their spelling. A top-level name means one thing all through the file, so its calls can be settled once. */
  private readonly shared = new Map<string, CallClaim>();

  constructor(reader: Reader) {
    this.reader = reader;
  }

  /** `false` where nothing could make it so. */
  of(call: Call): CallClaim | false {
    let claim = this.made.get(call);
    if (claim === undefined) {
      const seen = this.reader.usage.seen.calls.get(call);
      claim = seen !== undefined && this.make(call, seen);
      this.made.set(call, claim);
    }
    return claim;
  }

  private make(call: Call, seen: SeenCall): CallClaim | false {
    const { reader } = this;
    const { scope, self, awaited } = seen;
    const mayEnd = reader.usage.mayEnd(call, seen);
    const { root, path = [] } = memberPath(calleeOf(call)) ?? {};
    const binding = root?.type === "Identifier" ? scope.lookUp(root.name) : undefined;
    if (!mayEnd && needsTypes(root, binding)) return false;
    const given = argumentsOf(call);
    const isTopLevel = root?.type === "Identifier" && binding?.scope.parent === undefined;
    const rootName = isTopLevel ? root.name : root?.type === "ThisExpression" ? "this" : undefined;
    const spelling = rootName === undefined || path.length === 0 ? rootName : `${rootName}.${path.join(".")}`;
    if (spelling === "Promise" && !binding && call.type === "NewExpression" && neverResolves(call, reader.source))
      return { callee: REJECTION, spelling, awaited, given, mayEnd, replacedIn: undefined };

    const like = isTopLevel ? this.shared.get(spelling as string) : undefined;
    if (like && !mayEnd && !awaited && !passesFalse(given)) return like;
    const callee = like ? like.callee : reader.of(calleeOf(call), scope, self);
    if (callee === undefined && spelling === undefined) return false;
    const isReplaced = reader.usage.seen.replaced.has(path.at(-1) as string) && !isImportedByName(callee);
    const replacedIn = isReplaced ? reader.file : undefined;
    if (isTopLevel && !like)
      this.shared.set(spelling as string, {
        callee,
        spelling,
        awaited: false,
        given: undefined,
        mayEnd: false,
        replacedIn,
      });
    return { callee, spelling, awaited, given, mayEnd, replacedIn };
  }
}

/** Whether a callee that starts so can only be known by its type. */
function needsTypes(root: t.Node | undefined, binding: Binding | undefined): boolean {
  if (root?.type === "CallExpression") return keyName(root.callee) !== "require";
  return root === undefined || (binding !== undefined && isParameter(binding));
}

function isImportedByName(callee: Meaning): boolean {
  return typeof callee?.base === "object" && "specifier" in callee.base && callee.path.every(isPlain);
}
