import { loadExample } from "@/contract/toolchain/examples";
import { voteGas, voteTransaction } from "@/lib/governance/dao/plan";
import { planDaoUpgrade } from "@/lib/governance/dao/plan-upgrade";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposal } from "@/lib/governance/dao/read-proposals";
import { storageCost } from "@/lib/near/cost";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { DAY_MS, NS_PER_MS, ONE_NEAR } from "@/lib/near/units";
import { callAction, type Driver, idOf, type Receiver, succeeded } from "../driver";
import type { Signer } from "../key-file";

export const DAO_BOND = ONE_NEAR / 10n;

/** A DAO in which a majority of the council decides, by default within a week. Our stand-in, unless `code` is the real one. */
export async function deployDao(
  driver: Driver,
  council: string[],
  { code, periodMs = 7 * DAY_MS }: { code?: Uint8Array; periodMs?: number } = {},
): Promise<Signer> {
  const period = `${BigInt(periodMs) * NS_PER_MS}`;
  const permissions = ["*:AddProposal", "*:VoteApprove", "*:VoteReject", "*:Finalize"];
  const policy = {
    roles: [{ name: "council", kind: { Group: council }, permissions, vote_policy: {} }],
    default_vote_policy: { weight_kind: "RoleWeight", quorum: "0", threshold: [1, 2] },
    proposal_bond: `${DAO_BOND}`,
    proposal_period: period,
    bounty_bond: `${DAO_BOND}`,
    bounty_forgiveness_period: period,
  };
  const account = await driver.createAccount("dao");
  const args = { config: { name: "dao", purpose: "Owns contracts", metadata: "" }, policy };
  await driver.deploy(account, code ?? (await loadExample("sputnik-dao")), { method: "new", args });
  return account;
}

/** A counter whose owner replaces its code with one call of `upgrade`. */
export async function deployOwnedCounter(
  driver: Driver,
  owner: Receiver,
  name = "owned-counter",
): Promise<Signer> {
  const account = await driver.createAccount(name);
  await driver.deploy(account, await loadExample("owned-counter-v1"), {
    method: "init",
    args: { owner: idOf(owner) },
  });
  return account;
}

/** Stores `code` and opens its `UpgradeRemote`, or its `UpgradeSelf` where the contract is the DAO. Gives the id. */
export async function proposeBlob(
  driver: Driver,
  member: Signer,
  {
    dao,
    contract,
    code,
    method = "upgrade",
    memo = "",
  }: { dao: Receiver; contract: Receiver; code: Uint8Array; method?: string; memo?: string },
): Promise<number> {
  const council = await readDao(driver.client, idOf(dao));
  const contractId = idOf(contract);
  const action = contractId === council.accountId ? null : callAction(method, code);
  const payer = { memberId: member.accountId, bytePrice: storageCost(1, DEFAULT_RUNTIME_CONFIG) };
  const { plan } = await planDaoUpgrade(driver.client, council, { contractId, code, action, memo }, payer);
  succeeded(await driver.send(member, dao, plan.transaction.actions));
  return council.nextId;
}

export async function voteFor(driver: Driver, member: Signer, dao: Receiver, id: number): Promise<void> {
  const council = await readDao(driver.client, idOf(dao));
  const proposal = await readDaoProposal(driver.client, council, id);
  const { actions } = voteTransaction(
    council,
    proposal,
    "approve",
    member.accountId,
    voteGas(proposal, "approve"),
  );
  succeeded(await driver.send(member, dao, actions));
}
