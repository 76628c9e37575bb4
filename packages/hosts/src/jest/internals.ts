// All that we take from Jest's private parts. Holds for Jest 27 to 30.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describeMoved, describeTooOld, isTooOld, refuseHost } from "../shared/unsupported-host.ts";
import { type Configs, measuredConfigs } from "./configs.ts";
import { followingTests } from "./following.ts";

interface JestConfigModule {
  readConfigs(...args: unknown[]): Promise<Configs>;
}

export function isJestConfigModule(file: string): boolean {
  return /[\\/]jest-config[\\/]build[\\/]index\.js$/.test(file);
}

/** Changes Jest's settings as jest-config reads them. Its workers get the result. */
export function withMeasuredConfigs(file: string, exports: unknown): unknown {
  const original = exports as JestConfigModule;
  const { version } = JSON.parse(readFileSync(join(file, "../../package.json"), "utf8"));
  if (typeof original.readConfigs !== "function") {
    refuseHost(describeMoved("Jest", version));
    return original;
  }
  const readConfigs = (...args: unknown[]): Promise<Configs> => {
    const reading = original.readConfigs(...args);
    if (isTooOld("Jest", version)) {
      refuseHost(describeTooOld("Jest", version));
      return reading;
    }
    return reading.then((read) => {
      if (isUnderstood(read)) return followingTests(measuredConfigs(read));
      refuseHost(describeMoved("Jest", version));
      return read;
    });
  };
  return Object.defineProperty({ ...original, readConfigs }, "__esModule", { value: true });
}

function isUnderstood({ configs, globalConfig }: Configs): boolean {
  return Boolean(globalConfig) && Array.isArray(configs) && configs.every(({ transform }) => Array.isArray(transform));
}

/** A file from which Jest's own dependencies can be found, as babel-jest must be under a strict package manager. */
export function insideJest(from: string): string {
  return ["jest", "jest-cli", "jest-config"].reduce((file, name) => createRequire(file).resolve(name), from);
}
