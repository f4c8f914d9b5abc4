import type { Page } from "@playwright/test";
import { loadExample } from "@/contract/toolchain/examples";
import { viewAccessKeys } from "@/lib/near/read";
import { propose } from "@/localnet/demo/govern";
import type { TestAccount, TestChain } from "@/test/chain";
import { isSend } from "@/test/fault-proxy";
import { expect, test } from "./support/fixtures";
import { button, idleGuestbook, pickExample, proposedGuestbook } from "./support/guestbook";
import {
  acknowledge,
  answerWallet,
  approveInWallet,
  openAs,
  openWallet,
  signAndConfirm,
  signIn,
} from "./support/wallet";

/** Every transaction that an account signs moves a nonce or changes its keys. */
const keysOf = (chain: TestChain, { accountId }: TestAccount) => viewAccessKeys(chain.client, accountId);

async function fillProposal(page: Page) {
  await pickExample(page, "Contract file", "guestbook-v2");
  await page.getByLabel("Init method").fill("migrate");
  await page.getByLabel("Memo").fill("Typed with care");
}

async function expectProposalKept(page: Page) {
  await expect(page.getByText("guestbook-v2.wasm")).toBeVisible();
  await expect(page.getByLabel("Init method")).toHaveValue("migrate");
  await expect(page.getByLabel("Memo")).toHaveValue("Typed with care");
}

test("a blocked popup, a closed one and a refusal sign nothing and lose nothing", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team);
  const before = await keysOf(chain, team.maintainer);
  await openAs(page, site.url("/propose/", { id: guestbook.accountId }), team.maintainer);
  await fillProposal(page);
  await button(page, "Propose the upgrade").click();
  const sign = await acknowledge(page);
  const alert = page.getByRole("dialog").getByRole("alert");

  await page.evaluate(() => {
    const { open } = window;
    window.open = () => {
      window.open = open;
      return null;
    };
  });
  await sign.click();
  await expect(alert).toContainText("Allow pop-ups");
  await (await openWallet(page, sign)).close();
  await expect(alert).toContainText("closed before it answered");
  await answerWallet(await openWallet(page, sign), "Reject");
  await expect(alert).toContainText("You declined");

  await page.keyboard.press("Escape");
  await expectProposalKept(page);
  await expect(button(page, "Propose the upgrade")).toBeEnabled();
  expect(await keysOf(chain, team.maintainer)).toEqual(before);
});

test("a change of account or network keeps the form", async ({ page, chain, site, team }) => {
  const guestbook = await idleGuestbook(chain, team);
  site.config.networks.testnet = { rpcUrls: [site.proxy.url] };
  await page.goto(site.url("/propose/", { id: guestbook.accountId, network: "local" }));
  await fillProposal(page);
  await signIn(page, team.owner);
  await expect(button(page, "Propose the upgrade")).toHaveAccessibleDescription(/is not a maintainer/);
  await signIn(page, team.maintainer);
  await expectProposalKept(page);

  await page.getByRole("button", { name: /^Network/ }).click();
  await page.getByRole("button", { name: /^Testnet/ }).click();
  await expect(page.getByRole("button", { name: "Sign in", exact: true })).toBeVisible();
  await page.goBack();
  await expectProposalKept(page);
  await expect(button(page, "Propose the upgrade")).toBeEnabled();
});

test("a double click and a second tab sign nothing extra", async ({ page, context, chain, site, team }) => {
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const [{ nonce }] = await keysOf(chain, team.owner);
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  const second = await context.newPage();
  await second.goto(page.url());
  await button(second, "Approve, without accepting").click();
  const signInSecond = await acknowledge(second);

  await button(page, "Approve, without accepting").click();
  const sign = await acknowledge(page);
  await expect(sign).toBeEnabled();
  const opened = page.waitForEvent("popup");
  await sign.evaluate((element: HTMLElement) => {
    element.click();
    element.click();
  });
  const popup = await opened;
  await expect(signInSecond).toHaveAccessibleDescription(/in another tab/);
  await answerWallet(popup, "Approve");
  await expect(page.getByText("Confirmed on chain")).toBeVisible();
  await expect(signInSecond).toHaveAccessibleDescription(/already approved/);
  expect(await keysOf(chain, team.owner)).toMatchObject([{ nonce: nonce + 1n }]);
});

test("an account that changes in another tab stops the open dialog", async ({
  page,
  context,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await button(page, "Reject the upgrade").click();
  await page.getByLabel("Reason").fill("Half a thought");
  await button(page, "Reject the upgrade").click();

  const second = await context.newPage();
  await second.goto(site.url());
  await signIn(second, team.secondOwner);
  await expect(await acknowledge(page)).toHaveAccessibleDescription(/no longer signed in/);
  await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByLabel("Reason")).toHaveValue("Half a thought");
  await button(page, "Reject the upgrade").click();
  await signAndConfirm(page);
  expect(await chain.view(guestbook, "get_update_history")).toMatchObject([
    { closed_by: team.secondOwner.accountId },
  ]);
});

test("the wallet opens on a recent reading only, and is closed if that proves out of date", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const before = await keysOf(chain, team.owner);
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await button(page, "Reject the upgrade").click();
  await page.getByLabel("Reason").fill("Not this one");
  await button(page, "Reject the upgrade").click();
  const sign = await acknowledge(page);
  await expect(sign).toBeEnabled();

  const silence = () => site.proxy.inject({ kind: "status", status: 503 });
  silence();
  await page.clock.setSystemTime(Date.now() + 600_000);
  await expect(sign).toHaveAccessibleDescription(/check.* that nothing has changed/i);
  site.proxy.heal();
  await expect(sign).toBeEnabled();

  silence();
  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2"));
  const closed = (await openWallet(page, sign)).waitForEvent("close");
  site.proxy.heal();
  await closed;
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
    /changed after you looked.*closed the wallet's window/,
  );
  expect(await keysOf(chain, team.owner)).toEqual(before);
});

test("an upload that is turned away is tried again with the same key, and a left-over key is found", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team);
  await openAs(page, site.url("/propose/", { id: guestbook.accountId }), team.maintainer);
  await fillProposal(page);
  await button(page, "Propose the upgrade").click();
  const heal = site.proxy.inject({ kind: "status", status: 403 }, { when: isSend });
  await approveInWallet(page);
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/It was not sent.*403/);
  heal();
  await page.getByRole("button", { name: "Sign and send" }).click();
  await expect(page.getByText("Confirmed on chain")).toBeVisible();
  expect(await keysOf(chain, team.maintainer)).toHaveLength(2);

  await page.goto(site.url());
  await expect(page.getByText("An upload key is left on your account")).toBeVisible();
  await button(page, "Remove the upload key").click();
  await signAndConfirm(page);
  expect(await keysOf(chain, team.maintainer)).toMatchObject([{ permission: "full" }]);
  await expect(page.getByText("An upload key is left")).toBeHidden();
});
