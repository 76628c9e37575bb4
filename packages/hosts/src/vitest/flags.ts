// The flags that switch coverage on Vitest's command line.

export interface CoverageFlags {
  /** What the flags say, if they say anything. */
  enabled: boolean | undefined;
  namesProvider: boolean;
  /** The arguments before any `--`, less those flags and the choice of a provider. */
  others: string[];
  /** From `--` on. */
  rest: string[];
}

export function readFlags(argv: string[]): CoverageFlags {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const others: string[] = [];
  let enabled: boolean | undefined;
  let namesProvider = false;
  for (let at = 0; at < end; at++) {
    const [name, value] = argv[at].split("=");
    if (/^--coverage\.(?:provider|customProviderModule)$/.test(name)) {
      namesProvider = true;
      if (value === undefined) at++;
    } else if (/^--(?:no-)?coverage(?:\.enabled)?$/.test(name)) {
      const word = value ?? (/^(?:true|false)$/.test(argv[at + 1]) ? argv[++at] : "true");
      enabled = word !== "false" && !name.startsWith("--no-");
    } else others.push(argv[at]);
  }
  return { enabled, namesProvider, others, rest: argv.slice(end) };
}
