import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { errorText, hasCode } from "@/lib/near/error";
import { viewAccount } from "@/lib/near/read";
import type { TaskOptions } from "./model";
import { readNetwork } from "./read-network";
import type { UpgradeProof } from "./rehearsal/model";
import { openCopy } from "./rehearsal/open-copy";
import { proveNextUpgrade } from "./rehearsal/prove-next-upgrade";

/**
 * Whether the contract could be upgraded without its own keys: a whole upgrade is played on a copy of it,
 * signed only by other accounts, and only by ones that exist. Only `proven` is a yes.
 */
export async function proveUpgradable(
  reader: Reader,
  contract: GovernedContract,
  { onProgress, signal }: TaskOptions = {},
): Promise<UpgradeProof> {
  const leftOut = new Set<string>();

  async function canSign(accountId: string): Promise<boolean> {
    try {
      if (accountId === contract.accountId) leftOut.add(`${accountId} would have no keys to sign with.`);
      else await viewAccount(reader.client, accountId, { signal });
      return accountId !== contract.accountId;
    } catch (error) {
      if (!hasCode(error, "UNKNOWN_ACCOUNT")) throw error;
      leftOut.add(`${accountId} does not exist.`);
      return false;
    }
  }

  try {
    onProgress?.({ step: "Copying the contract", fraction: 0.1 });
    const copy = await openCopy(reader, contract, await readNetwork(reader.client, signal), signal);
    onProgress?.({ step: "Rehearsing an upgrade without its keys", fraction: 0.4 });
    const proof = await proveNextUpgrade(copy, {
      signers: contract.viewer ? [contract.viewer] : [],
      canSign,
    });
    return proof.status === "proven" ? proof : { ...proof, reason: [proof.reason, ...leftOut].join(" ") };
  } catch (error) {
    signal?.throwIfAborted();
    return { status: "unknown", reason: errorText(error) };
  }
}
