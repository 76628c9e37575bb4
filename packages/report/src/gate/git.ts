// Asking git. No shell is involved, so a ref or a file name is never more than an argument.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "@outedge/data";

/** Throws if git fails, with its own words. */
export function git(folder: string, args: string[]): string {
  const { ok, stdout, stderr } = tryGit(folder, args);
  if (ok) return stdout;
  throw new InputError(`git failed in ${folder} (${stderr.trim().split("\n")[0]}); --diff needs a git checkout`);
}

export function findMergeBase(folder: string, ref: string): string {
  const isShallow = git(folder, ["rev-parse", "--is-shallow-repository"]).trim() === "true";
  const deepen = "run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`";
  const commit = tryGit(folder, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  if (!commit.ok) {
    const fix = isShallow
      ? `this clone is shallow, so fetch that branch and ${deepen}`
      : "check its spelling, or run `git fetch` and name it with its remote, as in origin/main";
    throw new InputError(`git knows no commit "${ref}"; ${fix}`);
  }
  const base = tryGit(folder, ["merge-base", commit.stdout.trim(), "HEAD"]);
  if (base.ok) return base.stdout.trim();
  const fix = isShallow ? `this clone is shallow, so ${deepen}` : "name the branch that this one began from";
  throw new InputError(`"${ref}" and HEAD have no commit in common; ${fix}`);
}

/** In such a folder git sees no change, whatever is done there. */
export function refuseIgnored(folder: string): void {
  if (!tryGit(folder, ["check-ignore", "--quiet", "."]).ok || git(folder, ["ls-files"]) !== "") return;
  throw new InputError(`${folder}: git ignores this folder, so --diff would see no change; run it in a checkout`);
}

function tryGit(folder: string, args: string[]): { ok: boolean; stdout: string; stderr: string } {
  const { error, status, stdout, stderr } = spawnSync("git", args, {
    cwd: folder,
    env: environmentFor(folder),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error) throw new InputError(`git cannot be run (${error.message}); --diff needs it on the PATH`);
  return { ok: status === 0, stdout, stderr };
}

function environmentFor(folder: string): NodeJS.ProcessEnv {
  // These would override our arguments.
  const env = {
    ...process.env,
    GIT_DIFF_OPTS: undefined,
    GIT_LITERAL_PATHSPECS: undefined,
    GIT_GLOB_PATHSPECS: undefined,
    GIT_NOGLOB_PATHSPECS: undefined,
  };
  if (isAbsolute(process.env.GIT_WORK_TREE ?? "") || !isInCheckout(folder)) return env;
  // A hook's variables hold for the top of the checkout. With them, git takes whichever folder it runs in for that.
  return { ...env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
}

function isInCheckout(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && isInCheckout(dirname(folder)));
}
