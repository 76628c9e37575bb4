// All that we take from the private parts of Jest (29 and 30): jest-config's `readConfigs`.
// Under `outedge run`, wraps the transformers in Jest's settings as Jest reads them. Its workers get the result.
import { fileURLToPath } from "node:url";
import { notice } from "@outedge/run";

type TransformEntry = [pattern: string, file: string, options?: object];

interface Configs {
  configs: Array<{ transform: TransformEntry[] }>;
  globalConfig: { collectCoverage: boolean };
}

interface JestConfigModule {
  readConfigs(...args: unknown[]): Promise<Configs>;
}

export function isJestConfigModule(file: string): boolean {
  return /[\\/]jest-config[\\/]build[\\/]index\.js$/.test(file);
}

export function withOurTransformer(original: JestConfigModule): JestConfigModule {
  const readConfigs = async (...args: unknown[]): Promise<Configs> => {
    const { configs, globalConfig, ...rest } = await original.readConfigs(...args);
    if (globalConfig.collectCoverage) {
      notice(
        "Jest's own coverage, with its reports and thresholds, is off while outedge measures; set OUTEDGE=0 to use it instead",
      );
    }
    return {
      ...rest,
      configs: configs.map((config) => Object.freeze({ ...config, transform: wrapAll(config.transform) })),
      globalConfig: Object.freeze({ ...globalConfig, collectCoverage: false }),
    };
  };
  return Object.defineProperty({ ...original, readConfigs }, "__esModule", { value: true });
}

function wrapAll(entries: TransformEntry[]): TransformEntry[] {
  const ours = fileURLToPath(new URL("jest.cjs", import.meta.url));
  const wrapped = entries.map((entry): TransformEntry => {
    const [pattern, file, options] = entry;
    return file === ours ? entry : [pattern, ours, { transformer: [file, options] }];
  });
  // Jest takes the first pattern that matches, so this one gets the sources that no transformer wanted.
  return [...wrapped, ["\\.(?:js|cjs|mjs)$", ours, { transformer: false }]];
}
