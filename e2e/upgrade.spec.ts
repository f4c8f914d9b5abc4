import { writeFile } from "node:fs/promises";
import { loadExample } from "@/contract/toolchain/examples";
import { hexToBase58 } from "@/lib/near/bytes";
import { viewAccessKeys } from "@/lib/near/read";
import { TGAS } from "@/lib/near/units";
import { propose, vote } from "@/localnet/demo/govern";
import { expectAccessible } from "./support/accessibility";
import { dropFiles } from "./support/drop-files";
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
import { approveInWallet, openAs, signAndConfirm, signIn } from "./support/wallet";

test("a maintainer proposes, the cooldown holds, and an owner accepts", async ({
  page,
  chain,
  site,
  team,
}, info) => {
  test.slow();
  const guestbook = await idleGuestbook(chain, team);
  const [v1, v2] = [await checksumOf("guestbook-v1"), await checksumOf("guestbook-v2")];
  const file = info.outputPath("guestbook-v2.wasm");
  await writeFile(file, await loadExample("guestbook-v2"));
  const dialog = page.getByRole("dialog");
  site.list(guestbook);

  await test.step("the maintainer drops the file and proposes it", async () => {
    await openAs(page, site.url(), team.maintainer);
    await page.getByRole("link", { name: guestbook.accountId }).click();
    await expect(page.getByText("No upgrade is proposed")).toBeVisible();
    await page.getByRole("link", { name: "Propose an upgrade" }).click();
    await dropFiles(page.getByLabel("Contract file").locator(".."), [file]);
    await expect(page.getByRole("region", { name: "The new code" })).toContainText(
      new RegExp(`${v2}.*${v1}`),
    );
    await page.getByLabel("Init method").fill("migrate");
    await page.getByLabel("Memo").fill("Fold payments into messages");
    await expect(page.getByText(/NEAR, locked while the code is staged/)).toBeVisible();
    await expect(button(page, "Propose the upgrade")).toBeEnabled();
    await expectAccessible(page, "propose");

    await button(page, "Propose the upgrade").click();
    await expect(dialog).toContainText("Add an upload key");
    await expect(dialog).toContainText("propose_update_raw");
    await expectAccessible(page, "sign-propose");
    await approveInWallet(page);
    await expect(dialog).toContainText(`The code ${v2} is staged`);
    const keys = await viewAccessKeys(chain.client, team.maintainer.accountId);
    expect(keys.map((key) => key.permission)).toContainEqual(
      expect.objectContaining({ receiverId: guestbook.accountId, methodNames: ["propose_update_raw"] }),
    );
    expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(
      /ed25519:\w{80}/,
    );

    await dialog.getByRole("button", { name: "Remove the upload key" }).click();
    await signAndConfirm(page);
    expect(await viewAccessKeys(chain.client, team.maintainer.accountId)).toHaveLength(1);
  });

  await test.step("accepting is refused during the cooldown", async () => {
    await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/is not an owner/);
    await signIn(page, team.owner);
    await expect(button(page, "Accept the upgrade")).toBeDisabled();
    await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(
      /cooldown has not ended: 6 days 23 hours/,
    );
    await expect(vote(chain, team.owner, guestbook, "accept")).rejects.toThrow(/ERR_TOO_EARLY/);
    const card = page.getByRole("region", { name: "Proposed upgrade" });
    await expect(card).toContainText(v2);
    await expect(card).toContainText(hexToBase58(v2));
    await expect(card).toContainText("Fold payments into messages");
    await expect(button(page, "Approve, without accepting")).toBeEnabled();
    await expectAccessible(page, "cooling");
  });

  await test.step("the owner compares, and only a match lets them accept", async () => {
    await chain.fastForward(COOLDOWN_S);
    await expect(page.getByText("Awaiting a decision")).toBeVisible();
    await pickExample(page, "Your own build", "guestbook-v3");
    await expect(page.getByText("Mismatch: this is different code")).toBeVisible();
    await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/does not match/);
    await pickExample(page, "Your own build", "guestbook-v2");
    await expect(page.getByText("Checksums match")).toBeVisible();
    await button(page, "Accept the upgrade").click();
    await expect(dialog).toContainText("accept_update");
    await expect(dialog).toContainText(`"checksum": "${v2}"`);
    await dialog.getByText("Do this from a terminal instead").click();
    await expect(dialog).toContainText(`airlock accept ${guestbook.accountId}`);
    await expect(dialog).toContainText("near contract call-function");
    await expectAccessible(page, "sign-accept");
    await approveInWallet(page);
    await expect(dialog).toContainText(`${guestbook.accountId} now runs the code ${v2}`);
    await expectAccessible(page, "signed");
    await dialog.getByRole("button", { name: "Done" }).click();
  });

  await test.step("the code has changed, the messages are kept, and the history says so", async () => {
    expect(await liveChecksum(chain, guestbook)).toBe(v2);
    expect(await chain.view(guestbook, "get_messages")).toMatchObject(MESSAGES.map((text) => ({ text })));
    await expect(page.getByRole("region", { name: "Deployed now" })).toContainText(v2);
    const history = page.getByRole("region", { name: "History" });
    await expect(history).toContainText("Deployed");
    await expectAccessible(page, "idle");
    await history.getByRole("link", { name: "Upgrade #0" }).click();
    const entry = page.getByRole("region", { name: "Upgrade", exact: true });
    await expect(entry).toContainText(
      new RegExp(`${v2}.*${team.maintainer.accountId}.*${team.owner.accountId}`),
    );
    await expectAccessible(page, "closed");
  });
});

test("an owner rejects with a reason", async ({ page, chain, site, team }) => {
  const guestbook = await proposedGuestbook(chain, team);
  await openAs(page, site.url("/proposal/", { id: guestbook.accountId, n: 0 }), team.owner);
  await button(page, "Reject the upgrade").click();
  await page.getByLabel("Reason").fill("Not the audited commit");
  await button(page, "Reject the upgrade").click();
  await signAndConfirm(page);

  await expect(page.getByRole("region", { name: "Upgrade", exact: true })).toContainText(
    /Rejected.*Not the audited commit/,
  );
  expect(await chain.view(guestbook, "get_update_proposal")).toBeNull();
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v1"));
});

test("two owners: the page says who has approved and who is missing", async ({ page, chain, site, team }) => {
  const guestbook = await proposedGuestbook(chain, team, { policy: { threshold: 2 } });
  await chain.fastForward(COOLDOWN_S);
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  const card = page.getByRole("region", { name: "Proposed upgrade" });
  await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/1 more approval/);

  await button(page, "Approve, without accepting").click();
  await expect(page.getByRole("button", { name: "Sign with wallet" })).toHaveAccessibleDescription(
    /Tick each/,
  );
  await expect(page.getByRole("checkbox", { name: /checksum was not compared/ })).toBeVisible();
  await signAndConfirm(page);
  await expect(card).toContainText(`${team.owner.accountId} approved`);
  await expect(card).toContainText(`${team.secondOwner.accountId} has not voted`);

  await button(page, "Take back my approval").click();
  await signAndConfirm(page);
  await expect(card).toContainText("0 of 2");

  await vote(chain, team.secondOwner, guestbook, "approve");
  await page.getByLabel("Or paste a checksum").fill(hexToBase58(await checksumOf("guestbook-v2")));
  await button(page, "Accept the upgrade").click();
  await signAndConfirm(page);
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v2"));
});

test("an accept that rolls back reads as failed, and the proposal stays open", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team, { policy: { cooldownMs: 0 } });
  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2"));
  // The review would stop this accept, so it is kept from running.
  site.proxy.inject(
    { kind: "status", status: 500 },
    { when: ({ name }) => name === "get_update_code" || name === "view_state" },
  );
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);
  await button(page, "Accept the upgrade").click();
  await approveInWallet(page);

  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
    /The transaction failed.*ERR_STATE_CHECK_FAILED.*still runs its old code/s,
  );
  await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("1 attempt to deploy it was rolled back")).toBeVisible();
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v1"));
});

test("leaving governance is shown loudly, and an expired proposal cannot be accepted", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team, { policy: { expiryMs: 60_000 } });
  const initCall = { method: "migrate", args: new Uint8Array(), gas: 50n * TGAS };
  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2"), {
    initCall,
    leavesGovernance: true,
  });
  await chain.fastForward(COOLDOWN_S + 61);
  site.list(guestbook);
  await page.goto(site.url());
  await expect(page.getByRole("listitem").filter({ hasText: guestbook.accountId })).toContainText(
    /Expired.*Leaves governance/,
  );
  await signIn(page, team.owner);
  await page.getByRole("link", { name: guestbook.accountId }).click();
  await expect(page.getByRole("region", { name: "Proposed upgrade" })).toContainText(
    "This upgrade leaves governance",
  );
  await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/expired/);
});
