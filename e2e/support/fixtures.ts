import { test as base, expect } from "@playwright/test";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { type Site, startSite } from "./site";

export interface Team {
  maintainer: TestAccount;
  owner: TestAccount;
  secondOwner: TestAccount;
}

export const test = base.extend<{ site: Site; team: Team; wellBehaved: undefined }, { chain: TestChain }>({
  chain: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const chain = await startChain();
      await use(chain);
      await chain.stop();
    },
    { scope: "worker" },
  ],

  async site({ chain }, use) {
    const site = await startSite(chain);
    await use(site);
    await site.stop();
  },

  /** Fresh accounts that the local wallet can sign for. */
  async team({ chain }, use) {
    async function member(name: string): Promise<TestAccount> {
      const account = await chain.createAccount(name);
      chain.addToWallet(account);
      return account;
    }
    await use({
      maintainer: await member("maintainer"),
      owner: await member("owner"),
      secondOwner: await member("second-owner"),
    });
  },

  /** In every test: nothing uncaught, nothing that the CSP refuses, and no request that leaves this machine. */
  wellBehaved: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
      context.on("console", (message) => {
        if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
      });
      context.on("request", (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith("http") && !["127.0.0.1", "localhost"].includes(hostname))
          faults.push(request.url());
      });
      await use(undefined);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
