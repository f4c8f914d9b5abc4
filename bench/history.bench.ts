import { type Browser, chromium, type Page } from "@playwright/test";
import { launchOptions } from "@/e2e/support/browser";
import { type Site, startSite } from "@/e2e/support/site";
import { startChain } from "@/test/chain";
import { deployLongHistory } from "@/test/long-history";
import type { Figure } from "./figure";
import { median } from "./median";

const RUNS = 7;
const PAGE_ROWS = 20;
const WHOLE_READ_MS = 600_000;

// As text, since a function would be compiled with helpers that the page lacks.
const WATCH = `
  window.watched = { shownAtMs: 0, longestTaskMs: 0 };
  new MutationObserver(() => {
    if (document.querySelectorAll("main ol > li").length >= ${PAGE_ROWS}) watched.shownAtMs ||= performance.now();
  }).observe(document, { childList: true, subtree: true });
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries())
      if (watched.shownAtMs && startTime > watched.shownAtMs) watched.longestTaskMs = Math.max(watched.longestTaskMs, duration);
  }).observe({ type: "longtask" });`;

/** Opens the History page in a fresh profile, and waits until its first screen is filled. */
async function openHistory(browser: Browser, site: Site): Promise<Page> {
  const page = await browser.newPage();
  await page.addInitScript(WATCH);
  await page.goto(site.url("/history/"));
  await page.waitForFunction(() => Reflect.get(window, "watched").shownAtMs, null, { polling: 200 });
  return page;
}

async function firstScreenMs(browser: Browser, site: Site): Promise<number> {
  const page = await openHistory(browser, site);
  const shownAtMs = await page.evaluate<number>("watched.shownAtMs");
  await page.close();
  return shownAtMs;
}

/** A filter that nothing matches reads every entry, and so does each export. */
async function readWhole(browser: Browser, site: Site): Promise<Figure[]> {
  const page = await openHistory(browser, site);
  page.setDefaultTimeout(WHOLE_READ_MS);
  await page.getByRole("button", { name: "Older" }).click();
  await page.getByLabel("Status").selectOption("Deployed");
  await page.getByText("No entry matches this filter").waitFor();
  await page.getByRole("button", { name: "Clear the filter" }).click();
  const exportsMs: number[] = [];
  for (const name of ["Export JSON", "Export CSV"]) {
    const startMs = performance.now();
    await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    exportsMs.push(performance.now() - startMs);
  }
  const longestTaskMs = await page.evaluate<number>("watched.longestTaskMs");
  await page.close();
  return [
    {
      name: "Export of 10,000 entries from the local chain",
      value: Math.max(...exportsMs) / 1000,
      unit: "s",
    },
    {
      name: "Longest task while 10,000 are paged, filtered and exported (under 50 ms reads 0)",
      value: longestTaskMs,
      unit: "ms",
      goal: 100,
    },
  ];
}

export default async function history(): Promise<Figure[]> {
  const chain = await startChain();
  const browser = await chromium.launch(launchOptions);
  const [short, long] = [await startSite(chain), await startSite(chain)];
  try {
    short.list(await deployLongHistory(chain, 1000));
    long.list(await deployLongHistory(chain, 10_000));
    const shortMs: number[] = [];
    const longMs: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      shortMs.push(await firstScreenMs(browser, short));
      longMs.push(await firstScreenMs(browser, long));
    }
    const requests = long.proxy.requests.length / RUNS;
    return [
      { name: "First screen at 1,000 history entries", value: median(shortMs), unit: "ms" },
      {
        name: "First screen at 10,000 entries, against 1,000",
        value: median(longMs) / median(shortMs),
        unit: "times",
        goal: 1.5,
      },
      { name: "Requests for the first screen at 10,000 entries", value: requests, unit: "requests" },
      ...(await readWhole(browser, long)),
    ];
  } finally {
    await browser.close();
    await Promise.all([short, long, chain].map((server) => server.stop()));
  }
}
