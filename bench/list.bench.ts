import { setTimeout } from "node:timers/promises";
import { type Browser, chromium, type Page } from "@playwright/test";
import { launchOptions } from "@/e2e/support/browser";
import { type Site, startSite } from "@/e2e/support/site";
import { startChain, type TestChain } from "@/test/chain";
import type { Figure } from "./figure";
import { createListedContracts } from "./listed-contracts";
import { median } from "./median";

const LATENCY_MS = 100;
const FIRST_ROWS = 5;
const PAGE_ROWS = 20;
const RUNS = 7;
const PROFILE_START_MS = 1500;
/** A list that has just been filled rests for about a minute, and then refreshes its rows in turn. */
const REFRESH_WINDOW_MS = 80_000;
const HIDDEN_WINDOW_MS = 15_000;

interface Watched {
  /** By the page's clock, when the first row was filled, the second, and so on. */
  filledAtMs: number[];
  longestTaskMs: number;
}

// As text, since a function would be compiled with helpers that the page lacks.
const WATCH = `
  window.watched = { filledAtMs: [], longestTaskMs: 0 };
  new MutationObserver(() => {
    const rows = document.querySelectorAll("main li");
    while (rows[watched.filledAtMs.length]?.textContent.includes("Cooling down")) watched.filledAtMs.push(performance.now());
  }).observe(document, { childList: true, subtree: true });
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries())
      if (startTime > watched.filledAtMs[${PAGE_ROWS - 1}]) watched.longestTaskMs = Math.max(watched.longestTaskMs, duration);
  }).observe({ type: "longtask" });`;

/** Opens the list in a fresh profile, and waits until its first page is filled. */
async function openList(browser: Browser, site: Site): Promise<Page> {
  const page = await browser.newPage();
  await page.addInitScript(WATCH);
  // A new profile starts processes of its own, which are no part of the page's time.
  await setTimeout(PROFILE_START_MS);
  await page.goto(site.url());
  await page
    .locator("main li", { hasText: "Cooling down" })
    .nth(PAGE_ROWS - 1)
    .waitFor();
  return page;
}

interface Fill {
  /** From the first request to the node, until the first rows and the whole page are drawn. */
  firstRowsMs: number;
  pageRowsMs: number;
  /** From the start of navigation. */
  screenMs: number;
}

async function timeOnce(browser: Browser, site: Site): Promise<Fill> {
  const page = await openList(browser, site);
  const { filledAtMs } = await page.evaluate<Watched>("watched");
  const askedAtMs = await page.evaluate(
    (url) => Math.min(...performance.getEntriesByName(url).map((entry) => entry.startTime)),
    new URL(site.proxy.url).href,
  );
  await page.close();
  const [firstMs = Number.NaN, screenMs = Number.NaN] = [
    filledAtMs[FIRST_ROWS - 1],
    filledAtMs[PAGE_ROWS - 1],
  ];
  return { firstRowsMs: firstMs - askedAtMs, pageRowsMs: screenMs - askedAtMs, screenMs };
}

/** Medians, with the sites taken in turn so that a busy moment falls on all alike. */
async function timeToFill(browser: Browser, sites: Site[]): Promise<Fill[]> {
  const runs = sites.map((): Fill[] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [at, site] of sites.entries()) runs[at]?.push(await timeOnce(browser, site));
  }
  return runs.map((fills) => {
    const middle = (name: keyof Fill): number => median(fills.map((fill) => fill[name]));
    return {
      firstRowsMs: middle("firstRowsMs"),
      pageRowsMs: middle("pageRowsMs"),
      screenMs: middle("screenMs"),
    };
  });
}

async function countRequests(browser: Browser, site: Site): Promise<Figure[]> {
  const { requests } = site.proxy;
  const during = async (ms: number): Promise<number> => {
    requests.length = 0;
    await setTimeout(ms);
    return requests.length;
  };
  const page = await openList(browser, site);
  const downloads = requests.filter(({ name }) => name === "view_code").length;
  const visible = await during(REFRESH_WINDOW_MS);
  const refreshed = new Set(requests.map(({ accountId }) => accountId)).size;
  // A headless tab is never hidden, so the page is told that it is.
  await page.evaluate(`
    Object.defineProperty(document, "visibilityState", { value: "hidden" });
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));`);
  const hidden = await during(HIDDEN_WINDOW_MS);
  await page.close();
  return [
    {
      name: "Requests for each visible contract in a refresh",
      value: visible / refreshed,
      unit: "requests",
      goal: 2,
    },
    { name: "Requests from a hidden tab", value: hidden, unit: "requests", goal: 0 },
    { name: "Code downloads to list contracts", value: downloads, unit: "requests", goal: 0 },
  ];
}

/** Signed in, the list reads every contract once to find those that wait. Meanwhile someone searches it. */
async function longestTask(browser: Browser, site: Site, chain: TestChain): Promise<number> {
  const page = await openList(browser, site);
  const data = { networkKey: `local:${site.proxy.url}`, accountId: chain.root.accountId };
  await page.evaluate(
    `localStorage.setItem("airlock:session", ${JSON.stringify(JSON.stringify({ version: 1, data }))})`,
  );
  await page.reload();
  const looking = page.getByText("Still looking through");
  await looking.waitFor();
  await page.getByLabel("Find a contract").pressSequentially("listed-9", { delay: 100 });
  await looking.waitFor({ state: "hidden", timeout: 300_000 });
  const { longestTaskMs } = await page.evaluate<Watched>("watched");
  await page.close();
  return longestTaskMs;
}

export default async function list(): Promise<Figure[]> {
  const chain = await startChain();
  const browser = await chromium.launch(launchOptions);
  const [hundred, slow, thousand] = [await startSite(chain), await startSite(chain), await startSite(chain)];
  try {
    const contracts = (await createListedContracts(chain, 1000)).map((accountId) => ({ accountId }));
    hundred.list(...contracts.slice(0, 100));
    slow.list(...contracts.slice(0, 100));
    slow.proxy.latencyMs = LATENCY_MS;
    thousand.list(...contracts);
    const [base, delayed, large] = await timeToFill(browser, [hundred, slow, thousand]);
    if (!base || !delayed || !large) throw new Error("A list was not timed.");
    return [
      {
        name: `Round trips to the first ${FIRST_ROWS} rows of 100`,
        value: delayed.firstRowsMs / LATENCY_MS,
        unit: "round trips",
        goal: 4,
      },
      {
        name: `Round trips to all ${PAGE_ROWS} rows of the page, over HTTP/1.1`,
        value: delayed.pageRowsMs / LATENCY_MS,
        unit: "round trips",
      },
      { name: "First screen at 100 contracts", value: base.screenMs, unit: "ms" },
      {
        name: "First screen at 1,000 contracts, against 100",
        value: large.screenMs / base.screenMs,
        unit: "times",
        goal: 1.5,
      },
      {
        name: "Longest task while 1,000 are read and searched (under 50 ms reads 0)",
        value: await longestTask(browser, thousand, chain),
        unit: "ms",
        goal: 100,
      },
      ...(await countRequests(browser, hundred)),
    ];
  } finally {
    await browser.close();
    await Promise.all([hundred, slow, thousand, chain].map((server) => server.stop()));
  }
}
