import { govern, open } from "@/localnet/demo/govern";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, COOLDOWN_S, idleGuestbook } from "./support/guestbook";
import { openAs, signAndConfirm } from "./support/wallet";

test("a policy change is proposed, shown as before and after, waits, and is accepted", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team, { messages: [] });
  const [owner, second] = [team.owner.accountId, team.secondOwner.accountId];
  await openAs(page, site.url("/contract/", { id: guestbook.accountId }), team.owner);

  await button(page, "Propose a change").click();
  await expect(button(page, "Review the change")).toHaveAccessibleDescription(/Nothing has been changed/);
  await page.getByLabel("Approvals to accept").fill("3");
  await expect(page.getByLabel("Approvals to accept")).toHaveAccessibleDescription(/from 1 to 2/);
  await expect(button(page, "Review the change")).toBeDisabled();
  await expectAccessible(page, "policy-editor");
  await page.getByLabel("Approvals to accept").fill("1");
  await page
    .getByLabel("Owners", { exact: true })
    .fill(`${owner.toUpperCase()}, ${team.maintainer.accountId}`);
  await page.getByLabel("Cooldown", { exact: true }).fill("36h");
  await button(page, "Review the change").click();
  await expect(page.getByRole("checkbox", { name: "The cooldown gets shorter" })).toBeVisible();
  await signAndConfirm(page);

  const card = page.getByRole("region", { name: "Proposed policy change" });
  await expect(card.getByRole("row", { name: /^Owners\b.*\.near/ })).toContainText(`${second} (removed)`);
  await expect(card.getByRole("row", { name: /^Owners\b.*\.near/ })).toContainText(
    `${team.maintainer.accountId} (added)`,
  );
  await expect(card.getByRole("row", { name: /^Cooldown/ })).toContainText(/7 days.*1 day 12 hours/);
  await expect(button(page, "Accept the policy change")).toHaveAccessibleDescription(
    /cooldown has not ended/,
  );
  await expectAccessible(page, "policy-change");

  await chain.fastForward(COOLDOWN_S);
  await button(page, "Accept the policy change").click();
  await signAndConfirm(page);
  await expect(page.getByRole("region", { name: "Policy", exact: true })).toContainText("1 day 12 hours");
  expect(await chain.view(guestbook, "get_update_policy")).toMatchObject({
    owners: [owner, team.maintainer.accountId],
    cooldown: 36 * 3_600_000,
  });
});

test("another owner approves a policy change, then rejects it", async ({ page, chain, site, team }) => {
  const guestbook = await idleGuestbook(chain, team, { messages: [] });
  await govern(chain, team.owner, guestbook, ({ policy }) => ({
    kind: "propose-policy",
    policy: { ...open(policy), owners: [team.owner.accountId, "ownre.test.near"] },
    memo: "",
  }));
  await openAs(page, site.url("/proposal/", { id: guestbook.accountId, n: 0 }), team.secondOwner);
  await expect(page.getByText("These members have no account")).toBeVisible();
  await button(page, "Approve, without accepting").click();
  await expect(page.getByRole("checkbox", { name: /no account.*ownre\.test\.near/ })).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "It removes me as an owner" })).toBeVisible();
  await signAndConfirm(page);
  await expect(page.getByText("1 of 1")).toBeVisible();

  await button(page, "Reject the policy change").click();
  await page.getByLabel("Reason").fill("I would like to stay");
  await button(page, "Reject the policy change").click();
  await signAndConfirm(page);
  await expect(page.getByRole("region", { name: "Policy change", exact: true })).toContainText(
    /Rejected.*I would like to stay/,
  );
});
