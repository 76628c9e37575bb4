// What `outedge run` does once the command has ended.
import { existsSync } from "node:fs";
import { dataFilesOf, newDataFile } from "../../../plugin/src/data-files.ts";
import { endRun, type Status } from "../../../plugin/src/ending.ts";
import { Measurer } from "../../../plugin/src/measurer.ts";
import { printError, warn } from "../../../plugin/src/notices.ts";
import { loadProject, type Project } from "../../../plugin/src/project/project.ts";
import type { Settings } from "../../../plugin/src/project/settings.ts";
import { findDataFiles } from "../../../report/src/read.ts";
import { counted } from "../../../report/src/words.ts";
import { findGates, type PluginLine } from "./gates.ts";
import type { Mailbox } from "./mailbox.ts";

export function reportRun(own: Project, flags: Settings, mailbox: Mailbox): Status {
  const { root } = own;
  for (const message of mailbox.read("notice")) warn(message);
  // The options on a plugin line count here as they do without `outedge run`.
  const lines = mailbox.read("options").map((text): PluginLine => JSON.parse(text));
  const projects = lines
    .filter(({ options }) => Object.keys(options).length > 0)
    .map(({ home, options }) => loadProject(home, { options, flags, root }));
  const main = projects.find(({ home }) => home === root) ?? { ...own, home: root };
  const saved = mailbox.read("saved").filter((file) => existsSync(file));
  const dataFiles = findDataFiles([...dataFilesOf(root), ...saved]);
  const losses = mailbox.read("lost");
  for (const message of losses) warn(message);
  const isLost = losses.length > 0;
  if (dataFiles.length === 0 && !isLost) {
    printError(`nothing was measured: ${whyNothing(mailbox, own)}`);
    return 1;
  }
  const unsaved = mailbox.read("holding").length;
  if (unsaved > 0) {
    warn(
      `counts since the last save are missing from ${counted(unsaved, "process", "processes")}, killed or still running; stop a process with SIGTERM and wait for it`,
    );
  }
  const measurers = [...new Set([main, ...projects])].map((each) => new Measurer(each));
  const { project, packages } = findGates(main, flags, lines, mailbox);
  const unloadedFile = newDataFile(root);
  const status = dataFiles.length === 0 ? 0 : endRun({ project, packages, measurers, dataFiles, unloadedFile });
  // Data that is known to be missing fails a gate.
  return isLost && (project.settings.thresholds || packages.length > 0) ? status || 1 : status;
}

function whyNothing(mailbox: Mailbox, { root, settings }: Project): string {
  if (mailbox.read("started").length === 0) {
    return "the command started no Node program that kept its NODE_OPTIONS.\nRun Node itself or a test runner; for a browser or another runtime, use a bundler plugin or `outedge instrument`.";
  }
  const [refusal] = mailbox.read("refused");
  if (refusal !== undefined) return refusal;
  if (mailbox.read("holding").length > 0) {
    return "a process was killed before it could save, or is still running.\nStop it with SIGTERM and wait for it, or add --save-interval 1.";
  }
  const sources = settings.include
    ? `that "include" names (${settings.include.join(", ")})`
    : "(tests, configs, dist and build are left out)";
  return `no process loaded any of the sources under ${root} ${sources}.\nIf the command runs built code, build it with outedge's plugin, or name it: --include "dist/**".`;
}
