import { angularJitApplicationTransform } from "@angular/compiler-cli";
import ts from "typescript";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { measured } from "./support.js";

const source = `import { Component, contentChildren, input, model, output, viewChild } from "@angular/core";
  import * as core from "@angular/core";
  @Component({ selector: "x-hello", template: "" })
  export class Hello {
    who = input("nobody");
    plain = [1].concat(2);
    readonly id = input.required<string>({ alias: "key" });
    size = core.input(0, { transform: (value: string) => Number(value) })
    value = model(0);
    done = output<void>();
    box = viewChild("box");
    rows = contentChildren("row");
  }`;

test("Angular finds the same inputs, outputs and queries", () => {
  const project = createProject(
    { "plain.ts": source, "measured.ts": measured(source, "a.ts") },
    { packages: ["@angular/core", "rxjs"], from: import.meta.dirname },
  );
  const files = ["plain.ts", "measured.ts"].map(project.path);
  const options = { target: "es2022", module: "preserve", experimentalDecorators: true, types: [], noLib: true };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(options, project.root).options);
  const [plain, counted] = files.map((file) => {
    let code;
    const before = [angularJitApplicationTransform(program)];
    program.emit(program.getSourceFile(file), (_, text) => (code = text), undefined, false, { before });
    return /propDecorators = \{[\s\S]*?\n {4}\};/.exec(code)[0];
  });
  expect(plain.match(/isSignal: true/g)).toHaveLength(6);
  expect(counted).toBe(plain);
});
