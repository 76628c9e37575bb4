// What `outedge run` has every Node process load first. It imports none of our files: under `--permission`, Node may
// allow this one alone.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

try {
  createRequire(import.meta.url)("./join-run.cjs");
} catch (error) {
  if ((error as { code?: string }).code !== "ERR_ACCESS_DENIED") throw error;
  const folder = fileURLToPath(new URL("../..", import.meta.url));
  process.stderr.write(
    `outedge: warning: a process under --permission is not measured; add --allow-fs-read=${folder}\n`,
  );
}
