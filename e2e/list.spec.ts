import type { Page } from "@playwright/test";
import { startLocalChain } from "@/test/chain";
import { startFaultProxy } from "@/test/fault-proxy";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, COOLDOWN_S, idleGuestbook, proposedGuestbook } from "./support/guestbook";
import { openAs, signIn } from "./support/wallet";

const rows = (page: Page) => page.getByRole("region", { name: "Under governance" }).getByRole("listitem");

test("each contract's state is read without a wallet, and those that wait for me come first", async ({
  page,
  chain,
  site,
  team,
}) => {
  const idle = await idleGuestbook(chain, team, { name: "idle", messages: [] });
  const ready = await proposedGuestbook(chain, team, {
    name: "ready",
    messages: [],
    policy: { owners: [team.secondOwner] },
  });
  await chain.fastForward(COOLDOWN_S);
  const cooling = await proposedGuestbook(chain, team, { name: "cooling", messages: [] });
  const missing = Array.from({ length: 20 }, (_, n) => ({ accountId: `missing-${n}.test.near` }));
  site.list({ ...idle, label: "The quiet one" }, ready, ...missing, cooling);

  await page.goto(site.url());
  await expect(rows(page).nth(0)).toContainText(/The quiet one.*No proposal/);
  await expect(rows(page).nth(1)).toContainText("Awaiting a decision");
  await expect(rows(page).nth(2)).toContainText(/Could not be read.*does not exist/);
  await expect(rows(page)).toHaveCount(20);
  expect(
    site.proxy.requests.filter(
      ({ name, accountId }) => name === "view_code" || accountId === cooling.accountId,
    ),
  ).toEqual([]);

  await signIn(page, team.owner);
  await expect(rows(page).first()).toContainText(
    new RegExp(`${cooling.accountId}.*Cooling down.*6 days 23 hours left.*Waiting for you`),
  );
  await expect(page.getByText("Waiting for you")).toHaveCount(1);
  await expectAccessible(page, "list");

  await button(page, "Next").click();
  await expect(rows(page)).toHaveCount(3);
  await page.getByLabel("Find a contract").fill("QUIET");
  await page.reload();
  await expect(rows(page)).toHaveText([new RegExp(idle.accountId)]);
});

test("a user's own contracts are kept in the browser", async ({ page, chain, site, team }) => {
  const { accountId } = await idleGuestbook(chain, team, { messages: [] });
  await page.goto(site.url());
  await expect(page.getByText("No contracts are listed")).toBeVisible();
  await expectAccessible(page, "list-empty");
  const field = page.getByLabel("Account id");
  for (const [text, said] of [
    ["not an account", /not a NEAR account id/],
    ["nobody.test.near", /does not exist/],
  ] as const) {
    await field.fill(text);
    await field.press("Enter");
    await expect(page.getByRole("main").getByRole("alert")).toContainText(said);
    await expect(field).toHaveValue(text);
  }
  await field.fill(` ${accountId.toUpperCase()} `);
  await field.press("Enter");
  await expect(rows(page)).toContainText(["No proposal"]);
  await page.reload();
  await button(page, `Remove ${accountId} from the list`).click();
  await expect(page.getByText("No contracts are listed")).toBeVisible();
});

test("an own RPC node has its own list and does not inherit the sign-in", async ({ page, site, team }) => {
  const other = await startLocalChain({ chainId: "othernet" });
  try {
    const stranger = await other.createAccount("stranger");
    other.addToWallet(stranger);
    site.list(team.owner);
    await openAs(page, site.url(), team.owner);
    await page.getByRole("button", { name: /^Network/ }).click();
    await page.getByLabel("RPC address").fill("node.example");
    await page.getByRole("button", { name: "Use this node" }).click();
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("starts with https://");
    await expectAccessible(page, "network");
    await page.getByLabel("RPC address").fill(other.rpcUrl);
    await page.getByRole("button", { name: "Use this node" }).click();

    await expect(page.getByRole("button", { name: /^Network/ })).toContainText(
      `${other.chainId} through 127.0.0.1`,
    );
    await expect(page.getByText("No contracts are listed")).toBeVisible();
    await expect(page.getByRole("button", { name: "Sign in", exact: true })).toBeVisible();
    await signIn(page, stranger);
    await page.goto(site.url("/", { network: "local" }));
    await expect(page.getByRole("button", { name: "Sign in", exact: true })).toBeVisible();
  } finally {
    await other.stop();
  }
});

test("public networks offer four wallets, and load nothing from elsewhere to do so", async ({
  page,
  site,
}) => {
  site.config.networks.testnet = { rpcUrls: [site.proxy.url] };
  await page.goto(site.url("/", { network: "testnet" }));
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  for (const name of ["MyNearWallet", "Meteor Wallet", "Ledger", "Nightly"]) {
    await expect(page.locator("#near-wallet-selector-modal").getByText(name, { exact: true })).toBeVisible();
  }
  await expectAccessible(page, "wallets");
});

test("a first visit finds its way from testnet to a mainnet account", async ({ page, chain, site, team }) => {
  // Loopback stand-ins for both networks.
  const testnet = await startFaultProxy(chain.rpcUrl);
  testnet.inject({ kind: "wrong-chain", chainId: "testnet" });
  site.proxy.inject({ kind: "wrong-chain", chainId: "mainnet" });
  site.config.networks = { mainnet: { rpcUrls: [site.proxy.url] }, testnet: { rpcUrls: [testnet.url] } };
  site.config.defaultNetwork = "testnet";
  await page.goto(site.url("/contract/", { id: "app.near" }));
  await page.getByRole("link", { name: "Open it on Mainnet" }).click();
  await expect(page.getByRole("button", { name: "Network: Mainnet" })).toBeVisible();
  await expect(page.getByText("This account's name belongs to")).toBeHidden();

  await page.getByRole("link", { name: "Contracts", exact: true }).click();
  await expectAccessible(page, "first-visit");
  await page.getByLabel("Account id").fill(team.owner.accountId);
  await page.keyboard.press("Enter");
  await expect(rows(page)).toContainText([team.owner.accountId]);
  await testnet.stop();
});

test("links that lead nowhere say why", async ({ page, chain, site, team }) => {
  const { accountId } = await idleGuestbook(chain, team, { messages: [] });
  for (const [url, said] of [
    [site.url("/contract/"), "This link names no contract"],
    [site.url("/contract/", { id: "nobody.test.near" }), "does not exist"],
    [site.url("/proposal/", { id: accountId, n: "x" }), "This link names no proposal"],
    [site.url("/proposal/", { id: accountId, n: 7 }), "There has been no proposal 7"],
    [site.url("/propose/", { id: team.owner.accountId }), "This contract is watch-only"],
    [`${site.url()}nowhere/`, "No such page"],
  ]) {
    await page.goto(url);
    await expect(page.getByRole("main")).toContainText(said);
  }
  await expectAccessible(page, "not-found");
});
