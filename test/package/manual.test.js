// Replays the README and the tutorial. A block marked `file=PATH` is written to a new project, and one marked `replay`
// is run there and must show what it prints. `npm run docs` rewrites those outputs.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";

function replay(project, command) {
  const [, program, ...args] = command.split(" ");
  const options = { env: { NO_COLOR: "1" } };
  if (program === "outedge") return project.outedge(args, options).output;
  const { output } = project.exec(program, args, options);
  expect(output).not.toMatch(/Tests .*failed/);
  // Vitest's own lines hold times.
  return `…\n${output.slice(output.indexOf("Coverage: "))}`;
}

test.each(["README.md", "docs/tutorial.md"])("%s shows what its commands print", async (name) => {
  const project = createProject({}, { packages: ["vitest"] });
  let replayed = 0;
  const page = readFileSync(join(checkout, name), "utf8").replace(
    /^```\w+ (\S+)\n([\s\S]*?)^```$/gm,
    (block, mark, body) => {
      if (mark.startsWith("file=")) project.write({ [mark.slice("file=".length)]: body });
      if (mark !== "replay") return block;
      replayed++;
      const commands = Array.from(
        body.matchAll(/^\$ (.*)$/gm),
        ([, command]) => `$ ${command}\n${replay(project, command).trimEnd()}\n`,
      );
      return `\`\`\`console replay\n${commands.join("")}\`\`\``;
    },
  );
  expect(replayed).toBeGreaterThan(0);
  await expect(page).toMatchFileSnapshot(join(checkout, name));
});

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  return Array.from(readFileSync(join(checkout, page), "utf8").matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksIn(page) {
  const links = readFileSync(join(checkout, page), "utf8").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g);
  return Array.from(links, ([, path, anchor]) => ({ page, to: path ? join(dirname(page), path) : page, anchor }));
}

test("every link between pages leads to a page and its heading, and the README lists every page", () => {
  const pages = readdirSync(join(checkout, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
  const links = ["README.md", "CONTRIBUTING.md", ...pages].flatMap(linksIn);
  expect(links.filter(({ to }) => !existsSync(join(checkout, to)))).toEqual([]);
  expect(links.filter(({ to, anchor }) => anchor && !anchorsOf(to).includes(anchor))).toEqual([]);
  expect(linksIn("README.md").map(({ to }) => to)).toEqual(expect.arrayContaining(pages.map((page) => join(page))));
});
