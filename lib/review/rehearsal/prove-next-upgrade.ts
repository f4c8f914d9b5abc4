import { describeAdapter } from "@/lib/governance/adapters";
import { concatBytes, utf8Encode } from "@/lib/near/bytes";
import { hasCode, toProblem } from "@/lib/near/error";
import { isContractFault } from "@/lib/near/rpc-error";
import { ONE_NEAR } from "@/lib/near/units";
import type { Upgrade } from "@/lib/review/upgrade";
import { type Copy, codeOf, lend } from "./copy";
import type { UpgradeProof } from "./model";
import { playUpgrade } from "./play-upgrade";
import { readCopy } from "./read-copy";

/** Enough for any storage that a rehearsal can reach. */
export const LOAN = 10_000n * ONE_NEAR;

type Signers = Pick<Upgrade, "signers" | "canSign">;

/** The same program under another checksum: it ends in a custom section that nothing reads. */
function marked(code: Uint8Array): Uint8Array {
  const name = utf8Encode("airlock");
  return concatBytes(code, Uint8Array.of(0, name.length + 1, name.length), name);
}

async function upgradeOnce(start: Copy, signers: Signers): Promise<UpgradeProof> {
  // Anyone can top an account up, so a low balance locks nobody out.
  const copy = lend(start, LOAN);
  const contract = await readCopy(copy);
  if (!describeAdapter(contract.adapter).capabilities.propose) {
    return { status: "failed", reason: "The code has no upgrade interface that is known here." };
  }
  const draft = { code: marked(codeOf(copy)), memo: "" };
  const { failure, step, proposerId, approverIds } = await playUpgrade(copy, contract, {
    ...signers,
    draft,
    initCall: null,
    leavesGovernance: false,
  });
  if (failure || !proposerId) {
    return {
      status: "failed",
      reason: `${step === "propose" ? "Proposing" : "Accepting"} failed: “${failure}”`,
    };
  }
  return { status: "proven", proposerId, accepterIds: approverIds };
}

/**
 * Takes one more upgrade, to the same program, all the way through. Where no signer is let in, `earlier` tells
 * a lock-out from the rehearsal not knowing who may sign: the same accounts are tried on it.
 */
export async function proveNextUpgrade(copy: Copy, signers: Signers, earlier?: Copy): Promise<UpgradeProof> {
  try {
    return await upgradeOnce(copy, signers);
  } catch (error) {
    copy.signal?.throwIfAborted();
    const reason = toProblem(error).message;
    if (isContractFault(error)) return { status: "failed", reason };
    const control = earlier && hasCode(error, "NO_SIGNER") ? await proveNextUpgrade(earlier, signers) : null;
    if (control?.status !== "proven") return { status: "unknown", reason };
    return { status: "failed", reason: `Accounts that can upgrade it now are shut out. ${reason}` };
  }
}
