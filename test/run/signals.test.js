import { expect, test } from "vitest";
import { rootCounts, visits } from "../hosts/node/support.js";
import { cli } from "../support/project.js";
import { MAIN, program } from "./support.js";

const IDLE = `setInterval(() => {}, 1000); console.log("ready");`;
/** Longer than a run waits before it takes a process to be stuck. */
const SLOW_MS = 7500;

async function signalled(project, signal, command = MAIN) {
  const { child, until, ended } = project.start([cli, "run", "--", ...command]);
  await until("ready");
  child.kill(signal);
  return ended;
}

test.each([
  ["SIGTERM", "an idle program", IDLE, 143, "Coverage: 5/8"],
  ["SIGINT", "an idle program", IDLE, 130, "Coverage: 5/8"],
  ["SIGTERM", "a busy loop", `console.log("ready"); for (;;);`, 143, "was too busy to take SIGTERM, and was killed"],
  [
    "SIGTERM",
    "a slow shutdown",
    `process.on("SIGTERM", () => setTimeout(() => process.exit(6), 3500)); ${IDLE}`,
    6,
    "Coverage: 5/8",
  ],
])("forwards %s to %s", async (signal, _name, code, status, text) => {
  expect(await signalled(program(code), signal)).toMatchObject({ status, output: expect.stringContaining(text) });
});

test("a signal reaches a program whose parent does not pass it on", async () => {
  const project = program(IDLE, { "test/shell.js": `(await import("node:child_process")).fork("test/main.js");` });
  const ended = await signalled(project, "SIGTERM", ["node", "test/shell.js"]);
  expect(ended).toMatchObject({ status: 143, output: expect.not.stringContaining("outedge:") });
  expect(visits(project)).toEqual({ "root.js": rootCounts(1) });
});

test.each(["SIGHUP", "SIGUSR2"])("a program that handles %s goes on", async (signal) => {
  const project = program(
    `process.on("${signal}", () => setTimeout(() => process.exit(root(0)), ${SLOW_MS})); ${IDLE}`,
  );
  expect(await signalled(project, signal)).toMatchObject({
    status: 0,
    output: expect.not.stringContaining("outedge:"),
  });
  expect(visits(project)).toEqual({ "root.js": rootCounts(2) });
});

test("SIGHUP ends a program whose parent dies of it", async () => {
  const project = program(IDLE, { "test/shell.js": `(await import("node:child_process")).fork("test/main.js");` });
  // The output ends only when every process that shares it has.
  expect(await signalled(project, "SIGHUP", ["node", "test/shell.js"])).toMatchObject({ status: 129 });
});

// Under `npm test`, the meter has a listener in each process from before outedge starts, which hides the signal from it.
const launcher = (onSignal) => ({
  "test/launcher.js": `const server = (await import("node:child_process")).fork("test/main.js");
    process.removeAllListeners("SIGTERM").on("SIGTERM", () => ${onSignal});`,
});

test("a launcher that loads no source stops its child in its own time", async () => {
  const server = `process.on("message", () => process.exit(root(0))); ${IDLE}`;
  const project = program(server, launcher(`setTimeout(() => server.send("stop"), ${SLOW_MS})`));
  const ended = await signalled(project, "SIGTERM", ["node", "test/launcher.js"]);
  expect(ended).toMatchObject({ status: 0, output: expect.not.stringContaining("outedge:") });
  expect(visits(project)).toEqual({ "root.js": rootCounts(2) });
});

test("a busy loop behind a launcher can be stopped", async () => {
  const project = program(`console.log("ready"); for (;;);`, launcher("server.kill()"));
  const ended = await signalled(project, "SIGTERM", ["node", "test/launcher.js"]);
  expect(ended).toMatchObject({ status: 143, output: expect.stringContaining("was too busy") });
});
