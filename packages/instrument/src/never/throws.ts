// Does every path through a function throw? The answer is a claim, because it may depend on what the function calls.
import type * as t from "@babel/types";
import { type Call, isCall, literalTruth, unwrap } from "../syntax/nodes.ts";
import { all, any, type CallClaim, type Claim } from "./facts.ts";

type ClaimOfCall = (call: Call) => CallClaim | false;

export function alwaysThrows(node: t.Function, claimOfCall: ClaimOfCall): Claim {
  const paths = new Paths(claimOfCall);
  if (node.body.type !== "BlockStatement") return paths.fails(node.body, true);
  const stops = paths.list(node.body.body);
  return !paths.escapes && all([stops, ...paths.returns]);
}

class Paths {
  private readonly claimOfCall: ClaimOfCall;
  /** For each `return`, the claim that it never completes. */
  readonly returns: Claim[] = [];
  /** Some path is sure to return, or jumps where we do not follow it. */
  escapes = false;
  private breaks = false;

  constructor(claimOfCall: ClaimOfCall) {
    this.claimOfCall = claimOfCall;
  }

  /** The claim that evaluating the expression never completes. */
  fails(whole: t.Node | null | undefined, isReturned = false): Claim {
    const node = whole && unwrap(whole);
    if (!node || node.type === "OptionalCallExpression") return false;
    if (isCall(node)) {
      const claim = this.claimOfCall(node);
      return claim && isReturned ? { returned: claim } : claim;
    }
    if (node.type === "AwaitExpression" || node.type === "UnaryExpression") return this.fails(node.argument);
    if (node.type === "SequenceExpression") return any(node.expressions.map((each) => this.fails(each)));
    if (node.type !== "ConditionalExpression") return false;
    return all([this.fails(node.consequent, isReturned), this.fails(node.alternate, isReturned)]);
  }

  /** The claim that execution never runs off the end of the statements. */
  list(statements: t.Statement[]): Claim {
    const claims: Claim[] = [];
    for (const statement of statements) {
      const stops = this.statement(statement, claims.at(-1) ?? false);
      if (stops === true || this.escapes) return true;
      claims.push(stops);
    }
    return any(claims);
  }

  /** `unreached` is the claim that the statement before this one stops, as in `process.exit(1); return;`. */
  private statement(node: t.Statement, unreached: Claim = false): Claim {
    switch (node.type) {
      case "ThrowStatement":
      case "ContinueStatement":
        return true;
      case "ReturnStatement": {
        const claim = any([unreached, this.fails(node.argument, true)]);
        this.returns.push(claim);
        this.escapes ||= claim === false;
        return true;
      }
      case "BreakStatement":
        this.breaks = true;
        this.escapes ||= Boolean(node.label);
        return true;
      case "ExpressionStatement":
        return this.fails(node.expression);
      case "VariableDeclaration":
        return any(node.declarations.map(({ init }) => this.fails(init)));
      case "BlockStatement":
        return this.list(node.body);
      case "LabeledStatement":
      case "WithStatement":
        return this.statement(node.body);
      case "IfStatement":
        return all([this.statement(node.consequent), node.alternate ? this.statement(node.alternate) : false]);
      case "TryStatement": {
        const stops = all([this.list(node.block.body), node.handler ? this.list(node.handler.body.body) : true]);
        return any([stops, node.finalizer ? this.list(node.finalizer.body) : false]);
      }
      case "SwitchStatement":
        return this.unlessLeftByBreak(() => {
          const arms = node.cases.map(({ consequent }) => this.list(consequent));
          return node.cases.some(({ test }) => !test) && (arms.at(-1) as Claim);
        });
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
        return this.unlessLeftByBreak(() => {
          this.statement(node.body);
          return "test" in node && (!node.test || literalTruth(node.test) === true);
        });
      default:
        return false;
    }
  }

  private unlessLeftByBreak(stops: () => Claim): Claim {
    const outer = this.breaks;
    this.breaks = false;
    const claim = stops();
    const left = this.breaks;
    this.breaks = outer;
    return !left && claim;
  }
}
