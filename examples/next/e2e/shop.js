import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { collectCoverage } from "outedge/playwright";
import { chromium } from "playwright-core";

const executablePath = process.env.CHROME_PATH;
const browser = await chromium.launch(executablePath ? { executablePath } : { channel: "chrome" });
const start = ["node_modules/next/dist/bin/next", "start", "--hostname", "127.0.0.1", "--port", "0"];
const server = spawn(process.execPath, start, { stdio: ["ignore", "pipe", "inherit"] });
const stopped = once(server, "exit");
try {
  const page = await browser.newPage({ baseURL: await addressOf(server) });
  await collectCoverage(page.context());
  await page.goto("/", { waitUntil: "networkidle" });
  await page.getByText("Tea").click();
  await page.getByText("Buy three").click();
  await page.getByText("You paid $7.50").waitFor();
  await page.goto("/items/coffee");
  await page.getByText("This page could not be found").waitFor();
} finally {
  await browser.close();
  server.kill("SIGTERM");
  await stopped;
}

async function addressOf({ stdout }) {
  for await (const line of createInterface(stdout)) {
    const [address] = line.match(/http:\/\/[\d.:]+/) ?? [];
    if (address) return address;
  }
  throw new Error("next start ended before it listened");
}
