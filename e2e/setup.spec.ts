import type { Page } from "@playwright/test";
import { padded } from "@/contract/test/governed";
import { loadExample } from "@/contract/toolchain/examples";
import { findAccount } from "@/lib/near/find-account";
import { viewAccessKeys, viewAccount } from "@/lib/near/read";
import { ONE_NEAR } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { deployGuestbook } from "@/localnet/demo/guestbook";
import type { TestChain } from "@/test/chain";
import { isSend } from "@/test/fault-proxy";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button } from "./support/guestbook";
import type { Site } from "./support/site";
import { acknowledge, openAs, openWallet, signAndConfirm, signIn } from "./support/wallet";

const SLOW = { timeout: 60_000 };

const keysOf = async (chain: TestChain, id: string) =>
  (await viewAccessKeys(chain.client, id)).map((key) => key.publicKey);

async function drop(page: Page, code?: Uint8Array): Promise<void> {
  const buffer = Buffer.from(code ?? (await loadExample("guestbook-v1")));
  await page
    .getByLabel("Contract file")
    .setInputFiles({ name: "app.wasm", mimeType: "application/wasm", buffer });
}

async function describeContract(page: Page, site: Site, parent: { accountId: string }): Promise<string> {
  await openAs(page, site.url("/setup/"), parent);
  await page.getByLabel("Name", { exact: true }).fill("app");
  await drop(page);
  await expect(button(page, "Create the account")).toBeEnabled(SLOW);
  return `app.${parent.accountId}`;
}

async function createAccount(page: Page): Promise<void> {
  await button(page, "Create the account").click(SLOW);
  await signAndConfirm(page);
  await expect(page.getByText("The account is ready for its contract")).toBeVisible();
}

async function signInPage(page: Page, trigger: string): Promise<void> {
  await button(page, trigger).click(SLOW);
  await (await acknowledge(page)).click();
  await page.getByRole("dialog").getByRole("button", { name: "Done" }).click(SLOW);
}

test("creates an account, deploys to it, and removes its keys", async ({
  page,
  site,
  chain,
  team: { owner },
}) => {
  const accountId = await describeContract(page, site, owner);
  await expectAccessible(page, "setup-form");
  await createAccount(page);
  await expectAccessible(page, "setup-deploy");
  await signInPage(page, "Deploy and initialize");

  expect((await viewAccount(chain.client, accountId)).checksum).toBe(
    await sha256Hex(await loadExample("guestbook-v1")),
  );
  expect(await chain.view(accountId, "get_update_policy")).toMatchObject({
    owners: [owner.accountId],
    cooldown: 604_800_000,
    require_one_yocto: true,
  });
  expect(await keysOf(chain, accountId)).toEqual([owner.key.publicKey]);
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).not.toContain("secretKey");

  await expect(page.getByText("It can be upgraded without them")).toBeVisible(SLOW);
  await expectAccessible(page, "setup-keys");
  await signIn(page, { accountId });
  const remove = button(page, "Remove the full-access keys");
  await page.getByLabel(`Type ${accountId} to confirm`).fill(owner.accountId);
  await expect(remove).toBeDisabled();
  await page.getByLabel(`Type ${accountId} to confirm`).fill(accountId);
  await remove.click();
  await signAndConfirm(page);
  await expect(page.getByText("It has no full-access keys")).toBeVisible();
  await expect(page.getByRole("banner").getByRole("button", { name: "Sign in" })).toBeVisible();
  await expectAccessible(page, "setup-done");
  expect(await keysOf(chain, accountId)).toEqual([]);

  await page.goto(site.url("/"));
  await expect(page.getByRole("main").getByRole("link", { name: accountId })).toBeVisible();
});

test("stops a set-up that would fail before any NEAR moves", async ({ page, site, team: { owner } }) => {
  await describeContract(page, site, owner);
  const create = button(page, "Create the account");
  const funding = page.getByLabel("Funding, in NEAR");
  await funding.fill("1");
  await expect(page.getByText(/The deploy needs at least/)).toBeVisible();
  await expect(create).toBeDisabled();
  await funding.fill("100");
  await expect(page.getByText(/more than you have/)).toBeVisible();
  await funding.fill("20");

  await page.getByLabel("Owners", { exact: true }).fill("onwer.test.near");
  await expect(page.getByText("Some members have no account")).toBeVisible(SLOW);

  await page.getByText("The init call", { exact: true }).click();
  await page.getByLabel("Arguments").fill('{"policy": {}}');
  await expect(page.getByText(/^init fails: /)).toBeVisible(SLOW);
  await expect(create).toBeDisabled();
  await expectAccessible(page, "setup-would-fail");
  await button(page, "Discard my arguments").click();
  await expect(create).toBeEnabled(SLOW);

  const popup = await openWallet(page, await create.click().then(() => acknowledge(page)));
  await popup.waitForLoadState();
  await expectAccessible(popup, "wallet-sign");
});

test("takes a set-up up again after its tab was closed, and after its deploy's answer was lost", async ({
  page,
  context,
  site,
  chain,
  team: { owner },
}) => {
  const accountId = await describeContract(page, site, owner);
  await page.getByLabel("Cooldown").fill("2 days");
  await createAccount(page);
  await page.close();

  const later = await context.newPage();
  await later.goto(site.url("/"));
  await later.getByRole("link", { name: "Continue the set-up" }).click();
  await expect(later.getByText("The account is ready for its contract")).toBeVisible();
  await expect(later.getByLabel("Cooldown")).toHaveValue("2 days");
  await drop(later);
  site.proxy.inject({ kind: "hang", forward: true }, { when: isSend });
  await button(later, "Deploy and initialize").click(SLOW);
  await (await acknowledge(later)).click();
  await expect.poll(() => keysOf(chain, accountId), SLOW).toEqual([owner.key.publicKey]);
  await later.reload();
  await expect(later.getByRole("heading", { name: "Full-access keys" })).toBeVisible(SLOW);
  expect(site.proxy.requests.filter(isSend)).toHaveLength(1);
});

test("tops the account up when the code has outgrown its funding", async ({
  page,
  site,
  chain,
  team: { owner },
}) => {
  const accountId = await describeContract(page, site, owner);
  await page.getByLabel("Funding, in NEAR").fill("6");
  await createAccount(page);
  const larger = padded(await loadExample("guestbook-v1"), 900_000);
  await drop(page, larger);
  await button(page, /^Top up/).click(SLOW);
  await signAndConfirm(page);
  await signInPage(page, "Deploy and initialize");
  expect((await viewAccount(chain.client, accountId)).checksum).toBe(await sha256Hex(larger));
});

test("returns the funds even when the browser has lost its temporary key", async ({
  page,
  site,
  chain,
  team: { owner },
}) => {
  const accountId = await describeContract(page, site, owner);
  await createAccount(page);
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await expect(button(page, "Add a temporary key")).toBeDisabled();
  await expectAccessible(page, "setup-resume");
  await signIn(page, { accountId });
  await button(page, "Add a temporary key").click();
  await signAndConfirm(page);
  await signInPage(page, "Delete the account…");

  await chain.settle();
  expect(await findAccount(chain.client, accountId)).toBeNull();
  expect((await viewAccount(chain.client, owner.accountId)).balance).toBeGreaterThan(
    100n * ONE_NEAR - ONE_NEAR / 50n,
  );
});

test("keeps the keys of a contract whose owner is misspelt, and leaves other accounts alone", async ({
  page,
  site,
  chain,
  team: { owner },
}) => {
  const contract = await deployGuestbook(chain, {
    policy: { maintainers: [owner], owners: ["onwer.test.near"] },
  });
  await page.goto(site.url("/setup/", { id: contract.accountId }));
  await expect(page.getByText("onwer.test.near does not exist.")).toBeVisible(SLOW);
  await expect(button(page, "Remove the full-access keys")).toBeDisabled();
  await expect(page.getByLabel(/to confirm$/)).toHaveCount(0);

  await page.goto(site.url("/setup/", { id: owner.accountId }));
  await expect(page.getByText("This account was not made by a set-up")).toBeVisible();
});

test("the local wallet's account chooser is accessible", async ({ page, site, chain, team: { owner } }) => {
  chain.addToWallet(owner, "Owner: accepts or rejects upgrades");
  await page.goto(`${chain.walletUrl}/login/?${new URLSearchParams({ success_url: site.url() })}`);
  await expect(page.getByRole("button", { name: owner.accountId, exact: true })).toHaveAccessibleDescription(
    /^Owner/,
  );
  await expectAccessible(page, "wallet-accounts");
});
