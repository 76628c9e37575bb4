// The flags that package.json's scripts give to a tool.
import type { Values } from "./load.ts";

const SHORT_FLAGS: Record<string, string> = { a: "all", n: "include", o: "reports-dir", r: "reporter", x: "exclude" };
/** Of nyc and c8. After any other flag, the next word is the command. */
const TAKES_VALUE =
  /^(?:include|exclude|reporter|reports?-dir|lines|statements|functions|branches|temp-dir(?:ectory)?|src|extension|require|config|nycrc-path|[eic])$/;

/** The words after each mention of the tool, up to the end of that command. */
export function argumentsOf(tool: string, scripts: string[]): string[][] {
  return scripts.flatMap((script) => {
    const words = script.match(/(?:[^\s"'&|;]|"[^"]*"|'[^']*')+|[&|;]+/g) ?? [];
    return words.flatMap((word, at) => {
      if (word !== tool) return [];
      const end = words.findIndex((each, index) => index > at && /^[&|;]/.test(each));
      return [words.slice(at + 1, end < 0 ? undefined : end).map((each) => each.replace(/(["'])(.*?)\1/g, "$2"))];
    });
  });
}

/** nyc's or c8's own flags in all these commands, as its config would hold them. */
export function parseWrapperFlags(commands: string[][]): Values {
  const values: Values = {};
  for (const [name, text] of commands.flatMap(leadingFlags)) {
    if (/^(?:include|exclude|reporter)$/.test(name)) values[name] = [values[name] ?? [], text].flat();
    else values[name] = text === "true" || (text !== "false" && text);
  }
  return values;
}

/** `--no-clean` keeps its name, and so is not carried over: it is for one script among several, not for every run. */
function leadingFlags(words: string[]): Array<[name: string, text: string]> {
  const flags: Array<[string, string]> = [];
  const rest = words.filter((word) => word !== "report" && word !== "check-coverage");
  while (/^--?\w/.test(rest[0] ?? "")) {
    const [flag, given] = (rest.shift() as string).replace(/^--?/, "").split(/=(.*)/s);
    const name = SHORT_FLAGS[flag] ?? flag;
    flags.push([name, given ?? (TAKES_VALUE.test(name) ? rest.shift() : undefined) ?? "true"]);
  }
  return flags;
}
