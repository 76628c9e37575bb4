// All that is needed only when the cache has no answer. The build makes it a file of its own, for `loadRewriter`.
export { rewriteBuild } from "./built/rewrite.ts";
export { runDeepJob } from "./deep.ts";
export { runJob } from "./job.ts";
export { leaveAlone } from "./rewrite.ts";
