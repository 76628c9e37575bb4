// Reports open in a browser.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser } from "../../support/browser.js";
import { pagesOf } from "./support.js";

/**
 * Gives `open(project, { file, hash, folder, base, …context options })`, which opens the index or the page of `file`.
 * A test fails if its pages log anything, throw, or ask for anything outside the project.
 */
export function sharedBrowser() {
  let browser;
  let plain;
  const saves = [];
  const newPage = async (options) => {
    const page = await browser.newPage(options);
    // Under `npm test`, the pages' own script is measured too.
    const meter = process.env.METER_PACKAGE;
    if (meter) saves.push(await (await import(join(meter, "dist/playwright.mjs"))).collectCoverage(page.context()));
    return page;
  };
  beforeAll(async () => {
    browser = await launchBrowser();
    plain = await newPage();
  });
  afterAll(async () => {
    await Promise.all(saves.map((save) => save()));
    await browser?.close();
  });
  return async (
    project,
    { file, hash, folder = "coverage", base = `${pathToFileURL(project.root)}/`, ...options } = {},
  ) => {
    // A new page takes longer than most tests do.
    const page = Object.keys(options).length > 0 ? await newPage(options) : plain;
    await page.goto("about:blank");
    const faults = [];
    const listeners = Object.entries({
      console: (message) => faults.push(message.text()),
      pageerror: (error) => faults.push(error.message),
      request: (request) => request.url().startsWith(base) || faults.push(request.url()),
    });
    for (const [event, listener] of listeners) page.on(event, listener);
    onTestFinished(() => {
      for (const [event, listener] of listeners) page.off(event, listener);
      expect(faults).toEqual([]);
    });
    const address = `${base}${folder}/${file ? pagesOf(project, folder)[file] : "index.html"}`;
    await page.goto(hash ? `${address}#${hash}` : address);
    return page;
  };
}

export function texts(page, selector) {
  return page.locator(selector).allTextContents();
}
