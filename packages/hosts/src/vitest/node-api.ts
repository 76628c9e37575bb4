// Measures a Vitest that a program under `outedge run` starts through `vitest/node`. That module is made to import this.
import { noteRunnerStarted } from "../shared/test-runs.ts";
import { offerProvider } from "./offer-provider.ts";

type Starter = (...args: unknown[]) => unknown;

export function withOurProvider(name: "startVitest" | "createVitest", start: Starter): Starter {
  return (...args) => {
    noteRunnerStarted("Vitest");
    // The options follow the mode, which Vitest 5 lets a caller leave out, and the filters of `startVitest`.
    const at = Number(typeof args[0] === "string") + Number(name === "startVitest");
    const options = args[at] as { coverage?: { enabled?: boolean } } | undefined;
    args[at] = {
      ...options,
      coverage: { ...options?.coverage, ...offerProvider(options?.coverage?.enabled === true) },
    };
    return start(...args);
  };
}
