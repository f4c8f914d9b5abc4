import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, chromium } from "@playwright/test";
import { launchOptions } from "@/e2e/support/browser";
import { dropFiles } from "@/e2e/support/drop-files";
import { serveDashboard } from "@/localnet/serve-dashboard";
import type { Figure } from "./figure";
import { generateModule } from "./large-module";
import { median } from "./median";

const FILE_BYTES = 1_500_000;
const RUNS = 5;
/** Nobody drops a file sooner than this after opening the page. */
const SETTLE_MS = 1500;

interface Timing {
  checkedMs: number;
  blockedMs: number;
}

/** From the drop to the verdict on screen. Each run has a new browser context, so no code in it is warm. */
export default async function benchInspect(): Promise<Figure[]> {
  const folder = await mkdtemp(join(tmpdir(), "airlock-bench-"));
  const dashboard = await serveDashboard({ port: 0 });
  const browser = await chromium.launch(launchOptions);
  try {
    const url = `${dashboard.url}/inspect/`;
    const file = join(folder, "large.wasm");
    const code = generateModule(FILE_BYTES);
    await writeFile(file, code);
    const timings: Timing[] = [];
    const floors: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      timings.push(await timeDrop(browser, url, file));
      floors.push(await timeFloor(browser, url, code));
    }
    const floorMs = median(floors);
    return [
      { name: "1.5 MB file: the browser's own digest and validate", value: floorMs, unit: "ms" },
      {
        name: "1.5 MB file: dropped, hashed and checked",
        value: median(timings.map(({ checkedMs }) => checkedMs)),
        unit: "ms",
        goal: Math.max(200, 3 * floorMs),
      },
      {
        name: "1.5 MB file: longest block of the page",
        value: Math.max(...timings.map(({ blockedMs }) => blockedMs)),
        unit: "ms",
        goal: 100,
      },
    ];
  } finally {
    await Promise.all([browser.close(), dashboard.stop(), rm(folder, { recursive: true })]);
  }
}

async function timeDrop(browser: Browser, url: string, file: string): Promise<Timing> {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForTimeout(SETTLE_MS);
  const watch = await page.evaluateHandle(() => {
    const timing = { droppedAt: Number.NaN, checkedMs: 0, blockedMs: 0, done: false };
    addEventListener("drop", (event) => (timing.droppedAt = event.timeStamp), { capture: true });
    new MutationObserver(() => {
      const text = document.body.textContent;
      if (text.includes("Meets NEAR’s rules")) timing.checkedMs ||= performance.now() - timing.droppedAt;
      timing.done = text.includes("The author’s claim");
    }).observe(document.body, { childList: true, subtree: true });
    // The longest gap between the beats of a timer is the longest that the page could not have responded.
    let beatAt = performance.now();
    setInterval(() => {
      if (timing.droppedAt) timing.blockedMs = Math.max(timing.blockedMs, performance.now() - beatAt);
      beatAt = performance.now();
    });
    return timing;
  });
  await dropFiles(page.locator("label", { hasText: "WASM file" }).first(), [file]);
  await page.waitForFunction((timing) => timing.done, watch, { polling: 500 });
  const timing = await watch.jsonValue();
  await page.close();
  return timing;
}

async function timeFloor(browser: Browser, url: string, code: Uint8Array): Promise<number> {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForTimeout(SETTLE_MS);
  const elapsedMs = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const start = performance.now();
    await crypto.subtle.digest("SHA-256", bytes);
    if (!WebAssembly.validate(bytes)) throw new Error("The generated module is not valid.");
    return performance.now() - start;
  }, Buffer.from(code).toString("base64"));
  await page.close();
  return elapsedMs;
}
