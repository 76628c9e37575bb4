// All that we take from other coverage tools' private parts. Holds for c8 7 to 12, and nyc 15 to 18, which tap up to
// 16 runs. Their flags would not serve: the command's own come later and win, and nyc must still do its `--require`.

type Functions = Record<string, unknown>;

interface Part {
  tool: string;
  file: RegExp;
  /** Given the module's exports. False if they are not as we know them. */
  switchOff(exports: Functions): boolean;
}

const PARTS: Part[] = [
  { tool: "c8", file: /\/c8\/lib\/parse-args\.js$/, switchOff: keepV8CoverageOff },
  { tool: "c8", file: /\/c8\/lib\/commands\/report\.js$/, switchOff: (exports) => disable(exports, "outputReport") },
  {
    tool: "c8",
    file: /\/c8\/lib\/commands\/check-coverage\.js$/,
    switchOff: (exports) => disable(exports, "checkCoverages"),
  },
  {
    tool: "nyc",
    file: /\/nyc\/index\.js$/,
    switchOff: ({ prototype = {} }) =>
      disable(prototype as Functions, "_addRequireHooks", "addAllFiles", "report", "checkCoverage"),
  },
];

/** The part of a tool that a module is, if any. */
export function findToolPart(file: string): Part | undefined {
  const path = file.replaceAll("\\", "/");
  return path.includes("/node_modules/") ? PARTS.find((part) => part.file.test(path)) : undefined;
}

function disable(owner: Functions, ...names: string[]): boolean {
  if (names.some((name) => typeof owner[name] !== "function")) return false;
  for (const name of names) owner[name] = async () => undefined;
  return true;
}

/** c8 asks for its command between setting the variable and starting that command. */
function keepV8CoverageOff(exports: Functions): boolean {
  const { hideInstrumenterArgs: findCommand } = exports;
  if (typeof findCommand !== "function") return false;
  exports.hideInstrumenterArgs = (...args: unknown[]): unknown => {
    delete process.env.NODE_V8_COVERAGE;
    return findCommand(...args);
  };
  return true;
}
