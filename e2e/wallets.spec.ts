import type { Locator, Page } from "@playwright/test";
import { planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { viewAccount } from "@/lib/near/read";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR } from "@/lib/near/units";
import { decodeUnsignedTransaction } from "@/localnet/chain/decode-transaction";
import { open, readerOf, vote } from "@/localnet/demo/govern";
import type { TestAccount, TestChain } from "@/test/chain";
import { isSend } from "@/test/fault-proxy";
import { expectAccessible } from "./support/accessibility";
import { expect } from "./support/fixtures";
import { button, proposedGuestbook } from "./support/guestbook";
import { plugInLedger } from "./support/ledger";
import { standInMeteor } from "./support/meteor";
import { installNightly } from "./support/nightly";
import { expectCleanSignOut, showWallets, test } from "./support/public-wallets";
import { acknowledge, answerWallet, openWallet } from "./support/wallet";

const alertOf = (page: Page) => page.getByRole("dialog").getByRole("alert");

async function start(page: Page, name: string | RegExp): Promise<Locator> {
  await button(page, name).click();
  const sign = await acknowledge(page);
  await expect(sign).toBeEnabled();
  return sign;
}
const startApproval = (page: Page) => start(page, "Approve, without accepting");

async function expectConfirmed(page: Page): Promise<void> {
  await expect(page.getByText("Confirmed on chain")).toBeVisible();
  await page.getByRole("button", { name: "Done" }).click();
}

/** Approves and takes it back, and holds what the wallet signed against the two plans. */
async function expectTwoInARow(
  {
    page,
    chain,
    guestbook,
    owner,
  }: { page: Page; chain: TestChain; guestbook: TestAccount; owner: TestAccount },
  signed: Uint8Array[],
  approve: (sign: Locator) => Promise<void> = (sign) => sign.click(),
): Promise<void> {
  const contract = await readContract(readerOf(chain), guestbook.accountId);
  const approvals = async () =>
    open((await readContract(readerOf(chain), guestbook.accountId)).proposal).approvals;
  signed.length = 0;
  await approve(await acknowledge(page));
  await expectConfirmed(page);
  expect(await approvals()).toEqual([owner.accountId]);
  await approve(await start(page, "Take back my approval"));
  await expectConfirmed(page);
  expect(await approvals()).toEqual([]);
  expect(signed.map(decodeUnsignedTransaction)).toMatchObject(
    (["approve", "revoke"] as const).map(
      (kind) =>
        planIntent(contract, { kind, proposal: open(contract.proposal) }, owner.accountId).transaction,
    ),
  );
}

test("Ledger: sign-in, every way not to sign, and two transactions in a row", async ({
  page,
  context,
  chain,
  site,
  team,
  hosts,
}) => {
  const { owner } = team;
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const ledger = await plugInLedger(context, owner.key);
  hosts.set("test.api.fastnear.com", (route) => route.fulfill({ json: { account_ids: [owner.accountId] } }));
  await page.goto(site.url("/contract/", { id: guestbook.accountId }));

  await test.step("sign-in says when the device is locked", async () => {
    const modal = await showWallets(page);
    ledger.refusal = 0x5515;
    await modal.getByRole("menuitem", { name: "Ledger" }).click();
    await modal.getByRole("button", { name: "Continue" }).click();
    await expect(modal).toContainText("The Ledger is locked");
    await expectAccessible(page, "ledger-sign-in");
    ledger.refusal = null;
    await modal.getByRole("menuitem", { name: "Ledger" }).click();
    await modal.getByRole("button", { name: "Continue" }).click();
    await modal.getByRole("button", { name: "Finish" }).click();
    await expect(page.getByRole("banner")).toContainText(owner.accountId);
  });

  const sign = await startApproval(page);
  await test.step("none of these sends anything, or leaves the outcome unknown", async () => {
    const working = { refusal: null, confirm: () => true, key: owner.key };
    const unplug = () => page.evaluate("navigator.hid.unplug()").then(() => false);
    for (const [fault, words] of [
      [{ refusal: 0x5515 }, "The Ledger is locked"],
      [{ refusal: 0x6e01 }, "The NEAR app is not open"],
      [{ confirm: () => false }, "You declined"],
      [{ confirm: unplug }, "was unplugged"],
      [{ key: generateKey() }, "another Ledger"],
    ] as const) {
      Object.assign(ledger, working, fault);
      await sign.click();
      await expect(alertOf(page)).toContainText(new RegExp(`It was not sent.*${words}`));
    }
    Object.assign(ledger, working);
    expect(site.proxy.requests.filter(isSend)).toEqual([]);
  });

  await test.step("too little balance is said in NEAR", async () => {
    const { balance } = await viewAccount(chain.client, owner.accountId);
    const nearlyAll = [{ type: "transfer", amount: balance - ONE_NEAR / 50n } as const];
    await chain.send(owner, team.secondOwner, nearlyAll);
    await sign.click();
    await expect(alertOf(page)).toContainText(/It was not sent.*needs [\d.]+ NEAR up front/);
    await chain.send(team.secondOwner, owner, nearlyAll);
  });

  // The page sends for a Ledger, so a send that is lost goes out again without a second signature.
  site.proxy.inject({ kind: "drop" }, { when: isSend, times: 1 });
  await expectTwoInARow({ page, chain, guestbook, owner }, ledger.signed);
  expect(await page.evaluate("navigator.hid.device.opened")).toBe(false);

  await test.step("what is signed after the proposal has closed is not sent", async () => {
    site.proxy.requests.length = 0;
    ledger.confirm = () => vote(chain, team.secondOwner, guestbook, "reject").then(() => true);
    await (await startApproval(page)).click();
    await expect(alertOf(page)).toContainText("What you signed was not sent");
    expect(site.proxy.requests.filter(isSend)).toEqual([]);
    await page.getByText("Do this from a terminal instead").click();
    await page.getByText(/sign-with-ledger --seed-phrase-hd-path "44'/).scrollIntoViewIfNeeded();
    await expectAccessible(page, "ledger-not-sent");
    await page.keyboard.press("Escape");
  });

  await expectCleanSignOut(page, owner);
  expect(ledger.permitted).toBe(false);
});

test("Meteor: sign-in, refusals, two transactions in a row, and a window that opens at the click", async ({
  page,
  context,
  chain,
  site,
  team,
  hosts,
}) => {
  const { owner } = team;
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const meteor = await standInMeteor(context, chain, owner);
  hosts.set(meteor.host, meteor.serve);
  const press = (name: string) => async (trigger: Locator) =>
    answerWallet(await openWallet(page, trigger), name);
  await page.goto(site.url("/contract/", { id: guestbook.accountId }));
  await press("Approve")((await showWallets(page)).getByRole("menuitem", { name: "Meteor" }));
  await expect(page.getByRole("banner")).toContainText(owner.accountId);

  const sign = await startApproval(page);
  for (const [tag, words] of [
    ["INCOMPLETE_ACTION", "You declined"],
    ["NO_ACCOUNTS", "Meteor has no account"],
    ["USER_CANCELLED", "You declined"],
  ] as const) {
    await press(tag)(sign);
    await expect(alertOf(page)).toContainText(new RegExp(`It was not sent.*${words}`));
  }
  await expectTwoInARow({ page, chain, guestbook, owner }, meteor.signed, press("Approve"));

  await test.step("it opens while no node answers, and a failure that it does not explain is unknown", async () => {
    await startApproval(page);
    const heal = site.proxy.inject({ kind: "status", status: 503 });
    const popup = await openWallet(page, sign);
    heal();
    await answerWallet(popup, "UNHEARD_OF");
    await expect(page.getByText("The outcome is not known yet")).toBeVisible();
    await page.getByRole("button", { name: "Done" }).click();
    await button(page, "Stop following").click();
  });

  await test.step("its window is closed when the proposal goes", async () => {
    const closed = (await openWallet(page, await startApproval(page))).waitForEvent("close");
    await vote(chain, team.secondOwner, guestbook, "reject");
    await closed;
    await expect(alertOf(page)).toContainText(/changed after you looked.*closed the wallet's window/);
    await page.keyboard.press("Escape");
  });

  expect(meteor.signed).toHaveLength(2);
  await expectCleanSignOut(page, owner);
});

test("Nightly: sign-in, a locked extension, a refusal, and two transactions in a row", async ({
  page,
  context,
  chain,
  site,
  team,
}) => {
  const { owner } = team;
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const nightly = await installNightly(context, owner);
  await page.goto(site.url("/contract/", { id: guestbook.accountId }));
  await (await showWallets(page)).getByRole("menuitem", { name: "Nightly" }).click();
  await expect(page.getByRole("banner")).toContainText(owner.accountId);

  const sign = await startApproval(page);
  for (const locked of [false, true]) {
    Object.assign(nightly, { locked, agrees: false });
    await sign.click();
    await expect(alertOf(page)).toContainText(/It was not sent.*You declined/);
  }
  nightly.agrees = true;
  await expectTwoInARow({ page, chain, guestbook, owner }, nightly.signed);
  await expectCleanSignOut(page, owner);
  await expect.poll(() => nightly.connected).toBe(false);
});
