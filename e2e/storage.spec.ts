import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { checksumOf, idleGuestbook } from "./support/guestbook";
import { signIn } from "./support/wallet";

const KEYS = ["network", "session", "watchlist", "interfaces", "seen-code", "pending"].map(
  (name) => `airlock:${name}`,
);

// Written out by hand, as the first release stores them: a later one must still open these.
test("version 1 of every stored format opens", async ({ page, chain, site, team }) => {
  const guestbook = await idleGuestbook(chain, team, { messages: [] });
  const networkKey = `custom:${chain.chainId}:${site.proxy.url}/`;
  const listKey = `custom:${chain.chainId}`;
  const v1 = await checksumOf("guestbook-v1");
  const stored = {
    "airlock:network": {
      selected: "custom",
      custom: { rpcUrl: `${site.proxy.url}/`, chainId: chain.chainId },
    },
    "airlock:session": { networkKey, accountId: team.owner.accountId },
    "airlock:watchlist": {
      [listKey]: [{ accountId: guestbook.accountId, label: "Mine" }, { accountId: team.owner.accountId }],
    },
    "airlock:interfaces": { [v1]: "airlock" },
    "airlock:seen-code": { [`${listKey}/${team.owner.accountId}`]: { checksum: v1, globalContract: null } },
    "airlock:pending": [
      {
        id: "01",
        networkKey,
        signerId: team.owner.accountId,
        title: "Accept the upgrade",
        expectation: { contractId: guestbook.accountId, kind: "accept", checksum: v1 },
        hash: null,
        result: null,
      },
    ],
  };
  expect(Object.keys(stored)).toEqual(KEYS);
  await page.addInitScript((entries) => {
    for (const [key, data] of entries) localStorage.setItem(key, JSON.stringify({ version: 1, data }));
  }, Object.entries(stored));

  await page.goto(site.url());
  await expect(page.getByRole("banner")).toContainText(
    new RegExp(`through 127.0.0.1.*${team.owner.accountId}`),
  );
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText([
    /Mine.*No proposal/,
    /Code changed/,
  ]);
  await expect(page.getByText(/Accept the upgrade .*: done/)).toBeVisible();
  await expect(page.getByText("could not be read")).toBeHidden();
});

test("corrupt storage is set aside, and the page and the wallet work on", async ({
  page,
  chain,
  site,
  team,
}) => {
  site.list(await idleGuestbook(chain, team, { messages: [] }));
  await page.goto(site.url("/inspect/"));
  await page.evaluate(
    (keys) => {
      const junk = ["{", '{"version":1,"data":7}', '{"version":99,"data":{}}'];
      for (const [at, key] of keys.entries()) localStorage.setItem(key, junk[at % junk.length]);
    },
    [...KEYS, "functionCallKey", "near_app_wallet_auth_key", "near-wallet-selector:selectedWalletId"],
  );

  await page.goto(site.url());
  await expect(page.getByText("No proposal")).toBeVisible();
  await expect(page.getByText(/could not be read and were set aside/)).toBeVisible();
  expect(await page.evaluate(() => localStorage.getItem("airlock:watchlist:unreadable"))).toBe(
    '{"version":99,"data":{}}',
  );
  await signIn(page, team.owner);
});

test("with storage blocked, reading and adding still work, and signing in says why it cannot", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { accountId } = await idleGuestbook(chain, team, { messages: [] });
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  });
  await page.goto(site.url());
  await page.getByLabel("Account id").fill(accountId);
  await page.keyboard.press("Enter");
  await expect(page.getByText("No proposal")).toBeVisible();
  await expect(page.getByText(/storage is blocked or full/)).toBeVisible();
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await expect(page.getByRole("dialog")).toContainText("Wallets need browser storage");
});

test("a mistake in the host's config is named, and the page can go on without it", async ({ page, site }) => {
  site.list({ accountId: "Not An Account" });
  await page.goto(site.url("/inspect/"));
  await expect(page.getByRole("main").getByRole("alert")).toContainText(
    "networks.local.contracts.0.accountId",
  );
  await expectAccessible(page, "bad-config");
  await page.getByRole("button", { name: "Go on without them" }).click();
  await expect(page.getByRole("heading", { name: "Inspect" })).toBeVisible();
});
