// The gate's verdict as GitHub Actions workflow commands, which show on the lines of a pull request.
import { relative, resolve, sep } from "node:path";
import { printable } from "@outedge/data";
import type { Verdict } from "../gate/verdict.ts";
import type { Report } from "../model.ts";
import type { Finding } from "../warnings.ts";
import { joinLines } from "./terminal.ts";

/** GitHub shows no more than this of each level for one step. */
const MOST_SHOWN = 10;

/** `workspace` is the repository's folder, from which GitHub counts paths. */
export function formatAnnotations({ root }: Report, { failures, warnings }: Verdict, workspace: string): string {
  const annotate = (level: string, findings: Array<Finding & { rule?: string }>): string[] => {
    const titled = findings.map((each) => ({ ...each, title: each.rule ? `outedge ${each.rule}` : "outedge" }));
    const headings = titled.map(({ title, message }) => command(level, { title }, message));
    const marks = titled.flatMap(({ title, places }) =>
      places.map(({ path, line = 1, message }) => {
        const file = relative(workspace, resolve(root, path)).replaceAll(sep, "/");
        return command(level, { file, line: `${line}`, title }, message);
      }),
    );
    return [...headings, ...marks].slice(0, MOST_SHOWN);
  };
  return joinLines([...annotate("error", failures), ...annotate("warning", warnings)]);
}

function command(level: string, properties: Record<string, string>, message: string): string {
  const fields = Object.entries(properties).map(
    ([name, value]) => `${name}=${printable(value.replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  return `::${level} ${fields.join(",")}::${printable(message).replaceAll("%", "%25")}`;
}
