// Whether Jest's tests are to be followed. Few runs ask for that, so the rest is loaded only then.
import { enclosingRun } from "@outedge/project";
import type { TestsConfigs } from "./session.ts";
import { ownTransformerFile } from "./transform-entries.ts";

export async function followingTests<Configs>(read: Configs): Promise<Configs> {
  const entries = (read as TestsConfigs).configs.flatMap(({ transform }) => transform);
  const given = entries.map(([, file, options]) => (file === ownTransformerFile() ? options : undefined));
  const all = given.map((each) => ({ ...each, transformer: undefined })).map(({ transformer, ...rest }) => rest);
  const options = all.find((each) => Object.keys(each).length > 0) ?? {};
  const { perTest, affected } = { ...enclosingRun()?.settings, ...options };
  if (!(perTest || affected)) return read;
  return (await import("./suite.ts")).withSuite(read as Configs & TestsConfigs, options);
}
