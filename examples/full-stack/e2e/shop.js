import { spawn } from "node:child_process";
import { once } from "node:events";
import { collectCoverage } from "outedge/playwright";
import { chromium } from "playwright-core";

const executablePath = process.env.CHROME_PATH;
const browser = await chromium.launch(executablePath ? { executablePath } : { channel: "chrome" });
const server = spawn(process.execPath, ["src/server.ts"], { stdio: ["ignore", "pipe", "inherit"] });
try {
  const [port] = await once(server.stdout, "data");
  const page = await browser.newPage();
  await collectCoverage(page.context());
  await page.goto(`http://127.0.0.1:${Number(port)}/?quantity=3`);
  await page.getByText("$7.50").waitFor();
} finally {
  await browser.close();
  server.kill("SIGTERM");
  await once(server, "exit");
}
