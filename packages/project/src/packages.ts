// What the package.json files of a project say of its folders.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathUnder } from "@outedge/data";
import { readConfigFile } from "./config-file.ts";
import { matcherOf } from "./glob.ts";
import { pathFromRoot } from "./paths.ts";
import type { Project } from "./project.ts";

/** Any field may hold anything. */
type Manifest = Record<string, unknown>;

const ENTRY_FIELDS = ["main", "module", "browser", "bin", "exports"];

/** Folders are paths from the root. */
export class Packages {
  private readonly root: string;
  private readonly home: string;
  private readonly manifests = new Map<string, Manifest | undefined>();
  private workspace: string[] | undefined;

  constructor({ root, home }: Project) {
    this.root = root;
    this.home = pathFromRoot(root, home) ?? "";
  }

  has(folder: string, name: string): boolean {
    return existsSync(join(this.root, folder, name));
  }

  manifest(folder: string): Manifest | undefined {
    if (!this.manifests.has(folder)) this.manifests.set(folder, this.read(folder, "package.json"));
    return this.manifests.get(folder);
  }

  isPackage(folder: string): boolean {
    return folder === "" || this.manifest(folder) !== undefined;
  }

  isPublished(folder: string): boolean {
    const manifest = this.manifest(folder);
    return manifest?.name !== undefined && !manifest.private;
  }

  /** Whether the settings are those of this folder, or of one in it. */
  holdsHome(folder: string): boolean {
    return pathUnder(folder, this.home) !== undefined;
  }

  /** Whether a package publishes or points at this file or folder of its top. */
  ships(folder: string, name: string): boolean {
    const manifest = this.manifest(folder) ?? {};
    return textsIn(["files", ...ENTRY_FIELDS].map((field) => manifest[field])).some((path) => {
      const [first] = path.replace(/^\.?\//, "").split("/");
      const spellings = [first, `${first}.js`];
      return /^[\w.-]*$/.test(first) ? spellings.includes(name) : !first.startsWith("!") && matcherOf(spellings)(name);
    });
  }

  /** A package that the root has no tie to. A root with no workspace and no code of its own stands for all in it. */
  isOutsider(folder: string): boolean {
    const manifest = this.manifest(folder);
    // `{ "type": "module" }` alone makes no package.
    if (!["name", "dependencies", "devDependencies"].some((field) => manifest?.[field])) return false;
    const own = this.manifest("") ?? {};
    if (textsIn(own.dependencies).some((range) => range.replace(/^(?:file|link):(?:\.\/)?|\/$/g, "") === folder)) {
      return false;
    }
    this.workspace ??= this.readWorkspace();
    if (this.workspace.length === 0) {
      // `npm init` writes this `main` whether or not there is such a file.
      const isEntry = (field: string): unknown => (own[field] === "index.js" ? this.has("", "index.js") : own[field]);
      return ENTRY_FIELDS.some(isEntry) || this.has("", "src") || this.has("", "lib");
    }
    const negated = this.workspace.filter((glob) => glob.startsWith("!"));
    const members = this.workspace.filter((glob) => !negated.includes(glob));
    return !matcherOf(members, { ignore: negated.map((glob) => glob.slice(1)) })(folder);
  }

  private readWorkspace(): string[] {
    const { workspaces } = this.manifest("") ?? {};
    return textsIn([
      Array.isArray(workspaces) ? workspaces : (workspaces as Manifest | undefined)?.packages,
      this.read("", "pnpm-workspace.yaml")?.packages,
      this.read("", "lerna.json")?.packages,
    ])
      .map((glob) => glob.replace(/\/$/, ""))
      .filter((glob) => /[^!]/.test(glob));
  }

  /** One that cannot be parsed says nothing: it is not ours to judge. */
  private read(folder: string, name: string): Manifest | undefined {
    if (!this.has(folder, name)) return undefined;
    try {
      return Object(readConfigFile(join(this.root, folder, name)));
    } catch {
      return {};
    }
  }
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
