import type { Page, Route } from "@playwright/test";
import { test as base, expect } from "./fixtures";

type Hosts = Map<string, (route: Route) => Promise<void>>;

/** The test chain poses as testnet, where the public wallets are offered. A stand-in answers for each of their hosts. */
export const test = base.extend<{ hosts: Hosts }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  hosts: ({}, use) => use(new Map()),

  async site({ site, chain }, use) {
    site.config.defaultNetwork = "testnet";
    site.config.networks.testnet = { rpcUrls: [site.proxy.url], chainId: chain.chainId };
    await use(site);
  },

  /** As everywhere, except that a request for another machine goes to its stand-in, or is aborted as a fault. */
  async wellBehaved({ context, hosts }, use) {
    const faults: string[] = [];
    await context.route(
      ({ hostname }) => hostname !== "127.0.0.1" && hostname !== "localhost",
      (route) => {
        const url = route.request().url();
        const standIn = hosts.get(new URL(url).hostname);
        if (!standIn) faults.push(url);
        return standIn ? standIn(route) : route.abort();
      },
    );
    context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
    context.on(
      "console",
      (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
    );
    await use(undefined);
    expect(faults).toEqual([]);
  },
});

/** Opens wallet-selector's modal, and gives it. */
export async function showWallets(page: Page) {
  await page.getByRole("banner").getByRole("button", { name: "Sign in" }).click();
  return page.getByRole("dialog", { name: "Connect your wallet" });
}

/** Signs out, and holds the browser's storage to Airlock's own keys, none of which names the account. */
export async function expectCleanSignOut(page: Page, { accountId }: { accountId: string }): Promise<void> {
  await page
    .getByRole("banner")
    .getByRole("button", { name: /^Signed in/ })
    .click();
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByRole("banner").getByRole("button", { name: "Sign in" })).toBeEnabled();
  const stored = await page.evaluate(() => Object.entries({ ...localStorage, ...sessionStorage }));
  expect(stored.filter(([key, value]) => !key.startsWith("airlock:") || value.includes(accountId))).toEqual(
    [],
  );
}
