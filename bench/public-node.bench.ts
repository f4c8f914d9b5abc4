import { setTimeout } from "node:timers/promises";
import { type Browser, chromium } from "@playwright/test";
import { loadExample } from "@/contract/toolchain/examples";
import { launchOptions } from "@/e2e/support/browser";
import { type Site, startSite } from "@/e2e/support/site";
import { createClient } from "@/lib/near/client";
import { getBlock } from "@/lib/near/read";
import { propose } from "@/localnet/demo/govern";
import { deployGuestbook, MIGRATE } from "@/localnet/demo/guestbook";
import { startChain } from "@/test/chain";
import type { Figure } from "./figure";
import { createListedContracts } from "./listed-contracts";

const LIMIT = { kind: "limit", requests: 60, windowMs: 60_000 } as const;
const RECORDS = 200;
const ROWS = 20;
const ALREADY_USED = 42;
/** Long enough for every row to be refreshed. */
const OPEN_MS = 170_000;
const REVIEW_TIMEOUT_MS = 900_000;

const refusals = ({ proxy }: Site): number => proxy.requests.filter(({ fault }) => fault).length;

async function watchList(browser: Browser, site: Site): Promise<Figure[]> {
  const page = await browser.newPage();
  await page.goto(site.url());
  await page
    .locator("main li", { hasText: "Cooling down" })
    .nth(ROWS - 1)
    .waitFor({ timeout: 120_000 });
  const opening = site.proxy.requests.length;
  await setTimeout(OPEN_MS);
  await page.close();
  const later = site.proxy.requests.slice(opening);
  const inMinuteFrom = (fromMs: number): number =>
    later.filter(({ atMs }) => atMs >= fromMs && atMs < fromMs + LIMIT.windowMs).length;
  const refreshed = new Set(later.flatMap(({ accountId }) => accountId ?? []));
  const unit = "requests";
  return [
    { name: `Filling a list of ${ROWS}, once`, value: opening, unit },
    {
      name: "The open list's busiest minute after that",
      value: Math.max(0, ...later.map(({ atMs }) => inMinuteFrom(atMs))),
      unit,
      goal: LIMIT.requests / 2,
    },
    { name: "Its requests that were refused", value: refusals(site), unit, goal: 0 },
    {
      name: `Its rows not refreshed within ${OPEN_MS / 1000} s`,
      value: ROWS - refreshed.size,
      unit: "rows",
      goal: 0,
    },
  ];
}

async function review(browser: Browser, site: Site, accountId: string, how: string): Promise<Figure[]> {
  const page = await browser.newPage();
  // As after a look at the list, so that the review meets the limit however slowly it runs.
  const earlier = createClient({ rpcUrls: [site.proxy.url] });
  await Promise.all(Array.from({ length: ALREADY_USED }, () => getBlock(earlier)));
  site.proxy.requests.length = 0;
  const startMs = performance.now();
  await page.goto(site.url("/contract/", { id: accountId }));
  await page.waitForFunction(() => /Run again/.test(document.body.textContent), null, {
    timeout: REVIEW_TIMEOUT_MS,
    polling: 500,
  });
  const seconds = (performance.now() - startMs) / 1000;
  const text = (await page.locator("main").textContent()) ?? "";
  await page.close();
  const isWhole = /The new code read \d+/.test(text) && !/questions? not checked|No RPC node gave/.test(text);
  return [
    { name: `Review of a ${RECORDS}-record migration, ${how}`, value: seconds, unit: "s" },
    { name: "  its requests", value: site.proxy.requests.length, unit: "requests" },
    { name: "  of which refused", value: refusals(site), unit: "requests" },
    { name: "  left incomplete", value: Number(!isWhole), unit: "reviews", goal: 0 },
  ];
}

export default async function publicNode(): Promise<Figure[]> {
  const chain = await startChain();
  const browser = await chromium.launch(launchOptions);
  const [listing, told, untold] = [await startSite(chain), await startSite(chain), await startSite(chain)];
  try {
    const guestbook = await deployGuestbook(chain, {
      policy: { maintainers: [chain.root], owners: [chain.root] },
      messages: Array.from({ length: RECORDS }, (_, n) => `Message ${n}`),
    });
    const initCall = { ...MIGRATE, gas: 5n * MIGRATE.gas };
    await propose(chain, chain.root, guestbook, await loadExample("guestbook-v2"), { initCall });
    listing.list(...(await createListedContracts(chain, ROWS)).map((accountId) => ({ accountId })));
    listing.proxy.inject(LIMIT);
    told.proxy.inject({ ...LIMIT, retryAfter: true });
    untold.proxy.inject({ ...LIMIT, bare: true });
    // Each has a proxy of its own, and they mostly wait.
    const figures = await Promise.all([
      watchList(browser, listing),
      review(browser, told, guestbook.accountId, "at 60 a minute with Retry-After"),
      review(browser, untold, guestbook.accountId, "at 60 a minute with bare network errors"),
    ]);
    return figures.flat();
  } finally {
    await browser.close();
    await Promise.all([listing, told, untold, chain].map((server) => server.stop()));
  }
}
