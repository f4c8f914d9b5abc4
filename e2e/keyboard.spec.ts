import type { Locator, Page } from "@playwright/test";
import { loadExample } from "@/contract/toolchain/examples";
import { expect, test } from "./support/fixtures";
import { button, COOLDOWN_S, checksumOf, idleGuestbook, liveChecksum } from "./support/guestbook";

test.use({ viewport: { width: 390, height: 844 } });

/** Fails if Tab never gets there. */
async function tabTo(target: Locator) {
  await expect(target).toBeEnabled();
  for (let presses = 0; presses < 120; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await target.page().keyboard.press("Tab");
  }
  await expect(target).toBeFocused({ timeout: 1000 });
}

async function activate(target: Locator, key = "Enter") {
  await tabTo(target);
  await target.page().keyboard.press(key);
}

async function throughWallet(page: Page, trigger: Locator, answer: string) {
  const [popup] = await Promise.all([page.waitForEvent("popup", { timeout: 90_000 }), activate(trigger)]);
  await tabTo(popup.getByRole("button", { name: answer, exact: true }));
  await Promise.all([popup.waitForEvent("close"), popup.keyboard.down("Enter").catch(() => {})]);
}

async function sign(page: Page) {
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "Sign with wallet" }).waitFor();
  for (const box of await dialog.getByRole("checkbox").all()) await activate(box, "Space");
  await throughWallet(page, dialog.getByRole("button", { name: "Sign with wallet" }), "Approve");
  await activate(dialog.getByRole("button", { name: /^(Done|Later)$/ }));
}

test("the whole job can be done by keyboard at 390 px", async ({ page, chain, site, team }) => {
  test.slow();
  const guestbook = await idleGuestbook(chain, team);
  const myNearWallet = page.getByRole("menuitem", { name: /MyNearWallet/ });
  site.list(guestbook);
  await page.goto(site.url());
  await activate(page.getByRole("button", { name: "Sign in", exact: true }));
  await throughWallet(page, myNearWallet, team.maintainer.accountId);

  await activate(page.getByRole("link", { name: guestbook.accountId }));
  await activate(page.getByRole("link", { name: "Propose an upgrade" }));
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    activate(page.getByLabel("Contract file"), "Space"),
  ]);
  await chooser.setFiles({
    name: "v2.wasm",
    mimeType: "application/wasm",
    buffer: Buffer.from(await loadExample("guestbook-v2")),
  });
  await tabTo(page.getByLabel("Init method"));
  await page.keyboard.type("migrate");
  await activate(button(page, "Propose the upgrade"));
  await sign(page);

  await chain.fastForward(COOLDOWN_S);
  await activate(page.getByRole("button", { name: /^Signed in as/ }));
  await activate(page.getByRole("button", { name: "Switch account" }));
  await throughWallet(page, myNearWallet, team.owner.accountId);
  await tabTo(page.getByLabel("Or paste a checksum"));
  await page.keyboard.insertText(await checksumOf("guestbook-v2"));
  await activate(button(page, "Accept the upgrade"));
  await sign(page);
  expect(await liveChecksum(chain, guestbook)).toBe(await checksumOf("guestbook-v2"));
});
