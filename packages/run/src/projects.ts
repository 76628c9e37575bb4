// The settings that a run's plugins bring to it.
import { loadProject, type Project, type Settings } from "@outedge/project";
import type { RunState } from "./state.ts";

/** The first gives the reports and the gate. A source belongs to those whose home is nearest to it. */
export function projectsOf({ project, flags, inbox }: RunState): Project[] {
  const { root } = project;
  const lines = inbox.read("plugin");
  const hasOptions = ({ options }: { options: unknown }): boolean => Object.keys(options as Settings).length > 0;
  // A line with no options must not widen what another line in its package has narrowed.
  const decisive = lines.filter(
    (line) => hasOptions(line) || !lines.some((other) => other.home === line.home && hasOptions(other)),
  );
  const projects = decisive.map(({ home, options }) => loadProject(home, { options, flags, root }));
  const main = projects.find(({ home }) => home === project.home) ?? project;
  return [...new Set([main, ...projects])];
}
