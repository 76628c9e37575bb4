// The package's door: what the command needs of the hosts. Each host's public entry is the index.ts in its folder.

export { bunEnvironment } from "./bun/environment.ts";
export { writeCopies } from "./copies/index.ts";
export { nodeEnvironment } from "./node/environment.ts";
