// `outedge run`: a run round a command.
import { delimiter, join, resolve } from "node:path";
import { RUN_VARIABLE } from "@outedge/data";
import { isEnabled, loadProject, type Settings } from "@outedge/project";
import { Inbox } from "../inbox.ts";
import { warn } from "../notices.ts";
import { Run } from "../run.ts";
import { spawnCommand } from "./spawn.ts";

/** `hooks` are the variables that make the command's programs measure. Resolves to the exit status. */
export async function measureCommand(command: string[], flags: Settings, hooks: NodeJS.ProcessEnv): Promise<number> {
  const project = loadProject(".", { flags });
  const env = { ...process.env, PATH: [process.env.PATH, join(project.root, "node_modules/.bin")].join(delimiter) };
  if (!isEnabled(project.settings, true)) {
    warn("coverage is switched off, so the command runs unmeasured and no gate applies");
    return spawnCommand(command, env, new Inbox());
  }
  const run = new Run(project, flags);
  try {
    const measured = { ...env, ...hooks, ...fixedPrefix(), [RUN_VARIABLE]: JSON.stringify(run.address(command)) };
    const status = await spawnCommand(command, measured, run.inbox, () => run.begin());
    const verdict = await run.finish();
    return status || verdict;
  } finally {
    run.inbox.close();
  }
}

/** The same place for a process in any folder. */
function fixedPrefix(): NodeJS.ProcessEnv {
  const { OUTEDGE_FILE } = process.env;
  return OUTEDGE_FILE ? { OUTEDGE_FILE: resolve(OUTEDGE_FILE) + (/[\\/]$/.test(OUTEDGE_FILE) ? "/" : "") } : {};
}
