import { expect, test } from "vitest";
import { headlines, SUITE, SUITE_COUNTS, vitestProject } from "../../hosts/vitest/support.js";
import { browserOptions } from "../../support/browser.js";

function browserProject(plugins) {
  return vitestProject(
    {
      ...SUITE,
      "vitest.config.js": `import { playwright } from "@vitest/browser-playwright";
import outedge from "outedge/vite";
const provider = playwright({ launchOptions: ${JSON.stringify(browserOptions())} });
const browser = { enabled: true, headless: true, provider, instances: [{ browser: "chromium" }] };
export default { plugins: [${plugins}], test: { browser, fileParallelism: false } };
`,
    },
    ["@vitest/browser-playwright"],
  );
}

test.each([
  ["the plugin", "outedge()", (project) => project.vitest(["run"])],
  ["outedge run", "", (project) => project.measure(["--", "vitest", "run"])],
])("Vitest's browser mode is measured by %s", (_, plugins, run) => {
  const project = browserProject(plugins);
  const { status, output } = run(project);
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["5/6"]);
  expect(project.counts()).toEqual(SUITE_COUNTS);
});
