// A Svelte component's scripts, and what its compiler needs to find as written in them.
import type * as t from "@babel/types";
import type * as Svelte from "svelte/compiler";
import { declared } from "../points/assignments.ts";
import { beforeValue, expression } from "../points/expressions.ts";
import { NO_COUNT } from "../points/plan.ts";
import { statement } from "../points/statements.ts";
import type { Walk } from "../points/walk.ts";
import { isFunctionValue, isMember, keyName, type Span, span, unwrap, withoutExport } from "../syntax/nodes.ts";
import type { Component } from "./component.ts";
import { asRune } from "./runes.ts";
import { readFragment } from "./svelte-template.ts";

const BLOCK = /^(<(script|style|template)((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)>)([\s\S]*?)(?=<\/\2\s*>)/gm;
const LANGUAGE = /\slang=["']?([\w-]+)/;

export function readSvelte(component: Component, svelte: typeof Svelte): void {
  const { pieces, layout } = component;
  for (const [, , block, attributes] of pieces.source.matchAll(BLOCK)) {
    const language = LANGUAGE.exec(attributes)?.[1] ?? "js";
    if (block === "style" || /^(?:js|javascript|html)$/.test(language)) continue;
    if (!/^(?:ts|typescript)$/.test(language)) {
      component.unread = { start: 0, end: 0, scope: "file", reason: `its ${block} is in ${language}` };
      return;
    }
  }
  const { module, instance, fragment, options } = parse(component, svelte);
  const tags = [module, instance].map((each) => (each ? pieces.source.slice(each.start, contentOf(each).start) : ""));
  if (tags.some((tag) => /\slang=["']?t/.test(tag))) pieces.language = "ts";
  component.places = {
    // The compiler looks through `?:` for the classes that an element can have, and scopes its styles by those.
    "before-value": "before-choice",
    // It keeps the value of an expression that holds a call, where it would have worked it out afresh.
    "after-value": "after-chain",
  };
  if (module) component.readModuleScript(contentOf(module));
  else Object.assign(layout.home, { before: "<script module>", after: "</script>" });
  const props = instance && readInstance(component, component.script(contentOf(instance)));
  readFragment(component, fragment);
  // Last, when the walk has seen every assignment.
  if (props) readProps(component, props, options?.customElement !== undefined);
}

function parse({ pieces }: Component, svelte: typeof Svelte): Svelte.AST.Root {
  const { source } = pieces;
  try {
    return svelte.parse(source, { modern: true });
  } catch {
    // A preprocessor may be meant to read a script or a style first. Only where they lie matters here.
  }
  const bare = source.replace(BLOCK, (all, tag, block, _attributes, content) =>
    block === "template" ? all : tag + " ".repeat(content.length),
  );
  try {
    return svelte.parse(bare, { modern: true });
  } catch (error) {
    const { position, message } = error as Svelte.CompileError;
    throw position ? pieces.syntaxError(position[0], message) : error;
  }
}

function contentOf({ content }: Svelte.AST.Script): Span {
  const { start, end } = content as unknown as Span;
  return { start, end };
}

/** Takes out of the script whatever does not run in its place. Returns the pattern that `$props()` is given to. */
function readInstance(component: Component, body: t.Statement[]): t.ObjectPattern | undefined {
  let props: t.ObjectPattern | undefined;
  const exported = new Set(
    body.flatMap((node) =>
      node.type === "ExportNamedDeclaration" ? node.specifiers.map((each) => "local" in each && each.local.name) : [],
    ),
  );
  for (const whole of body) {
    const node = withoutExport(whole);
    if (node.type === "LabeledStatement" && node.label.name === "$") {
      readReactive(component, node.body);
      continue;
    }
    component.instanceScript.push(whole);
    if (node.type !== "VariableDeclaration") continue;
    for (const declarator of node.declarations) {
      const { id, init } = declarator;
      if (!init) continue;
      const rune = asRune(init);
      if (rune) {
        if (id.type === "ObjectPattern" && keyName(rune.callee) === "$props") props = id;
      } else if (node.kind !== "const" && id.type === "Identifier" && (node !== whole || exported.has(id.name))) {
        // `export let size = 1` declares a prop, with a default value.
        declarator.init = null;
        component.flows.push((walk) => defaultValue(walk, id, init));
      }
    }
  }
  return props;
}

/**
 * A counter makes a simple default a lazy one. A prop that is written or bound would then go back to its default
 * where it had kept its value, so such a default is no arm.
 */
function readProps(component: Component, { properties }: t.ObjectPattern, isElement: boolean): void {
  for (const property of properties) {
    if (property.type !== "ObjectProperty" || property.value.type !== "AssignmentPattern") continue;
    const { left, right } = property.value;
    property.value = left as t.Identifier;
    const rune = asRune(right);
    const bindable = rune && keyName(rune.callee) === "$bindable" ? rune : undefined;
    const value = (bindable ? bindable.arguments[0] : right) as t.Expression | undefined;
    if (value === undefined) continue;
    component.flows.push((walk) => {
      const isWritten = isElement || bindable || walk.scope.lookUp(keyName(left) ?? "")?.reassigned;
      if (!isWritten || !isSimple(value)) defaultValue(walk, left, value);
      else if (isFunctionValue(unwrap(value))) expression(walk, value, NO_COUNT, keyName(left));
    });
  }
}

function isSimple(whole: t.Node): boolean {
  const node = unwrap(whole);
  if (node.type === "ConditionalExpression") return [node.test, node.consequent, node.alternate].every(isSimple);
  if (node.type === "BinaryExpression" || node.type === "LogicalExpression")
    return isSimple(node.left) && isSimple(node.right);
  return node.type === "Identifier" || isFunctionValue(node) || /^(?!Template)\w+Literal$/.test(node.type);
}

/** To Svelte, a default of `undefined` is none. */
function defaultValue(walk: Walk, left: t.AssignmentPattern["left"], right: t.Expression): void {
  if (keyName(unwrap(right)) !== "undefined") declared(walk, { type: "AssignmentPattern", left, right });
}

/** What follows `$:` runs whenever what it uses has changed. */
function readReactive(component: Component, body: t.Statement): void {
  const value = body.type === "ExpressionStatement" ? body.expression : undefined;
  component.flows.push((walk) => {
    if (value?.type !== "AssignmentExpression" || value.operator !== "=" || isMember(value.left)) {
      statement(walk, body, false);
      return;
    }
    // It declares its variables only while it stands alone, so the counter goes inside.
    walk.point("statement", span(body), walk.arrive(beforeValue(walk, value.right, keyName(value.left))));
    expression(walk, value);
    walk.noteEnd(body);
  });
}
