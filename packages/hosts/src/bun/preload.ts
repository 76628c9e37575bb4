// What `outedge run` has every Bun process load first. It imports none of our files: a program that was compiled with
// `bun build --compile` takes the same options, and has neither sources to measure nor a way to find our packages.
import { createRequire } from "node:module";
import { bun } from "./api.ts";

const IN_EXECUTABLE = /^(?:\/\$bunfs|B:[\\/]~BUN)[\\/]/;

if (!IN_EXECUTABLE.test(bun().main)) createRequire(import.meta.url)("./bun.cjs");
