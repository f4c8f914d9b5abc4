import { createClient } from "@/lib/near/client";
import { viewAccount } from "@/lib/near/read";
import { startDemo } from "@/localnet/demo";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, checksumOf } from "./support/guestbook";
import { signAndConfirm, signIn } from "./support/wallet";

test("the demo's own three steps lead to an upgrade", async ({ page }) => {
  test.slow();
  const demo = await startDemo({ port: 0, rpcPort: 0 });
  try {
    await page.goto(demo.url);
    await expect(page.getByText("This is a demo.")).toBeVisible();
    const rows = page.getByRole("region", { name: "Under governance" }).getByRole("listitem");
    await expect(rows).toContainText([
      "No proposal",
      "Cooling down",
      "Awaiting a decision",
      "Awaiting 1 more approval",
      "near-plugins",
    ]);
    await expectAccessible(page, "demo");

    await signIn(page, { accountId: "maintainer.test.near" });
    await page.getByRole("link", { name: "the guest book", exact: true }).click();
    await page.getByRole("link", { name: "Propose an upgrade" }).click();
    await button(page, "guestbook-v2.wasm").click();
    await expect(button(page, "Propose the upgrade")).toHaveAccessibleDescription(/would fail/);
    await page.getByLabel("Init method").fill("migrate");
    await button(page, "Propose the upgrade").click();
    await signAndConfirm(page);

    await signIn(page, { accountId: "owner.test.near" });
    const [sample] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "guestbook-v2.wasm" }).click(),
    ]);
    await page.getByLabel("Your own build").setInputFiles(await sample.path());
    await expect(page.getByText("Checksums match")).toBeVisible();
    await button(page, "Skip the cooldown").click();
    await button(page, "Accept the upgrade").click();
    await signAndConfirm(page);
    const { checksum } = await viewAccount(createClient({ rpcUrls: [demo.rpcUrl] }), "guestbook.test.near");
    expect(checksum).toBe(await checksumOf("guestbook-v2"));

    await page.goto(`${demo.url}/contract/?id=dao-owned.test.near`);
    await expect(page.getByRole("region", { name: "Through the DAO" })).toContainText(
      "second-owner.test.near",
    );
    await expect(page.getByText("The DAO has no open proposal")).toBeHidden();

    await page.goto(demo.url);
    await expect(rows.filter({ hasText: "dao-counter" })).toContainText(
      /Upgrade in the DAO.*Waiting for you/,
    );
    await page.getByRole("link", { name: "a migration that passes" }).click();
    await expect(page.getByRole("region", { name: "Review", exact: true })).toContainText(
      /get_messages.*auditor\.test\.near.*flawed\.test\.near/s,
    );
  } finally {
    await demo.stop();
  }
});
