import { loadExample } from "@/contract/toolchain/examples";
import { NS_PER_MS, ONE_NEAR } from "@/lib/near/units";
import type { Driver } from "../driver";
import type { Signer } from "../key-file";
import { DAY_MS } from "./guestbook";

export const DAO_BOND = ONE_NEAR / 10n;

/** A DAO in which a majority of the council decides within a week. Our stand-in, unless `code` is the real one. */
export async function deployDao(driver: Driver, council: string[], code?: Uint8Array): Promise<Signer> {
  const week = `${BigInt(7 * DAY_MS) * NS_PER_MS}`;
  const permissions = ["*:AddProposal", "*:VoteApprove", "*:VoteReject", "*:Finalize"];
  const policy = {
    roles: [{ name: "council", kind: { Group: council }, permissions, vote_policy: {} }],
    default_vote_policy: { weight_kind: "RoleWeight", quorum: "0", threshold: [1, 2] },
    proposal_bond: `${DAO_BOND}`,
    proposal_period: week,
    bounty_bond: `${DAO_BOND}`,
    bounty_forgiveness_period: week,
  };
  const account = await driver.createAccount("dao");
  const args = { config: { name: "dao", purpose: "Owns contracts", metadata: "" }, policy };
  await driver.deploy(account, code ?? (await loadExample("sputnik-dao")), { method: "new", args });
  return account;
}
