import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { lastRunsData } from "../../../plugin/src/data-files.ts";
import { printError, warn } from "../../../plugin/src/notices.ts";
import { isEnabled, type Run } from "../../../plugin/src/project/environment.ts";
import { loadProject } from "../../../plugin/src/project/project.ts";
import { messageOf } from "../../../runtime/src/errors.ts";
import { removeFile } from "../../../runtime/src/files.ts";
import { RUN_VARIABLE } from "../../../runtime/src/mailbox.ts";
import { type Flags, settingsOf } from "../flags.ts";
import { runChild } from "../run/child.ts";
import { Mailbox } from "../run/mailbox.ts";

export async function run(command: string[], given: Flags): Promise<void> {
  const flags = settingsOf(given);
  const project = loadProject(".", { flags });
  const mailbox = new Mailbox();
  try {
    const env = { ...process.env, PATH: [process.env.PATH, join(project.root, "node_modules/.bin")].join(delimiter) };
    if (!isEnabled(project.settings, true)) {
      warn("coverage is switched off, so the command runs unmeasured and no gate applies");
      process.exitCode = await runChild(command, env, mailbox);
      return;
    }
    const outdated = lastRunsData(project);
    const measured = { ...env, ...measuring({ ...project, flags, mailbox: mailbox.folder }) };
    // Not sooner, or a mistyped command would cost the last run's data.
    const ended = runChild(command, measured, mailbox, () => outdated.forEach(removeFile));
    // The reports load while the command runs.
    const [status, { reportRun }] = await Promise.all([ended, import("../run/report.ts")]);
    let verdict = 2;
    try {
      verdict = reportRun(project, flags, mailbox);
    } catch (error) {
      printError(messageOf(error));
    }
    process.exitCode = status || verdict;
  } finally {
    mailbox.remove();
  }
}

function measuring(address: Run): NodeJS.ProcessEnv {
  const { NODE_OPTIONS = "", OUTEDGE_FILE } = process.env;
  // Not `--import`, which would load a CommonJS main file another way, and change the order of its first tasks.
  const preload = `--require ${JSON.stringify(fileURLToPath(new URL("preload.cjs", import.meta.url)))}`;
  return {
    NODE_OPTIONS: `${preload} ${NODE_OPTIONS}`.trim(),
    [RUN_VARIABLE]: JSON.stringify(address),
    // The same place for a process in any folder.
    ...(OUTEDGE_FILE && { OUTEDGE_FILE: resolve(OUTEDGE_FILE) + (/[\\/]$/.test(OUTEDGE_FILE) ? "/" : "") }),
  };
}
