import { planDaoProposal } from "@/lib/governance/dao/plan";
import { readDao } from "@/lib/governance/dao/read-dao";
import { planIntent } from "@/lib/governance/plan";
import { readSummary } from "@/lib/governance/read-contract";
import { toBase64, utf8Encode } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { DAY_MS, TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { DAO_BOND, deployDao } from "@/localnet/demo/dao";
import { propose, readerOf } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, liveChecksum } from "./support/guestbook";
import { approveInWallet, openAs, signAndConfirm, signIn } from "./support/wallet";

/** A contract with release 2 proposed, owned by a DAO in which both owners must agree. */
async function daoOwned(chain, team, adapter, options = {}) {
  const dao = await deployDao(chain, [team.owner.accountId, team.secondOwner.accountId]);
  const governors = {
    maintainer: team.maintainer.accountId,
    owner: dao.accountId,
    policy: { require_one_yocto: true },
  };
  const contract = await deployGoverned(chain, adapter, governors);
  const code = await buildRelease(adapter, 2);
  await propose(chain, team.maintainer, contract, code, options);

  /** The first owner asks the DAO to accept, and votes for that. */
  async function askAndVote(initCall = null) {
    const summary = await readSummary(readerOf(chain), contract.accountId);
    const accept = planIntent(
      summary,
      { kind: "accept", proposal: summary.proposal, initCall },
      dao.accountId,
    );
    const council = await readDao(chain.client, dao.accountId);
    await chain.send(
      team.owner,
      dao,
      planDaoProposal(council, accept, team.owner.accountId).transaction.actions,
    );
    const [{ id, kind }] = await chain.view(dao, "get_proposals", { from_index: council.nextId, limit: 1 });
    await chain.mustCall(team.owner, dao, "act_proposal", { id, action: "VoteApprove", proposal: kind });
  }
  return { dao, contract, checksum: await sha256Hex(code), askAndVote };
}

const daoProposal = (page, id) => page.getByRole("article", { name: `DAO proposal #${id}` });
const compare = (page) =>
  page.getByRole("region", { name: "Is it the code that you read?" }).getByRole("textbox");

test("a member's accept becomes a DAO proposal; an early deciding vote is warned of, fails, and is retried", async ({
  page,
  chain,
  site,
  team,
}) => {
  test.slow();
  const { dao, contract, checksum } = await daoOwned(chain, team, "airlock", { initCall: MIGRATE });
  const dialog = page.getByRole("dialog");
  const proposal = daoProposal(page, 0);
  await page.goto(site.url("/contract/", { id: contract.accountId }));
  await expect(page.getByRole("region", { name: "Through the DAO" })).toContainText(dao.accountId);
  await signIn(page, team.owner);

  await button(page, "Accept the upgrade as the DAO").click();
  await expect(dialog).toContainText(/add_proposal with 50 Tgas and 0.1 NEAR/);
  await expect(dialog.getByRole("checkbox", { name: /not compared with a build of your own/ })).toBeVisible();
  await expectAccessible(page, "dao-ask");
  await signAndConfirm(page);
  await expect(proposal).toContainText(
    new RegExp(`It names what is pending.*${checksum}.*0 of 2 needed`, "s"),
  );
  await button(page, "Vote for").click();
  await signAndConfirm(page);
  await expect(proposal).toContainText("1 of 2 needed");
  await expect(button(page, "Vote for")).toHaveAccessibleDescription(/already voted/);

  await signIn(page, team.secondOwner);
  await compare(page).fill("ab".repeat(32));
  await expect(button(page, "Vote for")).toHaveAccessibleDescription(/does not match/);
  await compare(page).fill(checksum);
  await expect(button(page, "Vote for")).toBeEnabled();
  await expectAccessible(page, "dao-voting");
  await button(page, "Vote for").click();
  await expect(dialog.getByRole("checkbox", { name: /deciding vote.*during the cooldown/ })).toBeVisible();
  await expect(dialog.getByRole("button", { name: "Sign with wallet" })).toBeDisabled();
  await expectAccessible(page, "dao-deciding");
  await approveInWallet(page);
  await expect(dialog).toContainText(/ERR_TOO_EARLY.*Nothing was deployed/s);
  await page.keyboard.press("Escape");
  await expect(proposal).toContainText("Its call failed");

  await chain.fastForward(DAY_MS / 1000);
  await expect(proposal).not.toContainText("during the cooldown");
  await button(page, "Retry the call").click();
  await signAndConfirm(page);
  expect(await liveChecksum(chain, contract)).toBe(checksum);
  await page.getByText("Recent DAO proposals that have ended").click();
  await expect(page.getByText("The DAO approved it. The contract runs that code now.")).toBeVisible();
  await expectAccessible(page, "dao-ended");
});

test("the review's blocker stops a vote, and a proposal for other code can only be voted down", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { dao, contract, checksum, askAndVote } = await daoOwned(chain, team, "airlock");
  await askAndVote();
  const args = toBase64(jsonBytes({ checksum: "ab".repeat(32) }));
  const actions = [{ method_name: "accept_update", args, deposit: "1", gas: `${200n * TGAS}` }];
  const lying = {
    description: `Accept ${checksum}\u202e <b>audited</b>`,
    kind: { FunctionCall: { receiver_id: contract.accountId, actions } },
  };
  await chain.mustCall(team.owner, dao, "add_proposal", { proposal: lying }, { deposit: DAO_BOND });
  await openAs(page, site.url("/contract/", { id: contract.accountId }), team.secondOwner);

  const voteFor = (id) => daoProposal(page, id).getByRole("button", { name: "Vote for" });
  await expect(voteFor(0)).toHaveAccessibleDescription(/Blocked by the review/);
  await expect(button(page, "Accept the upgrade as the DAO")).toHaveAccessibleDescription(
    /Blocked by the review/,
  );
  await expect(voteFor(1)).toHaveAccessibleDescription(/checksum is not that of the pending code/);
  await expect(daoProposal(page, 1)).toContainText("⟨U+202E⟩ <b>audited</b>");
  await expectAccessible(page, "dao-mismatch");
  await daoProposal(page, 1).getByRole("button", { name: "Vote against" }).click();
  await signAndConfirm(page);
  await expect(daoProposal(page, 1)).toContainText("1 against");

  await button(page, "Reject the upgrade as the DAO").click();
  await signAndConfirm(page);
  await expect(daoProposal(page, 2)).toContainText("Reject the upgrade");
});

test("a voter on near-plugins must rehearse the migration that the DAO would make", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { contract, checksum, askAndVote } = await daoOwned(chain, team, "near-plugins-0.5");
  await askAndVote({
    method: "migrate",
    args: utf8Encode(' {"note":"kept to the byte"}'),
    gas: 20_500_000_000_000n,
  });
  await chain.fastForward(DAY_MS / 1000);
  await openAs(page, site.url("/contract/", { id: contract.accountId }), team.secondOwner);

  await expect(daoProposal(page, 0)).toContainText(/Migrationmigrate with 20.5 Tgas.*kept to the byte/s);
  await expect(button(page, "Vote for")).toHaveAccessibleDescription(/did not rehearse/);
  await expectAccessible(page, "dao-migration");
  await button(page, "Rehearse this one").click();
  await button(page, "Vote for").click();
  await signAndConfirm(page);
  expect(await liveChecksum(chain, contract)).toBe(checksum);
  expect(await chain.view(contract, "get_counter")).toMatchObject({ migrated_by: 2 });
});

test("where the contract does not name its owner, the DAO is chosen by hand and remembered", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { dao, contract, askAndVote } = await daoOwned(chain, team, "near-versionist");
  await askAndVote();
  await page.goto(site.url("/contract/", { id: contract.accountId }));
  await page.getByText("Is a DAO the owner?").click();
  await page.getByLabel("SputnikDAO account").fill(contract.accountId);
  await button(page, "Use this DAO").click();
  await expect(page.getByText(/is not a SputnikDAO/)).toBeVisible();
  await expectAccessible(page, "dao-choose");
  await page.getByLabel("SputnikDAO account").fill(dao.accountId.toUpperCase());
  await button(page, "Use this DAO").click();
  await expect(daoProposal(page, 0)).toContainText("It names what is pending");

  await page.reload();
  await signIn(page, team.maintainer);
  await expect(button(page, "Vote for")).toHaveAccessibleDescription(/may not vote/);
});
