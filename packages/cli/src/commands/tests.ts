import { resolve } from "node:path";
import { InputError, printable } from "@outedge/data";
import { pathFromRoot } from "@outedge/project";
import { testsAt } from "@outedge/report";
import { fileOf, warn } from "@outedge/run";
import { openReport } from "../data.ts";

export function printTests(place: string, paths: string[]): void {
  const [, name, digits] = /^(.*?)(?::(\d+)(?::\d+)?)?$/s.exec(place) as RegExpExecArray;
  const { project, report } = openReport(paths, {});
  const spellings = [pathFromRoot(project.root, fileOf(resolve(name))), name];
  const [file] = spellings.flatMap((spelling) => report.files.filter(({ path }) => path === spelling));
  if (file === undefined) throw new InputError(`${name}: no such source in the data; \`outedge sources\` lists them`);
  if (report.files.every(({ tests }) => tests === undefined)) {
    throw new InputError("the data does not say which tests visited what; run the tests with --per-test");
  }
  const { source } = file;
  const line = digits === undefined ? undefined : Number(digits);
  if (line !== undefined && (line < 1 || (source.status === "found" && line > source.lines.length))) {
    throw new InputError(`${file.path} has no line ${digits}; lines are counted from 1`);
  }
  if (source.status === "changed") warn(`${file.path} has changed since it was measured; run the tests again`);
  const lines = testsAt(file, line).map((test) => `${printable(test)}\n`);
  process.stdout.write(lines.join(""));
}
