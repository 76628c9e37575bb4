// A real browser for tests: the Chromium in @sparticuz/chromium on x64 Linux, else an installed Chrome.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join, resolve } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";

const modules = resolve(import.meta.dirname, "../../node_modules");
const packed = join(modules, "@sparticuz/chromium");

const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "/usr/bin/google-chrome",
  "/usr/bin/chromium",
];

// A script, so that whoever starts the browser need not know of its libraries and fonts.
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
export LD_LIBRARY_PATH="$here/lib\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" FONTCONFIG_FILE="$here/fonts.conf"
exec "$here/chromium" "$@"
`;

const FONTS = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** Playwright's launch options. `CHROME_PATH` names another browser. */
export function browserOptions() {
  return { executablePath: process.env.CHROME_PATH ?? findBrowser(), args: ["--disable-gpu", "--no-zygote"] };
}

export function launchBrowser() {
  return chromium.launch(browserOptions());
}

function findBrowser() {
  if (process.platform === "linux" && process.arch === "x64") return unpack();
  const installed = INSTALLED.find((path) => fs.existsSync(path));
  if (!installed) throw new Error("No browser found: install Chrome, or set CHROME_PATH to one.");
  return installed;
}

/** The package's own unpacking leaves out the libraries, and lets a parallel test start a half-written browser. */
function unpack() {
  const { version } = JSON.parse(fs.readFileSync(join(packed, "package.json"), "utf8"));
  const home = join(modules, ".cache", `test-chromium-${version}`);
  const launcher = join(home, "launch");
  if (fs.existsSync(launcher)) return launcher;

  fs.mkdirSync(join(modules, ".cache"), { recursive: true });
  const draft = fs.mkdtempSync(`${home}-`);
  const inflate = (name) => brotliDecompressSync(fs.readFileSync(join(packed, "bin", `${name}.br`)));
  try {
    for (const name of ["al2023", "fonts", "swiftshader"]) {
      execFileSync("tar", ["-xf", "-", "-C", draft], { input: inflate(`${name}.tar`) });
    }
    fs.writeFileSync(join(draft, "chromium"), inflate("chromium"), { mode: 0o755 });
    fs.writeFileSync(join(draft, "fonts.conf"), FONTS);
    fs.writeFileSync(join(draft, "launch"), LAUNCHER, { mode: 0o755 });
    fs.renameSync(draft, home);
  } catch (error) {
    // The rename fails when a parallel test got there first, and its copy serves as well.
    if (!fs.existsSync(launcher)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return launcher;
}
