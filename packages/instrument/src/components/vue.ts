// A Vue component's blocks, and what its compiler needs to find as written in its scripts.
import type * as t from "@babel/types";
import type * as Vue from "vue/compiler-sfc";
import { nameOf } from "../points/shapes.ts";
import { type Span, span, unwrap } from "../syntax/nodes.ts";
import { isScript } from "../syntax/parse.ts";
import type { Component } from "./component.ts";
import { readChildren, spanOf } from "./vue-template.ts";

/** Routers copy the arguments of these into another module, where there are no counters. */
const ROUTER_MACRO = /^define(?:Page|PageMeta|RouteRules|I18nRoute)$/;

export function readVue(component: Component, vue: typeof Vue): void {
  const { pieces } = component;
  const { descriptor, errors } = vue.parse(pieces.source, {
    sourceMap: false,
    templateParseOptions: { comments: true, prefixIdentifiers: false },
  });
  const { script, scriptSetup, template } = descriptor;
  // To Vue that is a fault, but only if something imports it.
  if (!script && !scriptSetup && !/<template\b/.test(pieces.source)) {
    component.unread = { start: 0, end: 0, scope: "file", reason: "it has no template or script" };
    return;
  }
  const [error] = errors as Vue.CompilerError[];
  if (error) throw pieces.syntaxError(error.loc?.start.offset ?? 0, error.message);
  pieces.language = (script ?? scriptSetup)?.lang ?? "js";
  if (!isScript(`.${pieces.language}`)) {
    component.unread = { start: 0, end: 0, scope: "file", reason: `its script is in ${pieces.language}` };
    return;
  }
  if (scriptSetup) readSetup(component, spanOf(scriptSetup));
  if (script && !script.src) component.readModuleScript(spanOf(script));
  // The compiler has told its version since 3.3, which brought `defineOptions`.
  else if (scriptSetup && vue.version) startInOptions(component, spanOf(scriptSetup));
  else addScript(component, descriptor);
  readOuterComments(component, descriptor);
  if (template) readTemplate(component, template);
}

function readTemplate(component: Component, template: Vue.SFCTemplateBlock): void {
  const { src, lang = "html", ast } = template;
  const { start, end } = spanOf(template);
  if (src || lang !== "html" || !ast) {
    const reason = src ? "its template is in another file" : `its template is in ${lang}`;
    component.unread = { start, end: src ? start : end, scope: "range", reason };
    return;
  }
  component.layout.markup = { start, end };
  // A template has TypeScript if the script has, but never JSX.
  component.pieces.language = component.pieces.language.replace("tsx", "ts");
  component.element({ start, end }, () => readChildren(component, ast.children));
}

/** The compiler drops the comments between the blocks. */
function readOuterComments({ pieces }: Component, descriptor: Vue.SFCDescriptor): void {
  const { script, scriptSetup, template, styles, customBlocks } = descriptor;
  const blocks = [script, scriptSetup, template, ...styles, ...customBlocks].flatMap((each) =>
    each ? spanOf(each) : [],
  );
  let from = 0;
  for (const { start, end } of [...blocks.sort((a, b) => a.start - b.start), { start: undefined, end: 0 }]) {
    for (const { 0: text, index } of pieces.source.slice(from, start).matchAll(/<!--[\s\S]*?-->/g))
      pieces.markupComment({ start: from + index, end: from + index + text.length });
    from = end;
  }
}

function readSetup(component: Component, content: Span): void {
  component.instanceScript = component.script(content);
  for (const node of component.instanceScript) {
    const call = callIn(node);
    if (call && ROUTER_MACRO.test(nameOf(call))) node.type = "EmptyStatement";
    if (node.type !== "VariableDeclaration") continue;
    for (const declarator of node.declarations) {
      const { id, init } = declarator;
      if (!init) continue;
      // Macros may use a constant only while the compiler can see that it is one, so nothing in it is counted.
      if (node.kind === "const" && isStatic(init)) declarator.init = { ...span(init), type: "NullLiteral" };
      const value = unwrap(init);
      if (id.type === "ObjectPattern" && value.type === "CallExpression" && nameOf(value) === "defineProps")
        takeDefaults(component, id);
    }
  }
}

/** In `const { size = 1 } = defineProps()`, the compiler reads each default, and makes an option of it. */
function takeDefaults(component: Component, { properties }: t.ObjectPattern): void {
  for (const property of properties) {
    if (property.type !== "ObjectProperty" || property.value.type !== "AssignmentPattern") continue;
    component.value(property.value.right);
    property.value = property.value.left as t.Identifier;
  }
}

function isStatic(whole: t.Node): boolean {
  const node = unwrap(whole);
  switch (node.type) {
    case "UnaryExpression":
      return isStatic(node.argument);
    case "BinaryExpression":
    case "LogicalExpression":
      return isStatic(node.left) && isStatic(node.right);
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate].every(isStatic);
    case "TemplateLiteral":
      return node.expressions.every(isStatic);
    default:
      return node.type.endsWith("Literal");
  }
}

/**
 * The argument of `defineOptions` runs as the file loads, before that of any other macro. A second script would too,
 * but beside one the compiler no longer lets macros use the constants of `<script setup>`.
 */
function startInOptions(component: Component, content: Span): void {
  const [options] = component.instanceScript.flatMap((node) => {
    const call = callIn(node);
    return call && nameOf(call) === "defineOptions" ? call.arguments : [];
  });
  if (options) {
    component.layout.home = { at: span(options).start, before: "(()=>{", after: "return " };
    component.add(span(options), "", "})()");
  } else {
    component.layout.home = { at: content.start, before: "defineOptions((()=>{", after: "return{}})());" };
  }
}

function addScript(component: Component, { script, scriptSetup }: Vue.SFCDescriptor): void {
  const { source, language } = component.pieces;
  let exports = scriptSetup ? "" : "export default{}";
  if (script) {
    // Without its `src`, the script is empty, and the compiler passes over it.
    const tag = source.lastIndexOf("<script", script.loc.start.offset - 1);
    const start = tag + source.slice(tag).search(/(?<=\s)src\s*=/);
    component.add({ start, end: start }, "data-");
    exports = ["export{default}", "export*"].map((names) => `${names}from${JSON.stringify(script.src)};`).join("");
  }
  const lang = (script ?? scriptSetup)?.lang ? ` lang="${language}"` : "";
  Object.assign(component.layout.home, { before: `<script${lang}>`, after: `${exports}</script>` });
}

function callIn(statement: t.Statement): t.CallExpression | undefined {
  const node = statement.type === "ExpressionStatement" ? unwrap(statement.expression) : undefined;
  return node?.type === "CallExpression" ? node : undefined;
}
