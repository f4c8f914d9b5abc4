import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { padded } from "@/contract/test/governed";
import { loadExample } from "@/contract/toolchain/examples";
import { field } from "@/lib/near/field";
import { parseOutcome } from "@/lib/near/outcome";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR, parseTgas } from "@/lib/near/units";
import { propose } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import {
  button,
  COOLDOWN_S,
  checksumOf,
  idleGuestbook,
  liveChecksum,
  MESSAGES,
  pickExample,
  proposedGuestbook,
} from "./support/guestbook";
import { acknowledge, openAs, signAndConfirm } from "./support/wallet";

const part = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const finding = (page: Page, title: string) =>
  part(page, "Review").getByRole("listitem").filter({ hasText: title });
const unfold = (page: Page, name: string) => part(page, name).getByRole("heading", { name }).click();
const reviewed = (page: Page) => expect(button(page, "Run again")).toBeVisible({ timeout: 90_000 });

/** Signing in on the contract's own page would start its review again, perhaps in the middle of a download. */
async function openSignedIn(page: Page, site, { accountId }, account) {
  await openAs(page, site.url(), account);
  await page.goto(site.url("/contract/", { id: accountId }));
}

async function shownGas(page: Page, pattern: RegExp) {
  return parseTgas(pattern.exec((await part(page, "Rehearsal").textContent()) ?? "")?.[1] ?? "");
}

function expectGasWithin2Percent(rehearsed: bigint, real: bigint) {
  expect(Math.abs(Number(rehearsed) / Number(real) - 1)).toBeLessThan(0.02);
}

test("v1 to v2 without migrate is flagged before anyone signs, and the real accept fails alike", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team);
  const id = guestbook.accountId;
  await openAs(page, site.url("/propose/", { id }), team.maintainer);
  await pickExample(page, "Contract file", "guestbook-v2");
  await reviewed(page);
  await expect(part(page, "Findings").getByRole("listitem").first()).toContainText(
    /The upgrade would fail.*Blocker.*name it as the init call/s,
  );
  await expect(button(page, "Propose the upgrade")).toHaveAccessibleDescription(/The upgrade would fail/);
  await expectAccessible(page, "review-blocked");

  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2"));
  await chain.fastForward(COOLDOWN_S);
  await openAs(page, site.url("/contract/", { id }), team.owner);
  const checksum = await checksumOf("guestbook-v2");
  await page.getByLabel("Or paste a checksum").fill(checksum);
  await reviewed(page);
  await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/The upgrade would fail/);
  await expect(button(page, "Reject the upgrade")).toBeEnabled();

  const rehearsed = await part(page, "Rehearsal").textContent();
  const gas = await shownGas(page, /([\d.]+) Tgas burnt/);
  const real = await chain.call(team.owner, guestbook, "accept_update", { checksum }, { deposit: 1n });
  expect(real.failure).toMatch(/^ERR_STATE_CHECK_FAILED/);
  expect(rehearsed).toContain(real.failure);
  expectGasWithin2Percent(gas, real.gasBurnt);
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v1"));
});

test("with migrate the messages are preserved, and the accept that is signed goes as rehearsed", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team);
  await chain.fastForward(COOLDOWN_S);
  await openSignedIn(page, site, guestbook, team.owner);
  await reviewed(page);
  await expect(part(page, "What changes")).toContainText(
    /migrate, with 50 Tgas.*get_payments.*2\.0\.0.*was 1\.0\.0/s,
  );
  await expect(part(page, "Rehearsal")).toContainText(/The accept succeeded.*a second upgrade went through/s);
  await expectAccessible(page, "review");

  await test.step("the evidence is one step away", async () => {
    await expect(finding(page, "The staged bytes have this checksum")).toBeHidden();
    for (const name of ["Checks passed", "Coverage", "Views before and after", "What changes", "Rehearsal"])
      await unfold(page, name);
    await expect(finding(page, "The staged bytes have this checksum")).toBeVisible();
    const messages = part(page, "Views before and after")
      .getByRole("listitem")
      .filter({ hasText: "get_messages" })
      .first();
    await expect(messages).toContainText("Preserved, with new fields");
    await messages.getByRole("button", { name: /^Show all/ }).click();
    for (const text of MESSAGES) await expect(messages).toContainText(text);
    await expect(messages).toContainText(/after +"payment"/);
    await expect(messages).not.toContainText(/before +"/);
    for (const fold of [/The contract’s:/, /Governance’s:/, /^\d+ lines$/])
      await part(page, "Rehearsal").getByText(fold).click();
  });

  await test.step("the reviewer adds a view", async () => {
    await unfold(page, "Your own calls");
    await page.getByLabel("Method to call").fill("get_messages");
    await page.getByLabel("Its JSON input").fill("{limit: 1}");
    await button(page, "Compare").click();
    await expect(page.getByLabel("Its JSON input")).toHaveAccessibleDescription(/not JSON/);
    await page.getByLabel("Its JSON input").fill('{"limit":1}');
    await page.keyboard.press("Enter");
    const added = part(page, "Your own calls").getByRole("listitem");
    await expect(added).toContainText(MESSAGES[0], { timeout: 90_000 });
    await expect(added).not.toContainText(MESSAGES[1]);
    await expectAccessible(page, "review-unfolded");
  });

  const asked = site.proxy.requests.map(({ name }) => name);
  expect(asked.filter((name) => name === "view_code" || name === "get_update_code").sort()).toEqual([
    "get_update_code",
    "view_code",
  ]);

  const [burnt, attach] = [
    await shownGas(page, /([\d.]+) Tgas burnt/),
    await shownGas(page, /attach ([\d.]+) Tgas/),
  ];
  await page.getByLabel("Or paste a checksum").fill(await checksumOf("guestbook-v2"));
  await button(page, "Accept the upgrade").click();
  await signAndConfirm(page);
  const sent = site.proxy.requests.findLast(({ method }) => method === "tx")?.params;
  const reply = await chain.client.request("tx", sent);
  expect(BigInt(field(reply, "transaction", "actions", "0", "FunctionCall", "gas"))).toBe(attach);
  expectGasWithin2Percent(burnt, parseOutcome(reply).gasBurnt);
  expect(await chain.view(guestbook, "get_messages")).toMatchObject(MESSAGES.map((text) => ({ text })));
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v2"));
});

test("an upgrade that migrates and damages the data is caught on the first screen", async ({
  page,
  chain,
  site,
  team,
}) => {
  const owners = [team.owner, team.secondOwner, "misspelt.test.near"];
  const guestbook = await idleGuestbook(chain, team, { policy: { owners, threshold: 2 } });
  const memo = `Release 2.${"\n".repeat(200)}Trust me.`;
  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2-flawed"), {
    initCall: MIGRATE,
    memo,
  });
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await reviewed(page);
  const verdict = part(page, "Review").getByRole("status").first();
  const worst = part(page, "Findings").getByRole("listitem").first();
  await expect(verdict).toContainText(/warnings? to weigh.*methods exercised/s);
  await expect(worst).toContainText(
    new RegExp(`get_messages.*after +"sender": "${guestbook.accountId}`, "s"),
  );
  for (const shown of [verdict, worst, page.getByRole("timer"), button(page, "Approve, without")])
    await expect(shown).toBeInViewport({ ratio: 1 });
  await expect(part(page, "Your decision")).toContainText("misspelt.test.near has no account");
  await expect(part(page, "Policy")).toContainText(/no account.*misspelt\.test\.near/);
  await expectAccessible(page, "review-caught");

  await test.step("the reviewer replays the example, and adds a call that changes state", async () => {
    const own = part(page, "Your own calls").getByRole("listitem");
    await worst.getByRole("button", { name: "Replay" }).first().click();
    await expect(page.getByLabel("Method to call")).toHaveValue("get_messages");
    await page.getByLabel("Method to call").fill("add_message");
    await page.getByLabel("Its JSON input").fill('{"text":"mine"}');
    await page.getByLabel("Deposit").fill("0.5");
    await button(page, "Compare").click();
    await expect(page.getByLabel("Deposit")).toHaveAccessibleDescription(/Name a caller/);
    await page.getByLabel("Caller").fill("anyone.near");
    await button(page, "Compare").click();
    await expect(own).toContainText(
      [/by anyone.near, with 0.5 NEAR.*"payment":"500000/s, /get_messages.*"sender"/s],
      { timeout: 90_000 },
    );
    expect(await chain.view(guestbook, "total_messages")).toBe(MESSAGES.length);
  });

  const [report] = await Promise.all([page.waitForEvent("download"), button(page, "Report").click()]);
  expect(await readFile(await report.path(), "utf8")).toMatch(
    new RegExp(
      `^# Upgrade review: .*--checksum ${await checksumOf("guestbook-v2-flawed")} .*--call 'anyone.near:add_message`,
      "s",
    ),
  );
});

test("cancelling ends the worker, and signing then takes an acknowledgement", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team);
  const heal = site.proxy.inject({ kind: "hang" }, { when: ({ name }) => name === "view_state" });
  await openSignedIn(page, site, guestbook, team.owner);
  await expect(page.getByText("Rehearsing the upgrade…")).toBeVisible();
  await expect(part(page, "Checks passed")).toContainText(/so far.*The staged bytes have this checksum/s);
  await expect(button(page, "Approve, without accepting")).toHaveAccessibleDescription(/still running/);
  // The search for upgrade methods waits for the same node, in a worker of its own.
  await expect.poll(() => page.workers()).toHaveLength(2);
  await button(page, "Cancel review").click();
  await expect(part(page, "Review")).toContainText("The review was cancelled");
  await expect.poll(() => page.workers()).toHaveLength(1);
  await expectAccessible(page, "review-cancelled");

  await button(page, "Approve, without accepting").click();
  await expect(page.getByRole("checkbox", { name: "Nothing was checked or rehearsed" })).toBeVisible();
  await expect(button(page, "Sign with wallet")).toBeDisabled();
  await page.keyboard.press("Escape");

  heal();
  await button(page, "Run again").click();
  await expect(part(page, "Rehearsal")).toContainText("The accept succeeded", { timeout: 90_000 });
  expect(site.proxy.requests.filter(({ name }) => name === "get_update_code")).toHaveLength(1);
});

test("a shortfall is offered as a top-up, and the review follows the balance but not polls or the memo", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team, { balance: 7n * ONE_NEAR });
  await openAs(page, site.url("/propose/", { id: guestbook.accountId }), team.maintainer);
  await pickExample(page, "Contract file", "guestbook-v2");
  await reviewed(page);
  const reviews = () => site.proxy.requests.filter(({ name }) => name === "view_access_key_list").length;
  const before = reviews();
  await page.getByLabel("Init method").pressSequentially("migrate");
  await expect(part(page, "Rehearsal")).toBeHidden();
  await expect(part(page, "What changes")).toContainText("migrate, with", { timeout: 90_000 });
  expect(reviews() - before).toBeLessThan(4);
  await expect(finding(page, "The balance will not cover the storage")).toContainText(
    /needs [\d.]+ NEAR more/,
  );
  await expect(button(page, "Propose the upgrade")).toBeDisabled();
  await expectAccessible(page, "review-short");

  await button(page, "Top up").click();
  await signAndConfirm(page);
  await expect(part(page, "Rehearsal")).toContainText("The accept succeeded", { timeout: 90_000 });
  await expect(button(page, "Propose the upgrade")).toBeEnabled();

  site.proxy.requests.length = 0;
  await page.getByLabel("Memo").pressSequentially("Folds payments in");
  await chain.mustCall(team.owner, guestbook, "add_message", { text: "meanwhile" });
  await expect
    .poll(() => site.proxy.requests.filter(({ name }) => name === "get_update_status").length)
    .toBeGreaterThan(1);
  expect(site.proxy.requests.filter(({ name }) => name === "view_state")).toEqual([]);
  await expect(button(page, "Propose the upgrade")).toBeEnabled();
});

test("a proposal that changes on screen voids the match and stops signing", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team);
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await page.getByLabel("Or paste a checksum").fill(await checksumOf("guestbook-v2"));
  await expect(page.getByText("Checksums match")).toBeVisible();
  await reviewed(page);
  await button(page, "Approve, without accepting").click();

  // The same code, and so the same checksum, with another init call.
  const initCall = { ...MIGRATE, method: "add_message" };
  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2"), { initCall });
  await expect(page.getByText("The proposal changed while you had it open")).toBeVisible();
  await expect(button(page, "Sign with wallet")).toHaveAccessibleDescription(/changed|replaced/);
  await page.keyboard.press("Escape");
  await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/void/);
  await expect(button(page, "Approve, without accepting")).toBeDisabled();
  await expect(page.getByText("Checksums match")).toBeHidden();
  await expect(part(page, "Review")).toBeHidden();

  await button(page, "Review the new proposal").click();
  await expect(page.getByLabel("Or paste a checksum")).toBeEmpty();
  await expect(finding(page, "The upgrade would fail")).toBeVisible({ timeout: 90_000 });
});

test("live code that changes behind the open dialog stops signing, also once it is reviewed again", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await proposedGuestbook(chain, team, { removeKey: false });
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await reviewed(page);
  await button(page, "Approve, without accepting").click();
  const sign = await acknowledge(page);

  await chain.send(guestbook, guestbook, [
    { type: "deploy", code: padded(await loadExample("guestbook-v1")) },
    { type: "addKey", publicKey: generateKey().publicKey, permission: "full" },
  ]);
  await expect(page.getByText("The account has 2 full-access keys").first()).toBeAttached({
    timeout: 90_000,
  });
  await expect(sign).toHaveAccessibleDescription(/live code changed/);
});

test("giving up another interface is blocked until the reviewer says that it is meant", async ({
  page,
  chain,
  site,
  team,
}) => {
  const governors = { maintainer: team.maintainer.accountId, owner: team.owner.accountId };
  const counter = await deployGoverned(chain, "near-plugins-0.5", governors);
  await propose(chain, team.maintainer, counter, await buildRelease("watch-only", 2));
  await chain.fastForward(COOLDOWN_S);
  await openAs(page, site.url("/contract/", { id: counter.accountId }), team.owner);
  await reviewed(page);
  await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(
    /The upgrade methods are gone/,
  );
  await expect(finding(page, "no history")).toHaveText([/Note/]);
  await expectAccessible(page, "review-lock-out");

  await page.getByLabel("We mean to give up").click();
  await expect(finding(page, "This upgrade leaves governance")).toContainText("Warning", { timeout: 90_000 });
  await expect(page.getByLabel("We mean to give up")).toBeChecked();
  await expect(button(page, "Accept the upgrade")).toBeEnabled();
});
