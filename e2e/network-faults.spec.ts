import { getBlock } from "@/lib/near/read";
import { vote } from "@/localnet/demo/govern";
import { type Fault, isSend, startFaultProxy } from "@/test/fault-proxy";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import {
  button,
  COOLDOWN_S,
  checksumOf,
  idleGuestbook,
  liveChecksum,
  pickExample,
  proposedGuestbook,
} from "./support/guestbook";
import { approveInWallet, openAs, signAndConfirm } from "./support/wallet";

const FAULTS: Record<string, Fault> = {
  "a wait of hours": { kind: "status", status: 429, retryAfterSeconds: 7200 },
  "HTTP 503": { kind: "status", status: 503 },
  "a dropped connection": { kind: "drop" },
  "a reply that is not JSON": { kind: "not-json" },
  "the wrong chain": { kind: "wrong-chain" },
};

test("a failed read is an error, never an empty contract, and a second node takes over", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { accountId } = await proposedGuestbook(chain, team, { messages: [] });
  site.list({ accountId });
  const local = site.config.networks.local;
  for (const [name, fault] of Object.entries(FAULTS)) {
    await test.step(name, async () => {
      site.proxy.heal();
      site.proxy.inject(fault);
      local.rpcUrls = [site.proxy.url];
      await page.goto(site.url());
      await expect(page.getByText("Could not be read")).toBeVisible();
      await expect(page.getByText("No proposal")).toBeHidden();

      local.rpcUrls = [site.proxy.url, chain.rpcUrl];
      await page.reload();
      await expect(page.getByText("Cooling down")).toBeVisible();
    });
  }

  await test.step("a node that never answers", async () => {
    site.proxy.heal();
    site.proxy.inject({ kind: "hang" });
    await page.reload();
    await expect(page.getByText("Cooling down")).toBeVisible({ timeout: 60_000 });
  });
});

test("a passing fault is retried, and old data is marked with its age", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { accountId } = await proposedGuestbook(chain, team, { messages: [] });
  const heal = site.proxy.inject({ kind: "status", status: 502 });
  await page.goto(site.url("/contract/", { id: accountId }));
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/Could not read this contract.*502/);
  await expect(page.getByText("No upgrade is proposed")).toBeHidden();
  await expectAccessible(page, "read-failed");

  heal();
  site.proxy.inject({ kind: "status", status: 429 }, { times: 2 });
  await expect(page.getByText("Cooling down")).toBeVisible();

  site.proxy.inject({ kind: "status", status: 503 });
  await expect(page.getByText(/Out of date: this was read \d+ seconds? ago/).first()).toBeVisible();
  await expect(page.getByText("Cooling down")).toBeVisible();
  site.proxy.heal();
  await expect(page.getByText(/Out of date/)).toHaveCount(0, { timeout: 60_000 });
});

test("a node that lags does not bring a closed proposal back", async ({ page, chain, site, team }) => {
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const { height } = await getBlock(chain.client);
  await vote(chain, team.owner, guestbook, "reject");
  await page.goto(site.url("/contract/", { id: guestbook.accountId }));
  await expect(page.getByText("No upgrade is proposed")).toBeVisible();
  site.proxy.inject({ kind: "lag", height });
  await expect(page.getByText(/behind block/).first()).toBeVisible();
  await expect(page.getByText("Cooling down")).toBeHidden();
});

test("the wallet signs while the first node is down", async ({ page, chain, site, team }) => {
  const guestbook = await proposedGuestbook(chain, team, { messages: [] });
  const dead = await startFaultProxy(chain.rpcUrl);
  dead.inject({ kind: "status", status: 503 });
  site.config.networks.local.rpcUrls.unshift(dead.url);
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await button(page, "Approve, without accepting").click();
  await signAndConfirm(page);
  expect(await chain.view(guestbook, "get_update_proposal")).toMatchObject({
    approvals: [team.owner.accountId],
  });
  await dead.stop();
});

test("an upload whose answer is lost is followed by its hash, and sent once", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team);
  await openAs(page, site.url("/propose/", { id: guestbook.accountId }), team.maintainer);
  await pickExample(page, "Contract file", "guestbook-v2");
  await page.getByLabel("Init method").fill("migrate");
  site.proxy.inject({ kind: "drop", forward: true }, { when: isSend });
  await button(page, "Propose the upgrade").click();
  await signAndConfirm(page);
  expect(await chain.view(guestbook, "get_update_status")).toMatchObject({
    proposal: { id: 0 },
    history_length: 0,
  });
});

test("an accept whose outcome is unknown is followed after a reload, and cannot be signed again", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team);
  await chain.fastForward(COOLDOWN_S);
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await button(page, "Accept the upgrade").click();
  // From the moment that the wallet opens, the page's node knows nothing newer.
  const { height } = await getBlock(chain.client);
  page.on("popup", async () =>
    site.proxy.inject({ kind: "lag", height: Math.max(height, (await getBlock(chain.client)).height) }),
  );
  await approveInWallet(page);
  await expect(page.getByRole("dialog")).toContainText("The outcome is not known yet", { timeout: 60_000 });
  await expect(page.getByRole("button", { name: "Sign with wallet" })).toBeHidden();
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v2"));

  await page.reload();
  await expect(page.getByText(/Accept the upgrade .*: outcome unknown/)).toBeVisible();
  await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/outcome is not known yet/);
  await expectAccessible(page, "outcome-unknown");
  site.proxy.heal();
  await expect(page.getByText(/Accept the upgrade .*: done/)).toBeVisible();
  await expect(page.getByText("No upgrade is proposed")).toBeVisible();
});

test("a computer clock that is hours off changes no countdown", async ({ page, chain, site, team }) => {
  const { accountId } = await proposedGuestbook(chain, team, {
    messages: [],
    policy: { cooldownMs: 2 * 3_600_000 },
  });
  site.list({ accountId });
  for (const hours of [-9, 9]) {
    await page.clock.setSystemTime(Date.now() + hours * 3_600_000);
    await page.goto(site.url());
    await expect(page.getByRole("timer")).toHaveText(/^1 hour 5\d minutes left$/);
    await page.getByRole("link", { name: accountId }).click();
    const timer = page.getByRole("region", { name: "Proposed upgrade" }).getByRole("timer");
    await expect(timer).toHaveText(/^01:5\d:\d\d left$/);
    await expect(timer).not.toHaveText(await timer.innerText());
    // A ticking text inside a live region would be read out every second.
    await expect(page.locator(":is([aria-live], [role=status], [role=alert]) [role=timer]")).toHaveCount(0);
  }
});
