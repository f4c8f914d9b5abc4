import { field } from "@/lib/near/field";
import { viewAccount } from "@/lib/near/read";
import { ON_REAL_NODE } from "@/test/chain";
import { isSend } from "@/test/fault-proxy";
import { addManyKeys } from "@/test/many-keys";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, COOLDOWN_S, checksumOf, pickExample } from "./support/guestbook";
import { acknowledge, approveInWallet, openAs } from "./support/wallet";

/** On a sandbox, a public node's own limit. On the local chain a shorter window keeps the test quick. */
const LIMIT = ON_REAL_NODE ? { requests: 60, windowMs: 60_000 } : { requests: 4, windowMs: 1000 };
const PATIENT = { timeout: ON_REAL_NODE ? 400_000 : 120_000 };

test("the main job, under a parent with 12,000 keys, through a node that limits requests and drops sends", async ({
  page,
  chain,
  site,
  team: { owner },
}) => {
  test.setTimeout(4 * PATIENT.timeout);
  page.setDefaultTimeout(PATIENT.timeout);
  await addManyKeys(chain, owner.accountId, 12_000);
  const accountId = `app.${owner.accountId}`;
  const dialog = page.getByRole("dialog");
  const { requests } = site.proxy;
  const bytesOf = ({ params }: { params: unknown }) => field(params, "signed_tx_base64");
  const isFirst = (send: (typeof requests)[number]) =>
    requests.find((each) => bytesOf(each) === bytesOf(send)) === send;
  site.proxy.inject({ kind: "drop" }, { when: (request) => isSend(request) && isFirst(request) });
  // Without CORS headers, so that the page sees only network errors.
  site.proxy.inject({ kind: "limit", ...LIMIT, bare: true });

  async function begin(action: string): Promise<void> {
    await button(page, action).click();
    await expect(dialog.getByRole("button", { name: /^Sign (with wallet|and send)/ })).toBeVisible(PATIENT);
  }

  async function finish(): Promise<void> {
    await expect(dialog.getByText("Confirmed on chain")).toBeVisible(PATIENT);
    await dialog.getByRole("button", { name: /^(Done|Later)$/ }).click();
  }

  await test.step("set up", async () => {
    await openAs(page, site.url("/setup/"), owner);
    await page.getByLabel("Name", { exact: true }).fill("app");
    await pickExample(page, "Contract file", "guestbook-v1");
    await expect(page.getByLabel("Your wallet's public key")).toHaveValue(owner.key.publicKey, PATIENT);
    await expect(button(page, "Create the account")).toBeEnabled(PATIENT);
    await expectAccessible(page, "setup-many-keys");
    await begin("Create the account");
    await approveInWallet(page);
    await finish();
    await begin("Deploy and initialize");
    await (await acknowledge(page)).click();
    await finish();
    await expect(page.getByText(`Also a key of ${owner.accountId}`)).toBeVisible(PATIENT);
    await chain.mustCall(owner, accountId, "add_message", { text: "Still here" });
  });

  await test.step("propose", async () => {
    await page.getByRole("link", { name: "Open the contract" }).click();
    await page.getByRole("link", { name: "Propose an upgrade" }).click();
    await pickExample(page, "Contract file", "guestbook-v2");
    await page.getByLabel("Init method").fill("migrate");
    await begin("Propose the upgrade");
    await approveInWallet(page);
    await finish();
  });

  await test.step("review and accept", async () => {
    await chain.fastForward(COOLDOWN_S);
    await expect(page.getByText("Awaiting a decision")).toBeVisible(PATIENT);
    await expect(page.getByText(/exercised on the old and the new code/).first()).toBeVisible(PATIENT);
    await expect(page.getByText(/questions? not checked/)).toBeHidden();
    await pickExample(page, "Your own build", "guestbook-v2");
    await begin("Accept the upgrade");
    await approveInWallet(page);
    await finish();
  });

  expect((await viewAccount(chain.client, accountId)).checksum).toBe(await checksumOf("guestbook-v2"));
  expect(await chain.view(accountId, "get_messages")).toMatchObject([{ text: "Still here" }]);
  expect(requests.some(({ fault }) => fault === "limit")).toBe(true);
  // The page signs the deploy and the upload itself: each once, though each was sent again.
  const sends = requests.filter(isSend);
  expect(new Set(sends.map(bytesOf)).size).toBe(2);
  expect(new Set(sends.filter(({ forwarded }) => forwarded).map(bytesOf)).size).toBe(2);
  const listings = requests.filter(
    (each) => each.name === "view_access_key_list" && each.accountId === owner.accountId,
  );
  expect(listings.filter(({ forwarded }) => forwarded).length).toBeLessThan(30);
});

test("the page says that it waits for a node, and why", async ({ page, site, team: { owner } }) => {
  site.proxy.inject({ kind: "status", status: 429, retryAfterSeconds: 47 });
  await page.goto(site.url("/contract/", { id: owner.accountId }));
  await expect(
    page.getByRole("status").filter({ hasText: "is limiting requests, and asked Airlock to wait" }),
  ).toBeVisible();
  await expect(page.getByText(/Next request in \d+ seconds/)).toBeVisible();
  await expect(page.getByText("Could not read")).toBeHidden();
  await expectAccessible(page, "node-wait");
});
