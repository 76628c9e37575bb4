// Measures a Vitest that `outedge run` has started, whatever its config says.
import { offerProvider } from "./switch.ts";

/** Changes Vitest's arguments, before it reads them, so that it uses our provider. */
export function steerVitest(): void {
  const { argv } = process;
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const isSwitch = (argument: string): boolean =>
    /^--(?:no-)?coverage(?:\.(?:enabled|provider))?(?:=|$)/.test(argument);
  const given = argv.slice(0, end);
  const kept = given.filter((argument, index) => !isSwitch(argument) && given[index - 1] !== "--coverage.provider");
  const options = offerProvider(given.some((argument) => /^--coverage(?:\.enabled)?(?:=true)?$/.test(argument)));
  argv.splice(0, end, ...kept, ...Object.entries(options).map(([name, value]) => `--coverage.${name}=${value}`));
}
