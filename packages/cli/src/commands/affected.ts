import { printable } from "@outedge/data";
import { loadProject } from "@outedge/project";
import { listAffected } from "@outedge/run";

export function printAffected({ why }: { why?: boolean }): void {
  const lines = listAffected(loadProject(".")).map(([file, reason]) => (why ? `${file}: ${reason}` : file));
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}
