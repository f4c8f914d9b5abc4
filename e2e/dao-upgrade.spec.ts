import { loadExample } from "@/contract/toolchain/examples";
import { toBase64 } from "@/lib/near/bytes";
import { followTransaction } from "@/lib/near/send";
import { TGAS } from "@/lib/near/units";
import { stubModule } from "@/lib/review/routes/stub-module";
import { sha256Hex } from "@/lib/wasm/checksum";
import { DAO_BOND, deployDao, deployOwnedCounter, proposeBlob, voteFor } from "@/localnet/demo/dao";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { deployRef } from "@/test/ref";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, liveChecksum } from "./support/guestbook";
import { approveInWallet, openAs, signAndConfirm } from "./support/wallet";

async function fixtures(chain, council) {
  const dao = await deployDao(chain, council);
  const contract = await deployOwnedCounter(chain, dao);
  const migrated = async () =>
    expect(await chain.view(contract, "get_counter")).toMatchObject({ migrated_by: 2 });
  return { dao, contract, code: await loadExample("owned-counter-v2"), migrated };
}

async function ref(chain, council) {
  const dao = await deployDao(chain, council, { code: await readRealContract("sputnikdao2") });
  const contract = await deployRef(chain, dao.accountId);
  expect(await chain.view(contract, "metadata")).toMatchObject({ version: "1.9.15" });
  const migrated = async () =>
    expect(await chain.view(contract, "metadata")).toMatchObject({ version: "1.9.16", owner: dao.accountId });
  return { dao, contract, code: await readRealContract("ref-exchange-1.9.16"), migrated };
}

for (const [name, setUp] of [
  ["our counter", fixtures],
  ["Ref 1.9.15, from AIRLOCK_REAL_CONTRACTS,", ref],
]) {
  test(`${name} is upgraded by a DAO's blob, as its rehearsal said`, async ({ page, chain, site, team }) => {
    test.skip(setUp === ref && !REAL_CONTRACTS, "needs the published binaries");
    test.slow();
    const { owner, secondOwner } = team;
    const { dao, contract, code, migrated } = await setUp(chain, [owner.accountId, secondOwner.accountId]);
    await voteFor(
      chain,
      owner,
      dao,
      await proposeBlob(chain, owner, { dao, contract, code, memo: "The next release" }),
    );

    await openAs(page, site.url(), secondOwner);
    await page.getByLabel("Account id").fill(dao.accountId);
    await button(page, "Add").click();
    await expect(page.getByRole("region", { name: "Add a contract" })).toContainText(
      `now listed too:${contract.accountId}`,
    );
    const rows = page.getByRole("region", { name: "Under governance" }).getByRole("listitem");
    await expect(rows).toHaveText([
      /Upgrade in the DAO.*#0: 1 of 2 votes.*Waiting for you/,
      /Voting on 1 upgrade elsewhere$/,
    ]);
    await expectAccessible(page, "dao-list");

    await rows.first().getByRole("link").click();
    const pending = page.getByRole("region", { name: "DAO proposal #0: Upgrade the contract" });
    await expect(pending).toContainText("downloaded and hashed here");
    const own = pending.getByRole("region", { name: "Is it the code that you read?" });
    await own.getByRole("textbox").fill("ab".repeat(32));
    await expect(button(page, "Vote for")).toHaveAccessibleDescription(/does not match/);
    await own
      .getByLabel("Your own build")
      .setInputFiles({ name: "mine.wasm", mimeType: "application/wasm", buffer: Buffer.from(code) });
    await expect(own).toContainText("byte for byte");
    await expect(button(page, "Vote for")).toBeEnabled({ timeout: 150_000 });
    const rehearsed = Number(/Went through, using ([\d.]+) Tgas/.exec(await pending.textContent())[1]);
    await expectAccessible(page, "dao-blob");

    await button(page, "Vote for").click();
    await expect(page.getByRole("dialog")).toContainText(
      `deciding vote: ${dao.accountId} replaces the code of ${contract.accountId}`,
    );
    await expectAccessible(page, "dao-blob-vote");
    await approveInWallet(page);
    // A node may take longer to compile the new code than the page waits for receipts. It then goes by the effect.
    await expect(page.getByRole("dialog")).toContainText(`now runs the code ${await sha256Hex(code)}`, {
      timeout: 120_000,
    });
    await button(page, "Done").click();
    expect(await liveChecksum(chain, contract)).toBe(await sha256Hex(code));
    await migrated();

    await chain.settle();
    const { tx_hash: hash } = site.proxy.requests.findLast(({ method }) => method === "tx").params;
    const outcome = await followTransaction(chain.client, { hash, signerId: secondOwner.accountId });
    const burnt = Number(outcome.gasBurnt) / Number(TGAS);
    test.info().annotations.push({ type: "Tgas", description: `${rehearsed} rehearsed, ${burnt} burnt` });
    expect(outcome.failure).toBeNull();
    expect(Math.abs(rehearsed / burnt - 1)).toBeLessThan(0.02);

    await expect(pending).toBeHidden();
    await page.getByText("Recent DAO proposals that have ended").click();
    await expect(page.getByText("The DAO approved it. The contract runs that code now.")).toBeVisible();
  });
}

test("calls that deploy are upgrades too: the list reads their DAO once, and the page finds it and tells rivals apart", async ({
  page,
  chain,
  site,
  team,
}) => {
  test.slow();
  const { owner, secondOwner } = team;
  const { dao, contract } = await fixtures(chain, [owner.accountId, secondOwner.accountId]);
  for (const [method_name, args] of [
    ["upgrade", stubModule(["migrate"])],
    ["upgrade", stubModule(["no_migration"])],
    ["increment", new Uint8Array()],
  ]) {
    const actions = [{ method_name, args: toBase64(args), deposit: "0", gas: `${60n * TGAS}` }];
    const proposal = {
      description: "Routine",
      kind: { FunctionCall: { receiver_id: contract.accountId, actions } },
    };
    await chain.mustCall(owner, dao, "add_proposal", { proposal }, { deposit: DAO_BOND });
  }

  await openAs(page, site.url("/contract/", { id: contract.accountId }), secondOwner);
  await expect(page.getByText("2 DAO proposals would upgrade this contract")).toBeVisible();
  await expect(page.getByRole("article", { name: "DAO proposal #2" })).toContainText(
    "cannot be reviewed here",
  );
  const failing = page.getByRole("region", { name: "DAO proposal #1: Upgrade the contract" });
  await expect(failing.getByRole("button", { name: "Vote for" })).toHaveAccessibleDescription(
    /Blocked by the review/,
  );
  await expectAccessible(page, "dao-rivals");
  await failing.getByRole("button", { name: "Vote against" }).click();
  await signAndConfirm(page);
  await expect(failing).toContainText("1 against");
  await button(page, "Review #0").click();
  await expect(page).toHaveURL(/n=0/);
  await expect(page.getByRole("region", { name: "DAO proposal #0: Upgrade the contract" })).toContainText(
    await sha256Hex(stubModule(["migrate"])),
  );

  site.list(
    ...[contract, dao, owner, secondOwner].map(({ accountId }) => ({ accountId, dao: dao.accountId })),
  );
  await page.goto("about:blank");
  site.proxy.requests.length = 0;
  await page.goto(site.url());
  const rows = page.getByRole("region", { name: "Under governance" }).getByRole("listitem");
  await expect(rows.last()).toContainText(/No proposal|Rehearsing/);
  expect(site.proxy.requests.filter(({ name }) => name === "get_proposals")).toHaveLength(1);
  await expect(rows.first()).toContainText(/2 upgrades in the DAO.*Waiting for you/);
});
