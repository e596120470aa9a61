// Finds a Chromium for the tests, and installs one if there is none. It never lets them skip.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

const SETTING = "EVENKEEL_CHROMIUM";
const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

function usualPlaces() {
  return [
    "/usr/bin/chromium",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    chromium.executablePath(),
  ];
}

function usualInstallers() {
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core"));
  const own = [process.execPath, join(playwright, "cli.js"), "install", "chromium"];
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return [own];
  // A fresh machine has no package lists, and may still be running an apt-get of its own.
  const apt =
    "apt-get update -qq; DEBIAN_FRONTEND=noninteractive " +
    "apt-get install -qq -o DPkg::Lock::Timeout=300 --no-install-recommends chromium";
  return [["sh", "-c", apt], own];
}

/** Ubuntu has a stand-in that only says where to get the browser. Windows would open a window. */
function works(path: string) {
  if (!existsSync(path)) return false;
  return process.platform === "win32" || spawnSync(path, ["--version"]).status === 0;
}

export function findChromium({
  env = process.env,
  places = usualPlaces(),
  installers = usualInstallers(),
} = {}) {
  const onPath = (name: string) => (env.PATH ?? "").split(delimiter).map((at) => join(at, name));
  const set = env[SETTING];
  if (set) {
    const found = [set, ...onPath(set)].find(works);
    if (found) return found;
    throw new Error(`${SETTING} is ${set}, which is no working browser; mend it or unset it`);
  }

  const search = () => [...NAMES.flatMap(onPath), ...places].find(works);
  const attempts: string[] = [];
  let found = search();
  for (const [program, ...words] of installers) {
    if (found) break;
    console.warn(`No Chromium was found. Running: ${program} ${words.join(" ")}`);
    const { stderr, error } = spawnSync(program, words, { encoding: "utf8" });
    attempts.push(`${program}: ${error?.message ?? stderr.trim()}`);
    found = search();
  }
  if (found) return found;
  const advice = `install Chromium, or set ${SETTING} to its path`;
  throw new Error([`The playground's tests need a browser; ${advice}.`, ...attempts].join("\n"));
}
