// Measures a Vitest that `outedge run` has started, whatever its config says.
import { readFlags } from "./flags.ts";
import { offerProvider } from "./offer-provider.ts";

/** Changes Vitest's arguments, before it reads them, so that it uses our provider. */
export function addProviderFlags(): void {
  const { enabled, others, rest } = readFlags(process.argv);
  const ours = Object.entries(offerProvider(enabled === true)).map(([name, value]) => `--coverage.${name}=${value}`);
  process.argv = [...others, ...ours, ...rest];
}
