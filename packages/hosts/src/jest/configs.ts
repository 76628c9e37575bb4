// Jest's settings under `outedge run`: every source goes through our transformer, and Jest's own coverage is off.
import { sendMessage } from "@outedge/data";
import { enclosingRun } from "@outedge/project";
import { notice } from "@outedge/run";
import { noteRunnerStarted } from "../shared/test-runs.ts";
import { ownTransformerFile, type TransformEntry } from "./transform-entries.ts";

interface ProjectConfig {
  transform: TransformEntry[];
  transformIgnorePatterns: string[];
}

interface GlobalConfig {
  rootDir: string;
  collectCoverage: boolean;
  shard?: { shardIndex: number; shardCount: number };
  /** Also set by `--watch`, `--changedSince` and `--lastCommit`. */
  onlyChanged: boolean;
  onlyFailures: boolean;
  findRelatedTests: boolean;
}

export interface Configs {
  configs: ProjectConfig[];
  globalConfig: GlobalConfig;
}

const SCRIPT = String.raw`\.[cm]?[jt]sx?$`;
const OWN_SCRIPT = String.raw`(?!.*[\\/]node_modules[\\/]).*${SCRIPT}`;

export function measuredConfigs({ configs, globalConfig, ...rest }: Configs): Configs {
  noteRunnerStarted("Jest");
  tellScope(globalConfig);
  if (globalConfig.collectCoverage) {
    notice(
      "Jest's own coverage, with its reports and thresholds, is off while outedge measures; set OUTEDGE=0 to use it instead",
    );
  }
  return {
    ...rest,
    configs: configs.map((config) => Object.freeze({ ...config, ...wrapTransformers(config) })),
    globalConfig: Object.freeze({ ...globalConfig, collectCoverage: false }),
  };
}

function tellScope({ rootDir, shard, onlyChanged, onlyFailures, findRelatedTests }: GlobalConfig): void {
  const run = enclosingRun();
  if (shard) sendMessage(run, { type: "shard", suite: rootDir, index: shard.shardIndex, count: shard.shardCount });
  if (onlyChanged || onlyFailures || findRelatedTests) sendMessage(run, { type: "partial" });
}

/** Jest takes the first pattern that matches. */
function wrapTransformers({ transform, transformIgnorePatterns }: ProjectConfig): ProjectConfig {
  const ours = ownTransformerFile();
  const countersOnly = (pattern: string): TransformEntry => [pattern, ours, { transformer: false }];
  const wrapped = transform.map((entry): TransformEntry => {
    const [pattern, file, options] = entry;
    return file === ours ? entry : [pattern, ours, { transformer: [file, options] }];
  });
  return {
    // A script that Jest was told not to transform may still be a source, so it comes to us, and to no one else.
    transform: [...transformIgnorePatterns.map(countersOnly), ...wrapped, countersOnly(SCRIPT)],
    transformIgnorePatterns: transformIgnorePatterns.map((pattern) => `^(?!${OWN_SCRIPT}).*?(?:${pattern})`),
  };
}
