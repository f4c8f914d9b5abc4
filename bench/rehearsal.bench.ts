import { type Browser, type CDPSession, chromium, type Page } from "@playwright/test";
import { padded } from "@/contract/test/governed";
import { loadExample } from "@/contract/toolchain/examples";
import { launchOptions } from "@/e2e/support/browser";
import { startSite } from "@/e2e/support/site";
import { field } from "@/lib/near/field";
import { propose } from "@/localnet/demo/govern";
import { deployGuestbook, MIGRATE } from "@/localnet/demo/guestbook";
import { startChain } from "@/test/chain";
import type { Figure } from "./figure";
import { median } from "./median";

const REHEARSALS = 50;
const LARGE_BYTES = 1_500_000;
/** The browser gives an ended worker a moment before it takes its memory back. */
const RELEASE_MS = 3000;
const REVIEW_TIMEOUT_MS = 120_000;

export default async function benchRehearsal(): Promise<Figure[]> {
  const chain = await startChain();
  const site = await startSite(chain);
  const browser = await chromium.launch(launchOptions);

  async function openProposal(code: Uint8Array): Promise<Page> {
    const policy = { maintainers: [chain.root], owners: [chain.root] };
    const guestbook = await deployGuestbook(chain, { policy, messages: ["one", "two", "three"] });
    await propose(chain, chain.root, guestbook, code, { initCall: MIGRATE });
    const page = await browser.newPage();
    page.setDefaultTimeout(REVIEW_TIMEOUT_MS);
    await page.goto(site.url("/contract/", { id: guestbook.accountId }));
    await stopRecording(page);
    return page;
  }

  try {
    const v2 = await loadExample("guestbook-v2");
    const large = await openProposal(padded(v2, LARGE_BYTES));
    const blockedMs = await longestBlockMs(large);
    await large.close();

    const page = await openProposal(v2);
    const firstChecksMs = await timeFirstChecks(page);
    await succeeded(page);
    const afterOne = await rendererMegabytes(browser, page);
    const timesMs: number[] = [];
    while (timesMs.length < REHEARSALS - 1) timesMs.push(await timeAnother(page));
    const afterAll = await rendererMegabytes(browser, page);
    return [
      { name: "Review of the guest book, in a new worker", value: median(timesMs), unit: "ms" },
      { name: "Until the file's own checks are on the page", value: firstChecksMs, unit: "ms" },
      { name: "Review of 1.5 MB: longest block of the page", value: blockedMs, unit: "ms", goal: 100 },
      { name: "The page and its workers after one rehearsal", value: afterOne, unit: "MB" },
      {
        name: `Their growth after ${REHEARSALS} rehearsals`,
        value: afterAll - afterOne,
        unit: "MB",
        goal: 50,
      },
    ];
  } finally {
    await browser.close();
    await Promise.all([site.stop(), chain.stop()]);
  }
}

/** Playwright has the page's process keep every reply, which would read as a leak. It has no public switch for that. */
async function stopRecording(page: Page): Promise<void> {
  const connection = field(page, "_connection") as { toImpl(page: Page): unknown };
  const session = field(connection.toImpl(page), "delegate", "_mainFrameSession", "_client") as CDPSession;
  await session.send("Network.disable");
}

// Plain selectors, since a search by role walks the whole page on the thread that is being measured.
async function succeeded(page: Page): Promise<void> {
  await page.waitForFunction(() => /Run again.*The accept succeeded/s.test(document.body.textContent));
}

async function timeFirstChecks(page: Page): Promise<number> {
  await page.waitForFunction(() => document.body.textContent.includes("Cancel review"));
  const start = performance.now();
  await page.waitForFunction(() => document.body.textContent.includes("Checks passed"));
  return performance.now() - start;
}

async function timeAnother(page: Page): Promise<number> {
  const [worker] = await Promise.all([page.waitForEvent("worker"), page.getByText("Run again").click()]);
  const start = performance.now();
  await worker.waitForEvent("close", { timeout: REVIEW_TIMEOUT_MS });
  await succeeded(page);
  return performance.now() - start;
}

/** The longest task from the start of the review until its result is drawn. One under 50 ms counts as none. */
async function longestBlockMs(page: Page): Promise<number> {
  await page.waitForEvent("worker");
  const longest = await page.evaluateHandle(() => {
    const found = { ms: 0 };
    new PerformanceObserver((tasks) => {
      found.ms = Math.max(found.ms, ...tasks.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
    return found;
  });
  await succeeded(page);
  await page.waitForTimeout(RELEASE_MS);
  return (await longest.jsonValue()).ms;
}

/** The private memory of the page's process, after a collection. Unlike the heap, it counts workers and WASM. */
async function rendererMegabytes(browser: Browser, page: Page): Promise<number> {
  await page.waitForTimeout(RELEASE_MS);
  const session = await browser.newBrowserCDPSession();
  const events: unknown[] = [];
  session.on("Tracing.dataCollected", ({ value }) => events.push(...value));
  const includedCategories = ["disabled-by-default-memory-infra"];
  await session.send("Tracing.start", { traceConfig: { includedCategories, excludedCategories: ["*"] } });
  await session.send("Tracing.requestMemoryDump", { deterministic: true, levelOfDetail: "light" });
  await Promise.all([
    new Promise((resolve) => session.once("Tracing.tracingComplete", resolve)),
    session.send("Tracing.end"),
  ]);
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();

  const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const footprints = events.flatMap((event) => {
    const hex = field(event, "args", "dumps", "process_totals", "private_footprint_bytes");
    return typeof hex === "string" && renderers.includes(Number(field(event, "pid")))
      ? Number.parseInt(hex, 16)
      : [];
  });
  if (footprints.length === 0) throw new Error("Chromium reported no renderer's memory.");
  return Math.max(...footprints) / 1e6;
}
