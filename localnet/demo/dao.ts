import { loadExample } from "@/contract/toolchain/examples";
import { DAY_MS, NS_PER_MS, ONE_NEAR } from "@/lib/near/units";
import type { Driver } from "../driver";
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
