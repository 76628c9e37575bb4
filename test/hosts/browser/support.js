import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout } from "../../support/project.js";

/**
 * A script that serves `dist` under a strict content security policy, and drives Chromium through `steps`. They may use
 * `browser`, `origin` and `collectCoverage`.
 */
export function driver(steps) {
  return `import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { once } from "node:events";
import { collectCoverage } from "outedge/playwright";
import { launchBrowser } from "${pathToFileURL(join(checkout, "test/support/browser.js"))}";

const server = createServer(async (request, response) => {
  const path = request.url.split("?")[0];
  response.setHeader("Content-Security-Policy", "default-src 'self'");
  response.setHeader("Content-Type", path.endsWith(".js") ? "text/javascript" : "text/html");
  response.end(await readFile("dist" + path).catch(() => ""));
});
await once(server.listen(0, "127.0.0.1").unref(), "listening");
const origin = "http://127.0.0.1:" + server.address().port;
const browser = await launchBrowser();
try {
${steps}
} finally {
  await browser.close();
}
`;
}
