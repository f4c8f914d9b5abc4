import { describeAdapter } from "@/lib/governance/adapters";
import { DAY_MS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose } from "@/localnet/demo/govern";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, liveChecksum } from "./support/guestbook";
import { saveFile } from "./support/save-file";
import { approveInWallet, openAs, signAndConfirm, signIn } from "./support/wallet";

async function releaseFile(adapter, release) {
  const code = await buildRelease(adapter, release);
  const path = saveFile(`counter-v${release}.wasm`, code);
  return { code, path, checksum: await sha256Hex(code) };
}

const governors = ({ owner }) => ({ maintainer: owner.accountId, owner: owner.accountId });

for (const adapter of [
  "near-versionist",
  "near-plugins-0.0",
  "near-plugins-0.1",
  "near-plugins-0.4",
  "near-plugins-0.5",
] as const) {
  test(`${adapter} is detected when added, and is upgraded through the same pages`, async ({
    page,
    chain,
    site,
    team,
  }) => {
    test.slow();
    const { capabilities: can, label, generation, gaps } = describeAdapter(adapter);
    const counter = await deployGoverned(chain, adapter, governors(team));
    const next = await releaseFile(adapter, 2);
    const accept = button(page, "Accept the upgrade");

    await openAs(page, site.url(), team.owner);
    await page.getByLabel("Account id").fill(counter.accountId);
    await page.getByLabel("Account id").press("Enter");
    await page.getByRole("link", { name: counter.accountId }).click();
    await expect(page.getByText(`Governed by ${label} ${generation ?? ""}`.trim())).toBeVisible();
    for (const gap of gaps) await expect(page.getByText(gap)).toBeVisible();

    await page.getByRole("link", { name: "Propose an upgrade" }).click();
    await page.getByLabel("Contract file").setInputFiles(next.path);
    if (can.initCall === "at-proposal") await page.getByLabel("Init method").fill("migrate");
    await expect(button(page, "Propose the upgrade")).toBeEnabled();
    await expect(page.getByLabel("Memo")).toBeHidden();
    await button(page, "Propose the upgrade").click();
    await signAndConfirm(page);
    await expect(page.getByRole("region", { name: "Proposed upgrade" })).toBeVisible();

    if (adapter !== "near-plugins-0.0") {
      await expect(accept).toHaveAccessibleDescription(/cooldown has not ended/);
      await chain.fastForward(DAY_MS / 1000);
    }
    if (can.initCall === "at-deploy") {
      await expect(page.getByText("The migration call is outside the delay")).toBeVisible();
      await page.getByLabel("Init method").fill("migrate");
    }
    await page
      .getByRole("region", { name: "Is it the code that you read?" })
      .locator("input[type=file]")
      .setInputFiles(next.path);
    await expect(page.getByText("Checksums match")).toBeVisible();
    await expect(page.getByRole("region", { name: "Review" })).toContainText(/succeeded/);
    await expect(accept).toBeEnabled();
    if (["near-versionist", "near-plugins-0.5"].includes(adapter)) await expectAccessible(page, adapter);
    await accept.click();
    await signAndConfirm(page);

    await expect(page.getByText("No upgrade is proposed")).toBeVisible();
    expect(await liveChecksum(chain, counter)).toBe(next.checksum);
    expect(await chain.view(counter, "get_counter")).toMatchObject({
      release: 2,
      migrated_by: can.initCall === "none" ? null : 2,
    });
  });
}

test("near-plugins shows its roles, cancels by staging nothing, and lets the contract refuse a stranger", async ({
  page,
  chain,
  site,
  team,
}) => {
  const counter = await deployGoverned(chain, "near-plugins-0.4", {
    maintainer: team.maintainer.accountId,
    owner: team.owner.accountId,
  });
  await propose(chain, team.maintainer, counter, await buildRelease("near-plugins-0.4", 2));
  await page.goto(site.url("/contract/", { id: counter.accountId }));
  await expect(page.getByRole("region", { name: "How it is governed" })).toContainText(
    new RegExp(`1 day.*CodeStager${team.maintainer.accountId}.*CodeDeployer${team.owner.accountId}`),
  );

  await signIn(page, team.secondOwner);
  await button(page, "Cancel the staged code").click();
  await approveInWallet(page);
  await expect(page.getByRole("dialog")).toContainText("Insufficient permissions for method up_stage_code");
  await page.keyboard.press("Escape");

  await signIn(page, team.maintainer);
  await button(page, "Cancel the staged code").click();
  await signAndConfirm(page);
  await expect(page.getByText("No upgrade is proposed")).toBeVisible();
  expect(await chain.view(counter, "up_staged_code_hash")).toBeNull();
});

test("anything else is watch-only, and a change of its code is noticed", async ({ page, chain, site }) => {
  const plain = await deployGoverned(chain, "watch-only", { maintainer: "", owner: "" });
  const [first, second] = [await releaseFile("watch-only", 1), await releaseFile("watch-only", 2)];
  const changed = page.getByText("The code has changed since this browser last saw it");
  site.list(plain);
  await page.goto(site.url("/contract/", { id: plain.accountId }));
  await expect(page.getByRole("region", { name: "Deployed now" })).toContainText(
    new RegExp(`${first.checksum}.*full.access`, "i"),
  );
  await expect(page.getByRole("link", { name: "Propose an upgrade" })).toBeHidden();
  await expect(changed).toBeHidden();
  await page.getByLabel("Your own build").setInputFiles(first.path);
  await expect(page.getByText("Checksums match")).toBeVisible();

  await page.goto("about:blank");
  await chain.deploy(plain, second.code);
  await page.goto(site.url());
  await expect(page.getByText(/code (has )?changed/i)).toBeVisible();
  await page.getByRole("link", { name: plain.accountId }).click();
  await expect(changed).toBeVisible();
  await page.getByLabel("Your own build").setInputFiles(first.path);
  await expect(page.getByText("This is not the deployed code")).toBeVisible();
  await expectAccessible(page, "watch-only");

  await button(page, "Mark as seen").click();
  await page.reload();
  await expect(page.getByRole("region", { name: "Deployed now" })).toContainText(second.checksum);
  await expect(changed).toBeHidden();
});
