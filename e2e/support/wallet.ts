import { expect, type Locator, type Page } from "@playwright/test";

/** Clicks something that opens the wallet, and gives the wallet's window. */
export async function openWallet(page: Page, trigger: Locator): Promise<Page> {
  const [popup] = await Promise.all([page.waitForEvent("popup"), trigger.click()]);
  return popup;
}

/** The dashboard closes the wallet's window as soon as it has the answer, which may be in mid-click. */
export async function answerWallet(popup: Page, button: string): Promise<void> {
  const closed = popup.waitForEvent("close");
  await popup
    .getByRole("button", { name: button, exact: true })
    .click({ noWaitAfter: true })
    .catch((error) => {
      if (!popup.isClosed()) throw error;
    });
  await closed;
}

/** Through wallet-selector's own modal and the MyNearWallet module. Switches account if one is signed in. */
export async function signIn(page: Page, { accountId }: { accountId: string }): Promise<void> {
  const button = page.getByRole("banner").getByRole("button", { name: /^Sign(ed)? in/ });
  const switching = (await button.textContent())?.startsWith("Signed");
  await button.click();
  if (switching) await page.getByRole("button", { name: "Switch account" }).click();
  await answerWallet(
    await openWallet(page, page.locator("#near-wallet-selector-modal").getByText("MyNearWallet")),
    accountId,
  );
  await expect(page.locator(".nws-modal")).toBeHidden();
  await expect(button).toContainText(accountId);
}

export async function openAs(page: Page, url: string, account: { accountId: string }): Promise<void> {
  await page.goto(url);
  await signIn(page, account);
}

/** In the open review dialog: ticks every acknowledgement, and gives its sign button. */
export async function acknowledge(page: Page): Promise<Locator> {
  const dialog = page.getByRole("dialog");
  const sign = dialog.getByRole("button", { name: /^Sign (with wallet|and send)/ });
  await sign.waitFor();
  for (const box of await dialog.getByRole("checkbox").all()) await box.check();
  return sign;
}

/** In the open review dialog: acknowledges everything, signs, and approves in the wallet. */
export async function approveInWallet(page: Page): Promise<void> {
  await answerWallet(await openWallet(page, await acknowledge(page)), "Approve");
}

/** The same, then waits for the confirmation and closes the dialog. */
export async function signAndConfirm(page: Page): Promise<void> {
  await approveInWallet(page);
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByText("Confirmed on chain")).toBeVisible({ timeout: 60_000 });
  await dialog.getByRole("button", { name: /^(Done|Later)$/ }).click();
}
