// What Vitest calls as its coverage provider. It does nothing in a Vitest that is not to be measured, or cannot be.
import type { CoverageProvider, ResolvedCoverageOptions, Vitest } from "vitest/node";
import { describeMoved, describeTooOld, isTooOld, refuseHost } from "../shared/unsupported-host.ts";
import { isUnderstood, runsOnlyBenchmarks } from "./internals.ts";
import { Session } from "./session.ts";

export function createProvider(): CoverageProvider {
  let options: ResolvedCoverageOptions;
  let session: Session | undefined;
  return {
    name: "outedge",
    initialize(vitest) {
      options = vitest.config.coverage;
      session = startSession(vitest);
    },
    resolveOptions: () => ({ ...options, ...session?.options() }),
    clean: () => session?.beginRound(),
    onAfterSuiteRun: (result) => session?.collect(result),
    generateCoverage: ({ allTestsRun }) => session?.endRound(allTestsRun === true),
    reportCoverage: () => session?.report(),
    mergeReports: (shards) => session?.merge(shards),
  };
}

function startSession(vitest: Vitest): Session | undefined {
  // Early ones do not tell their version.
  const { version } = vitest as { version?: string };
  if (version === undefined || isTooOld("Vitest", version)) refuseHost(describeTooOld("Vitest", version));
  else if (!isUnderstood(vitest)) refuseHost(describeMoved("Vitest", version));
  else if (runsOnlyBenchmarks(vitest)) vitest.disableCoverage();
  else return new Session(vitest);
  return undefined;
}
