// What the plugin for webpack and `outedge/loader` both do with a module.
import { isTypeScript } from "@outedge/instrument";
import type { Build } from "../shared/build.ts";
import { withoutTypeCheck } from "../shared/type-check.ts";

export function transformModule(
  build: Build,
  ...[text, id, host]: Parameters<Build["transform"]>
): ReturnType<Build["transform"]> {
  const result = build.transform(text, id, host);
  // ts-loader checks the types of the text that it is given.
  return result && isTypeScript(id.split("?")[0]) ? withoutTypeCheck(result) : result;
}
