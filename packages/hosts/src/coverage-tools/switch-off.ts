// Another coverage tool inside a run would take our counters for the project's code, and fail its own thresholds.
// It is switched off where it can be, and named either way.
import { enclosingRun, pathFromRoot } from "@outedge/project";
import { notice } from "@outedge/run";
import { findToolPart } from "./internals.ts";

/** For each module that `require` has loaded. */
export function switchOffIfTool(file: string, exports: unknown): void {
  const part = findToolPart(file);
  if (part === undefined || !isInMeasuredProject()) return;
  if (part.switchOff(Object(exports))) sayIsOff(part.tool);
  else sayIsOn(`this version of ${part.tool}`);
}

/** From version 18, tap measures by itself. Call it before tap reads its settings. */
export function switchOffTap(): void {
  if (!isInMeasuredProject()) return;
  process.env.TAP_DISABLE_COVERAGE = "1";
  sayIsOff("tap");
}

/** V8 has begun to measure before any code of ours runs. */
export function nameV8Coverage(): void {
  if (process.env.NODE_V8_COVERAGE && isInMeasuredProject()) {
    sayIsOn("V8's coverage (NODE_V8_COVERAGE, or --experimental-test-coverage)");
  }
}

function sayIsOn(tool: string): void {
  notice(`${tool} measures too, and takes outedge's counters for your code; switch it off, or set OUTEDGE=0 to use it`);
}

function sayIsOff(tool: string): void {
  notice(
    `${tool}'s own coverage, with its reports and thresholds, is off while outedge measures; set OUTEDGE=0 to use it instead`,
  );
}

/** A tool that a test runs on a project elsewhere meets no counters. */
function isInMeasuredProject(): boolean {
  const run = enclosingRun();
  return run !== undefined && pathFromRoot(run.root, process.cwd()) !== undefined;
}
