import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { AirlockError } from "@/lib/near/error";
import { findChromium } from "./find-chromium";
import { progress, runTool } from "./task";

function aptGet(...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync("apt-get", ["--quiet", "--yes", ...args], { env, stdio: ["ignore", 2, 2] }).status === 0;
}

/** Makes sure that the browser tests have a browser. */
export async function installChromium(): Promise<void> {
  if (findChromium() || existsSync(chromium.executablePath())) return;
  // Root is usually a bare container, which also lacks the libraries that a browser needs.
  const mayUseApt = process.platform === "linux" && process.getuid?.() === 0;
  progress("Downloading Playwright's Chromium");
  const playwright = async (command: string): Promise<boolean> =>
    (await runTool("@playwright/test:playwright", [command, "chromium"], { toStderr: true })) === 0;
  if (await playwright("install")) {
    if (mayUseApt) await playwright("install-deps");
    return;
  }
  if (mayUseApt) {
    progress("Installing the system's Chromium instead");
    aptGet("update");
    if (aptGet("install", "--no-install-recommends", "chromium") && findChromium()) return;
  }
  throw new AirlockError("NO_BROWSER", "The browser tests need Chromium, and none could be installed.", {
    hint: "Install Chromium or Chrome, and put it on PATH or name its file in AIRLOCK_CHROMIUM.",
  });
}
