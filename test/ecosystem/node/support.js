import { delimiter, dirname, join } from "node:path";
import { createProject } from "../../support/project.js";

export const modules = join(import.meta.dirname, "node_modules");

/** A project whose `node` is that major version; by default, the Node that runs the tests. */
export function projectOn(version, files, packages = []) {
  const project = createProject(files, { packages, from: import.meta.dirname });
  const bin = version === undefined ? dirname(process.execPath) : join(modules, `node-${version}/bin`);
  const PATH = [bin, join(modules, ".bin"), process.env.PATH].join(delimiter);
  const plain = (command, env) => project.exec("sh", ["-c", command], { env: { PATH, ...env } });
  const measured = (command, env) =>
    project.outedge(["run", "--reporter", "summary", "--", "sh", "-c", command], { env: { PATH, ...env } });
  return { ...project, plain, measured };
}
